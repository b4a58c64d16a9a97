// Many projects use only part of a scheme, and their tools refuse the rest. So a label that the file does
// not have is the last resort.
#include "formats/schemes/vocabulary.hpp"

namespace maxqcn {

std::uint32_t Vocabulary::add(std::string_view text, Relation relation) {
  const auto [entry, is_new] = numbers_.emplace(text, static_cast<std::uint32_t>(labels_.size() + 1));
  if (!is_new) return entry->second;
  labels_.push_back({std::string(scheme_->iri().empty() ? text : local_name(text)), relation});
  for (const Base base : relation) {
    std::uint32_t& best = tightest_[base];
    if (best == 0 || relation.size() < label(best).relation.size()) best = entry->second;
  }
  return entry->second;
}

const Label* Vocabulary::label_for(Base base) const {
  const Calculus& calculus = *scheme_->calculus();
  const auto own = [&](Base of) { return tightest_[of] == 0 ? nullptr : &label(tightest_[of]); };
  const auto says_something = [&](const Label* label) {
    return label != nullptr && label->relation != calculus.universal();
  };
  if (says_something(own(base))) return own(base);
  // A project that has BEFORE has AFTER too, though one file may not show it.
  const Label* offered = scheme_->label_for(base);
  const bool mirrors_own = says_something(own(calculus.converse(base)));
  return own(base) == nullptr || (mirrors_own && says_something(offered)) ? offered : own(base);
}

std::string scheme_name(const Network& network) {
  return network.vocabulary ? network.vocabulary->scheme()->name() : network.calculus->name();
}

std::string label_of(const Network& network, std::size_t constraint) {
  const std::uint32_t number = network.constraints[constraint].origin.label;
  return network.vocabulary && number != 0 ? network.vocabulary->label(number).name : "";
}

std::string label_for(const Network& network, Base base) {
  const Label* label = network.vocabulary ? network.vocabulary->label_for(base) : nullptr;
  return label != nullptr ? label->name : "";
}

}  // namespace maxqcn
