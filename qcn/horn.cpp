// The classes are computed from their published definitions, not listed.
#include "qcn/horn.hpp"

#include <algorithm>

#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"

namespace maxqcn {
namespace {

// An ORD-Horn clause (Nebel and Buerckert, 1995): if some endpoints coincide, then one is not after another,
// or else nothing can hold. Each is returned as the relation where it is true.
std::vector<Relation> ord_horn_clauses(const Calculus& calculus) {
  std::vector<Relation> premises{calculus.universal()};
  for (const allen::End x : allen::ends) {
    for (const allen::End y : allen::ends) {
      const Relation coincide = allen::not_after(x, y) & calculus.converse(allen::not_after(y, x));
      for (std::size_t i = premises.size(); i-- > 0;) premises.push_back(premises[i] & coincide);
    }
  }
  std::vector<Relation> clauses;
  for (const Relation premise : premises) {
    clauses.push_back(calculus.complement(premise));
    for (const Relation conclusion : calculus.axioms().predicates) {
      clauses.push_back(calculus.complement(premise) | conclusion);
    }
  }
  return clauses;
}

// H8 as Renz (1999) characterises it: all but the relations that encode a real choice.
bool in_h8(Relation relation) {
  using namespace rcc8;
  const bool part_either_way = relation.intersects(relation_of(tpp, ntpp)) &&
                               relation.intersects(relation_of(tppi, ntppi)) && !relation.contains(po);
  const auto skips_tangent = [&](Base strict, Base tangent) {
    return relation_of(eq, strict).subset_of(relation) && !relation.contains(tangent);
  };
  return !part_either_way && !skips_tangent(ntpp, tpp) && !skips_tangent(ntppi, tppi);
}

template <class Keep>
std::vector<Relation> relations_where(const Calculus& calculus, Keep keep) {
  std::vector<Relation> members;
  for (unsigned bits = 0; bits <= calculus.universal().bits(); ++bits) {
    if (keep(Relation::from_bits(bits))) members.push_back(Relation::from_bits(bits));
  }
  return members;
}

}  // namespace

std::vector<Relation> base_class(const Calculus& calculus) {
  return relations_where(calculus, [](Relation relation) { return relation.size() <= 1; });
}

std::vector<Relation> horn_class(const Calculus& calculus) {
  switch (calculus.kind()) {
    case CalculusKind::allen:
      return relations_where(calculus, [&, clauses = ord_horn_clauses(calculus)](Relation relation) {
        Relation implied = calculus.universal();
        for (const Relation clause : clauses) {
          if (relation.subset_of(clause)) implied &= clause;
        }
        return implied == relation;
      });
    case CalculusKind::rcc8: return relations_where(calculus, in_h8);
    case CalculusKind::rcc5:
      return relations_where(calculus, [](Relation relation) {
        return relation.contains(rcc5::po) || !relation_of(rcc5::pp, rcc5::ppi).subset_of(relation);
      });
    case CalculusKind::point: return relations_where(calculus, [](Relation) { return true; });
    case CalculusKind::from_file: break;
  }
  return base_class(calculus);
}

Splits::Splits(const Calculus& calculus, const std::vector<Relation>& members)
    : first_piece_(calculus.universal().bits() + 1), pieces_(first_piece_.size()) {
  std::vector<Relation> largest_first = members;
  std::erase(largest_first, Relation());
  std::ranges::stable_sort(largest_first, std::greater(), [](Relation relation) { return relation.size(); });
  for (unsigned bits = 1; bits < pieces_.size(); ++bits) {
    const Relation relation = Relation::from_bits(bits);
    unsigned fewest = relation.size() + 1;
    for (const Relation piece : largest_first) {
      if (!piece.subset_of(relation) || pieces(relation - piece) + 1 >= fewest) continue;
      fewest = pieces(relation - piece) + 1;
      first_piece_[bits] = piece;
    }
    pieces_[bits] = static_cast<std::uint8_t>(fewest);
  }
}

}  // namespace maxqcn
