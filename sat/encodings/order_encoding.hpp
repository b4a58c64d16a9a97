// One variable for each of the calculus's predicates on each edge: "this endpoint is not after that one"
// for Allen; connected, overlapping, part and interior part for RCC8. Its chain rules stand in for the
// composition table, in a third of the clauses that a covering needs.
#pragma once

#include "sat/encoding.hpp"

namespace maxqcn {

class OrderEncoding : public Encoding {
 public:
  /// The calculus must have axioms.
  explicit OrderEncoding(const ChordalProblem& problem);

  void write(ClauseSink& sink) const override;
  std::size_t clauses_per_triangle() const override;
  void make_selectors_exact(SatSolver& solver) const override;

 protected:
  /// Everything but the triangles. Predicate p on edge e is variable e * predicates + p + 1.
  void write_pairs(ClauseSink& sink) const;

 private:
  struct Tables;
  Relation relation_in(const Values& values, EdgeId edge) const override;
  Literal literal(EdgeId edge, int signed_predicate) const;

  const Tables& tables_;
  int predicates_;
};

}  // namespace maxqcn
