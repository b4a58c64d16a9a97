// Builds a consistent G-scenario edge by edge, closing after each choice. The papers' randomScenario, all
// five crossovers and ExtractConsScen are this loop with different preferences.
#pragma once

#include <cassert>
#include <optional>
#include <utility>
#include <vector>

#include "qcn/closure.hpp"
#include "search/chordal_problem.hpp"
#include "search/endpoint_closure.hpp"

namespace maxqcn {

/// Fixes one edge to a random member of `prefer(edge, current relation)` that survives closure.
/// False if none does, which cannot happen from a closed Horn network of a built-in calculus.
template <class AnyClosure, class Prefer>
bool fix_edge(AnyClosure& closure, const Graph& graph, EdgeId id, Random& random, Prefer&& prefer) {
  const Edge edge = graph.edges()[id];
  while (!closure.at(edge).is_base()) {
    const Relation current = closure.at(edge);
    const Relation preferred = prefer(id, current);
    assert(!preferred.empty() && preferred.subset_of(current));
    const Relation choice = Relation::of(random.pick(preferred));
    const auto mark = closure.mark();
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
  /// Both kernels build the same scenarios. The plain one never uses an EndpointClosure.
  ScenarioBuilder(const ChordalProblem& problem, Random& random, const Poll& poll,
                  Kernel kernel = Kernel::vectorised);

  /// Back to universal relations, with the edges in a new random order.
  void restart() { restart_by(endpoints_.has_value()); }
  /// Copies an edge from a parent. The edges kept must be consistent together.
  void keep(EdgeId id, Base base) {
    const Edge edge = problem_.graph().edges()[id];
    if (by_endpoints_) {
      endpoints_->fix_unclosed(edge, base);
      unclosed_ = true;
    } else {
      stuck_ = stuck_ || !closure_.narrow(edge.from, edge.to, Relation::of(base));
    }
  }

  /// Fixes, in the random order, each open edge for which `eligible(edge, current relation)` holds.
  template <class Eligible, class Prefer>
  void fix_where(Eligible&& eligible, Prefer&& prefer) {
    if (by_endpoints_) return fix_endpoints_where(eligible, prefer);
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
    return by_endpoints_ ? fixed_ : bases_of(closure_, problem_.graph());
  }

  Bases random_scenario();
  /// A random scenario that satisfies each constraint if it still can.
  Bases greedy_scenario();

 private:
  /// Here no choice can fail.
  template <class Eligible, class Prefer>
  void fix_endpoints_where(Eligible& eligible, Prefer& prefer) {
    if (std::exchange(unclosed_, false)) endpoints_->close();
    const Edge* const edges = problem_.graph().edges().data();
    Base* const fixed = fixed_.data();
    for (const EdgeId id : order_) {
      const Relation current = endpoints_->at(edges[id]);
      Base base = current.first();
      if (!current.is_base() && eligible(id, current)) {
        base = random_.pick(prefer(id, current));
        endpoints_->fix(edges[id], base);
      }
      fixed[id] = base;
    }
  }
  void restart_by(bool endpoints);

  const ChordalProblem& problem_;
  Random& random_;
  Closure closure_;
  Closure::Mark universal_;  ///< The state that `restart` goes back to.
  std::vector<EdgeId> order_, swaps_;
  bool stuck_ = false;

  std::optional<EndpointClosure> endpoints_;  ///< If the problem suits it.
  bool by_endpoints_ = false;                 ///< Whether it stands in for `closure_` just now.
  bool unclosed_ = false;
  Bases fixed_;  ///< Right for the edges that were fixed when `fix_endpoints_where` last passed them.
};

}  // namespace maxqcn
