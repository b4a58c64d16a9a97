// Grants wishes by closure on a chordal graph. That needs only the composition table, and takes no longer for
// a deep nest of regions than for a flat map. Closure can miss a contradiction, so the scenario is then put
// together in a way that cannot fail, and keeps what was granted where it can.
#include <algorithm>

#include "qcn/chordal_order.hpp"
#include "search/scenario_builder.hpp"
#include "search/sparse_closure.hpp"
#include "solvers/auto/greedy/builders.hpp"

namespace maxqcn {
namespace {

using Side = ChordalOrder::Side;

// Places the variables one by one. Each meets a clique whose relations are settled, and with the patchwork
// property any consistent choice towards a part of that clique can be carried on to the rest.
class Completion {
 public:
  Completion(const ChordalProblem& problem, Search& search)
      : problem_(problem),
        calculus_(problem.calculus()),
        search_(search),
        order_(problem.graph()),
        bases_(2 * std::size_t{problem.edges()}) {}

  /// Whether every edge got one of its `granted` relations.
  bool complete(const std::vector<Relation>& granted) {
    search_.exert(greedy_tuning::effort_of_triangle * (order_.triangles() + problem_.edges()));
    bool faithful = true;
    for (const Variable v : order_.variables()) {
      search_.poll();
      Relation possible = calculus_.universal();
      bool stuck = false;
      const auto narrow = [&](Side, Side uw, Side vw) {
        possible &= calculus_.compose(bases_[vw], bases_[ChordalOrder::opposite(uw)]);
      };
      order_.for_each_triangle_at(v, narrow, [&](Side vu) {
        const Relation liked = along(vu, granted[vu / 2]);
        faithful = faithful && possible.intersects(liked);
        stuck = stuck || possible.empty();
        if (!stuck) set(vu, choose(vu, preferring(possible, liked)));
        possible = calculus_.universal();
      });
      if (stuck) equate_with_latest_neighbour(v);
    }
    return faithful;
  }

  Bases scenario() const {
    Bases scenario(problem_.edges());
    for (std::size_t edge = 0; edge < scenario.size(); ++edge) scenario[edge] = bases_[2 * edge];
    return scenario;
  }

 private:
  Relation along(Side side, Relation relation) const {
    return side % 2 == 0 ? relation : calculus_.converse(relation);
  }
  Base choose(Side side, Relation among) {
    return search_.random().pick(preferring(among, along(side, problem_.wanted(side / 2))));
  }
  void set(Side side, Base base) {
    bases_[side] = base;
    bases_[ChordalOrder::opposite(side)] = calculus_.converse(base);
  }

  // Consistent in any calculus.
  void equate_with_latest_neighbour(Variable v) {
    const Side latest = order_.earlier_than(v).back().side;
    set(latest, calculus_.identity());
    order_.for_each_triangle_at(v, [&](Side vu, Side uw, Side vw) {
      if (vu == latest) set(vw, bases_[uw]);
    });
  }

  const ChordalProblem& problem_;
  const Calculus& calculus_;
  Search& search_;
  ChordalOrder order_;
  std::vector<Base> bases_;  // By side.
};

template <class AnyClosure>
Bases scenario_by(AnyClosure& closure, const ChordalProblem& problem, const std::vector<Wish>& wishes,
                  Search& search) {
  const Graph& graph = problem.graph();
  for (const Wish& wish : wishes) {
    const auto mark = closure.mark();
    if (!closure.refine(problem.objective().pairs[wish.pair].edge, wish.relation)) closure.undo(mark);
  }
  Completion completion(problem, search);
  const auto complete = [&] {
    std::vector<Relation> granted(problem.edges());
    std::ranges::transform(graph.edges(), granted.begin(), [&](Edge edge) { return closure.at(edge); });
    return completion.complete(granted);
  };
  if (complete()) return completion.scenario();
  // Closing after each choice looks further ahead, and takes several times as long.
  const auto cheapest = [&](EdgeId edge, Relation current) {
    return preferring(current, problem.wanted(edge));
  };
  for (EdgeId edge = 0; edge < problem.edges(); ++edge) {
    const auto mark = closure.mark();
    if (!fix_edge(closure, graph, edge, search.random(), cheapest)) closure.undo(mark);
  }
  complete();
  return completion.scenario();
}

Bases scenario_for(const ChordalProblem& problem, const std::vector<Wish>& wishes, Search& search) {
  const std::size_t size = problem.graph().size();
  if (size > limits::matrix_variables ||
      size * size > greedy_tuning::most_cells_for_each_edge * problem.edges()) {
    SparseClosure closure(problem.calculus(), problem.graph(), search);
    return scenario_by(closure, problem, wishes, search);
  }
  Closure closure(problem.calculus(), problem.graph());
  closure.set_poll(closure_poller(search, problem.graph().size()));
  return scenario_by(closure, problem, wishes, search);
}

}  // namespace

Draft build_scenario(const ChordalProblem& problem, const std::vector<Wish>& wishes, Search& search) {
  const Bases bases = scenario_for(problem, wishes, search);
  const Witness witness = scenario_on(problem.graph(), bases);
  return {problem.cost(bases), witness, problem.objective().relations_in(witness)};
}

}  // namespace maxqcn
