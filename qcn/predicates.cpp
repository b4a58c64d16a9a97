// A calculus has at most eight predicates, so operations on sets of them are tables.
#include "qcn/predicates.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxqcn {

Predicates::Predicates(const Calculus& calculus)
    : universal_(calculus.universal()), relations_(calculus.axioms().predicates), converse_(1U << size()) {
  const auto bit_of = [&](Relation predicate) {
    return static_cast<Facts>(1U << (std::ranges::find(relations_, predicate) - relations_.begin()));
  };
  for (const Relation predicate : relations_) {
    const Facts bit = bit_of(predicate);
    const Facts reversed = bit_of(calculus.converse(predicate));
    for (const Base base : predicate) by_base_[base] |= bit;
    for (std::size_t facts = 0; facts < converse_.size(); ++facts) {
      if ((facts & bit) != 0) converse_[facts] |= reversed;
    }
  }
  if (!is_about_regions(calculus.kind())) return;
  follow_.resize(converse_.size() * converse_.size());
  const auto add_rule = [&](Facts first, Facts second, Facts result) {
    const std::size_t both = std::size_t{second} << size() | first;
    for (std::size_t index = 0; index < follow_.size(); ++index) {
      if ((index & both) == both) follow_[index] |= result;
    }
  };
  for (const auto [first, second, result] : calculus.axioms().rules) {
    add_rule(bit_of(first), bit_of(second), bit_of(result));
    add_rule(converse(bit_of(second)), converse(bit_of(first)), converse(bit_of(result)));
  }
}

template <CalculusKind>
const Predicates& Predicates::made_once(const Calculus& calculus) {
  static const Predicates predicates(calculus);
  return predicates;
}

const Predicates& Predicates::of(const Calculus& calculus) {
  switch (calculus.kind()) {
    case CalculusKind::allen: return made_once<CalculusKind::allen>(calculus);
    case CalculusKind::rcc8: return made_once<CalculusKind::rcc8>(calculus);
    case CalculusKind::rcc5: return made_once<CalculusKind::rcc5>(calculus);
    case CalculusKind::point: return made_once<CalculusKind::point>(calculus);
    case CalculusKind::from_file: break;
  }
  throw std::logic_error("a calculus file has no predicates");
}

Facts Predicates::always(Relation relation) const {
  auto facts = static_cast<Facts>(converse_.size() - 1);
  for (const Base base : relation) facts &= by_base_[base];
  return facts;
}

Facts Predicates::sometimes(Relation relation) const {
  Facts facts = 0;
  for (const Base base : relation) facts |= by_base_[base];
  return facts;
}

std::optional<Base> Predicates::base_with(Facts facts) const {
  for (const Base base : universal_) {
    if (by_base_[base] == facts) return base;
  }
  return std::nullopt;
}

Relation Predicates::hull(Relation relation) const {
  Relation around = universal_;
  for (const Relation predicate : relations_) {
    if (relation.subset_of(predicate)) around &= predicate;
    if (!relation.intersects(predicate)) around = around - predicate;
  }
  return around;
}

}  // namespace maxqcn
