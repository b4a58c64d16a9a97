// The tractable classes, on which closure decides consistency, and least splits into them.
#pragma once

#include <vector>

#include "qcn/calculus.hpp"

namespace maxqcn {

/// ORD-Horn for Allen, H8 for RCC8, the Horn class of RCC5, everything for points; the empty relation is
/// included. No such class is known for a calculus file, so there it holds the base relations alone.
std::vector<Relation> horn_class(const Calculus& calculus);

/// The empty relation and the base relations.
std::vector<Relation> base_class(const Calculus& calculus);

/// For each relation, a partition into the fewest members of a class that has every base relation.
class Splits {
 public:
  Splits(const Calculus& calculus, const std::vector<Relation>& members);

  /// The largest piece of a non-empty relation. The rest is split by asking again.
  Relation first_piece(Relation relation) const { return first_piece_[relation.bits()]; }
  unsigned pieces(Relation relation) const { return pieces_[relation.bits()]; }

 private:
  std::vector<Relation> first_piece_;
  std::vector<std::uint8_t> pieces_;
};

}  // namespace maxqcn
