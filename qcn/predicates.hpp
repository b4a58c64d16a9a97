// A built-in calculus's relations, seen as the predicates that they make true. The chain rules work on these.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "qcn/calculus.hpp"

namespace maxqcn {

/// A set of predicates, a bit for each in the order of the calculus's axioms.
using Facts = std::uint8_t;

class Predicates {
 public:
  /// The calculus must be built in.
  static const Predicates& of(const Calculus& calculus);

  unsigned size() const { return static_cast<unsigned>(relations_.size()); }
  Facts of(Base base) const { return by_base_[base]; }
  /// What every member of the relation makes true, and what some member does.
  Facts always(Relation relation) const;
  Facts sometimes(Relation relation) const;
  std::optional<Base> base_with(Facts facts) const;
  Facts converse(Facts facts) const { return converse_[facts]; }
  /// What one chain rule gives on (x, z) from facts on (x, y) and (y, z). For regions only.
  Facts follow(Facts first, Facts second) const { return follow_[std::size_t{second} << size() | first]; }

  /// The least relation around this one that is just some predicates true and some false.
  Relation hull(Relation relation) const;
  bool is_convex(Relation relation) const { return hull(relation) == relation; }

 private:
  explicit Predicates(const Calculus& calculus);
  template <CalculusKind>
  static const Predicates& made_once(const Calculus& calculus);

  Relation universal_;
  std::vector<Relation> relations_;
  std::array<Facts, 16> by_base_{};
  std::vector<Facts> converse_, follow_;
};

constexpr bool is_about_regions(CalculusKind kind) {
  return kind == CalculusKind::rcc8 || kind == CalculusKind::rcc5;
}

}  // namespace maxqcn
