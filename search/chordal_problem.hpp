// An objective laid over a chordal graph: the papers' N and G.
#pragma once

#include <string>
#include <vector>

#include "qcn/witness.hpp"
#include "search/options.hpp"
#include "search/search.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {

/// The papers' G-scenario: a base relation for each edge, read from the lower variable to the higher.
using Bases = std::vector<Base>;

class ChordalProblem {
 public:
  /// A calculus without the patchwork property gets the complete graph, whatever the method.
  ChordalProblem(const Objective& objective, Triangulation method, const Poll& poll = {});
  /// The graph must have every pair of the objective.
  ChordalProblem(const Objective& objective, Graph chordal);

  const Objective& objective() const { return *objective_; }
  const Calculus& calculus() const { return *objective_->calculus; }
  const Graph& graph() const { return graph_; }
  EdgeId edges() const { return static_cast<EdgeId>(pairs_.size()); }

  /// Has no terms on an edge that only the triangulation needs.
  const PairCost& pair(EdgeId edge) const { return *pairs_[edge]; }
  /// The base relations of least cost: the constraint itself, when the pair has just one.
  Relation wanted(EdgeId edge) const { return wanted_[edge]; }

  Cost cost(const Bases& bases) const;
  /// Every variable equal to every other, which is consistent in any calculus.
  Bases all_equal() const { return Bases(edges(), calculus().identity()); }
  void offer(Bounds& bounds, Cost cost, const Bases& bases) const {
    bounds.offer(cost, [&] { return scenario_on(graph_, bases); });
  }

 private:
  const Objective* objective_;
  Graph graph_;
  std::vector<const PairCost*> pairs_;
  std::vector<Relation> wanted_;
};

/// For a Closure on so many variables: polls, and counts the effort of the revisions since the last poll.
Poll closure_poller(Search& search, Variable size);

/// The `triangulation` option, with the default first in `values`.
Option triangulation_option(std::string values = "fill-in|mcs|none");
Triangulation chosen_triangulation(const Options& options);

/// For the solvers that keep a table of all pairs: refuses too large a network before triangulating it.
ChordalProblem tabled_problem(const Options& options, Search& search);

}  // namespace maxqcn
