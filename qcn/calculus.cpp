// A calculus may come from a user's file, so its laws are checked before any table is built on them.
#include "qcn/calculus.hpp"

#include <algorithm>
#include <utility>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/patchwork.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

std::string folded_spelling(std::string_view spelling) {
  std::string folded = lower_case(spelling);
  std::erase_if(folded, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return folded;
}

Calculus::Calculus(CalculusDefinition definition)
    : definition_(std::move(definition)),
      size_(static_cast<unsigned>(definition_.bases.size())),
      low_bits_((size_ + 1) / 2) {
  if (size_ < 2 || size_ > limits::base_relations) {
    throw UserError("a calculus has 2 to " + std::to_string(limits::base_relations) +
                    " base relations, not " + std::to_string(size_));
  }
  for (const Base base : universal()) {
    const BaseRelation& entry = definition_.bases[base];
    base_converse_[base] = entry.converse;
    by_initial_[static_cast<unsigned char>(entry.name[0])] |= Relation::of(base);
    spellings_.emplace(folded_spelling(entry.name), base);
    spellings_.emplace(folded_spelling(entry.phrase), base);
    for (const std::string& other : entry.other_names) spellings_.emplace(folded_spelling(other), base);
  }
  spellings_.erase("");
  for (const Relation entry : definition_.composition) checksum_ = mix(checksum_ ^ entry.bits());
  check_laws();
  build_tables();
  has_patchwork_ = closure_decides() || prove_patchwork(*this);
}

void Calculus::check_laws() const {
  const auto named = [this](Base base) { return quote(name_of(base)); };
  for (const Base a : universal()) {
    if (converse(converse(a)) != a) {
      throw UserError("the converse of the converse of " + named(a) + " is " + named(converse(converse(a))));
    }
    if (compose(a, identity()) != Relation::of(a) || compose(identity(), a) != Relation::of(a)) {
      throw UserError("composing " + named(a) + " with the identity " + named(identity()) + " changes it");
    }
  }
  for (const Base a : universal()) {
    for (const Base b : universal()) {
      if (compose(a, b).empty()) throw UserError(named(a) + " composed with " + named(b) + " is empty");
      // A triangle is allowed or not whichever corner it is read from.
      for (const Base c : compose(a, b)) {
        if (!compose(converse(b), converse(a)).contains(converse(c)) ||
            !compose(converse(a), c).contains(b)) {
          throw UserError(named(a) + " composed with " + named(b) + " allows " + named(c) +
                          ", but the table forbids the same triangle read from another corner");
        }
      }
    }
  }
}

Relation Calculus::half_relation(std::size_t half) const {
  const auto index = static_cast<unsigned>(half);
  const unsigned low_count = 1U << low_bits_;
  return Relation::from_bits(index < low_count ? index : (index - low_count) << low_bits_);
}

void Calculus::build_tables() {
  halves_ = (std::size_t{1} << low_bits_) + (std::size_t{1} << (size_ - low_bits_));
  half_converse_.resize(halves_);
  half_composition_.resize(halves_ * halves_);
  half_shuffle_.resize(halves_);
  for (std::size_t left = 0; left < halves_; ++left) {
    std::array<Relation, limits::base_relations> with_base{};
    for (const Base a : half_relation(left)) {
      half_converse_[left] |= Relation::of(converse(a));
      for (const Base b : universal()) with_base[b] |= compose(a, b);
    }
    const auto with = [&](Relation right) {
      Relation result;
      for (const Base b : right) result |= with_base[b];
      return result;
    };
    for (std::size_t right = 0; right < halves_; ++right) {
      half_composition_[left * halves_ + right] = with(half_relation(right));
    }
    for (unsigned piece = 0; piece < 4; ++piece) {
      for (unsigned value = 0; value < 16; ++value) {
        const unsigned bits = with(Relation::from_bits(value << (4 * piece))).bits();
        half_shuffle_[left].bytes[piece][0][value] = static_cast<std::uint8_t>(bits);
        half_shuffle_[left].bytes[piece][1][value] = static_cast<std::uint8_t>(bits >> 8U);
      }
    }
  }
}

std::vector<std::string> Calculus::names_of(Relation relation) const {
  std::vector<std::string> names;
  for (const Base base : relation) names.push_back(name_of(base));
  return names;
}

std::string Calculus::phrase_of(Relation relation) const {
  if (relation.empty()) return "has no possible relation to";
  if (relation == universal()) return "has any relation to";
  constexpr unsigned most_in_words = 3;  // A longer list of phrases is harder to read than the names.
  if (relation.size() > most_in_words) return "(" + join(names_of(relation), " ") + ")";
  std::vector<std::string> phrases;
  for (const Base base : relation) phrases.push_back(definition_.bases[base].phrase);
  return join(phrases, " or ");
}

std::optional<Base> Calculus::find_exact(std::string_view name) const {
  if (name.empty()) return std::nullopt;
  for (const Base base : by_initial_[static_cast<unsigned char>(name.front())]) {
    if (std::ranges::equal(name_of(base), name, std::equal_to())) return base;
  }
  return std::nullopt;
}

std::optional<Base> Calculus::find(std::string_view spelling) const {
  // A calculus file may tell two relations apart by letter case alone.
  if (const auto base = find_exact(spelling)) return base;
  const auto found = spellings_.find(folded_spelling(spelling));
  if (found == spellings_.end()) return std::nullopt;
  return found->second;
}

}  // namespace maxqcn
