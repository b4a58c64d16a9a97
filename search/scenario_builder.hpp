// Builds a consistent G-scenario edge by edge, closing after each choice. The papers' randomScenario, all
// five crossovers and ExtractConsScen are this loop with different preferences.
#pragma once

#include <cassert>
#include <optional>
#include <vector>

#include "qcn/closure.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn {

/// Fixes one edge to a random member of `prefer(edge, current relation)` that survives closure.
/// False if none does, which cannot happen from a closed Horn network of a built-in calculus.
template <class Prefer>
bool fix_edge(Closure& closure, const Graph& graph, EdgeId id, Random& random, Prefer&& prefer) {
  const Edge edge = graph.edges()[id];
  while (!closure.at(edge).is_base()) {
    const Relation current = closure.at(edge);
    const Relation preferred = prefer(id, current);
    assert(!preferred.empty() && preferred.subset_of(current));
    const Relation choice = Relation::of(random.pick(preferred));
    const Closure::Mark mark = closure.mark();
    if (closure.refine(edge, choice)) break;
    closure.undo(mark);
    if (!closure.refine(edge, current - choice)) return false;
  }
  return true;
}

/// The scenario in a closure whose edges are all base relations.
Bases bases_of(const Closure& closure, const Graph& graph);

/// The branch-and-bound paper's ExtractConsScen, for a closed Horn network.
Bases horn_scenario(Closure& closure, const Graph& graph, Random& random);

/// `relation` cut down to `liked`, unless that leaves nothing.
inline Relation preferring(Relation relation, Relation liked) {
  return relation.intersects(liked) ? relation & liked : relation;
}

class ScenarioBuilder {
 public:
  ScenarioBuilder(const ChordalProblem& problem, Random& random, const Poll& poll);

  /// Back to universal relations, with the edges in a new random order.
  void restart();
  /// Copies an edge from a parent. The edges kept must be consistent together.
  void keep(EdgeId edge, Base base);

  /// Fixes, in the random order, each open edge for which `eligible(edge, current relation)` holds.
  template <class Eligible, class Prefer>
  void fix_where(Eligible&& eligible, Prefer&& prefer) {
    stuck_ = stuck_ || !closure_.propagate();
    for (const EdgeId edge : order_) {
      if (stuck_) return;
      const Relation current = closure_.at(problem_.graph().edges()[edge]);
      if (current.is_base() || !eligible(edge, current)) continue;
      stuck_ = !fix_edge(closure_, problem_.graph(), edge, random_, prefer);
    }
  }

  /// Fixes the rest. Nothing at a dead end, which only a calculus file can lead to.
  template <class Prefer>
  std::optional<Bases> finish(Prefer&& prefer) {
    fix_where([](EdgeId, Relation) { return true; }, prefer);
    if (stuck_) return std::nullopt;
    return bases_of(closure_, problem_.graph());
  }

  Bases random_scenario();
  /// A random scenario that satisfies each constraint if it still can.
  Bases greedy_scenario();

 private:
  const ChordalProblem& problem_;
  Random& random_;
  Closure closure_;
  Closure::Mark universal_;  ///< The state that `restart` goes back to.
  std::vector<EdgeId> order_;
  bool stuck_ = false;
};

}  // namespace maxqcn
