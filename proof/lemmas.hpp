// What the solvers take for granted about a pair or a triangle, derived from the formula when first needed.
#pragma once

#include <map>
#include <tuple>

#include "proof/cycles.hpp"

namespace maxqcn::proof {

class Lemmas {
 public:
  Lemmas(const Formula& formula, Steps& steps);

  const Formula& formula() const { return formula_; }
  Steps& steps() const { return steps_; }

  /// The positions of the constraints between an edge's two variables, but for those that always hold.
  const std::vector<std::size_t>& constraints_on(EdgeId edge) const { return constraints_on_[edge]; }

  /// A literal for "the edge has one of these base relations".
  struct Membership {
    Lit literal;
    Id excludes_others, denied_excludes_own;
    Id true_or_other;  ///< literal + (the other base relations) >= 1.
  };
  const Membership& membership(EdgeId edge, Relation relation);

  /// Adds the hints that make false each base relation that a hard constraint on the edge forbids.
  void add_hard_hints(EdgeId edge, Hints& hints);

  /// The facts may be in any order.
  Id chain(const ChainClause& clause);

  /// The relations are on ij, jk and ik, and no members of them fit together. The clause says that some side
  /// has a base relation outside its own.
  Id escape(Graph::Triangle triangle, std::array<Relation, 3> relations);
  /// The same for a triangle or a timeline's cycle, in the order of its edges.
  Id escape(const std::vector<Supposed>& members);

 private:
  Id derive_escape(Graph::Triangle triangle, std::array<Relation, 3> relations);

  const Formula& formula_;
  Steps& steps_;
  std::vector<std::vector<std::size_t>> constraints_on_;
  std::map<std::pair<EdgeId, Relation>, Membership> memberships_;
  std::map<std::size_t, Id> hard_;  ///< By constraint.
  std::map<std::tuple<EdgeId, EdgeId, std::array<Relation, 3>>, Id> escapes_;
  std::map<std::vector<Supposed>, Id> cycles_;
};

}  // namespace maxqcn::proof
