// A network as solvers see it: one cost function for each constrained pair.
#pragma once

#include <vector>

#include "qcn/witness.hpp"

namespace maxqcn {

/// Costs `weight` unless one of `relation` holds.
struct Term {
  Relation relation;
  bool hard = false;
  Cost weight = 0;
};

/// All the constraints on one pair. The terms are nested, narrowest first, so a relation's least cost is
/// the weight of the terms that it misses. A hard term comes last, and brings the sum to `hard_weight`.
struct PairCost {
  Edge edge;  ///< from < to.
  std::vector<Term> terms;

  Cost least(Relation relation) const {
    Cost cost = 0;
    for (const Term& term : terms) {
      if (term.relation.intersects(relation)) break;
      cost += term.weight;
    }
    return cost;
  }
  Cost of(Base base) const { return least(Relation::of(base)); }
  bool forbids(Base base) const {
    return !terms.empty() && terms.back().hard && !terms.back().relation.contains(base);
  }
};

struct Objective {
  CalculusPtr calculus;
  Variable size = 0;
  std::vector<PairCost> pairs;  ///< Sorted, so that pair e is edge e of `graph()`.
  Cost constant = 0;            ///< What every arrangement pays.
  Cost hard_weight = 1;         ///< More than all soft weights together. So high a cost is no answer.

  Graph graph() const;
  /// Every variable equal to every other is consistent in any calculus.
  Cost cost_if_all_equal() const;
  /// The greatest common divisor of the soft weights; 1 if there are none.
  Cost weight_unit() const;
  /// Of the soft terms; 1 if there are none.
  double mean_weight() const;

  /// The witness's relation on each pair.
  std::vector<Base> relations_in(const Witness& witness) const;
  /// These two take a relation for each pair.
  Cost cost_of(const std::vector<Base>& relations) const;
  SparseScenario sparse_scenario(const std::vector<Base>& relations) const;
};

Objective objective_of(const Network& network);

}  // namespace maxqcn
