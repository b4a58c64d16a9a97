// Closure on a graph's edges alone, against the table of all pairs.
#include "search/sparse_closure.hpp"

#include "qcn/closure.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Sparse closure reaches the same fixed points as the table, and undoes as it does", "[qcn]") {
  Random random(81);
  const Budget budget;
  int failures = 0;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (int round = 0; round < 12; ++round) {
      CAPTURE(calculus->name(), round);
      Network network = narrow_network(calculus, 40, 60, random);
      for (Variable v = 1; round % 2 == 0 && v < network.size; ++v)  // A hub's neighbours are searched.
        network.constraints.push_back({0, v, Relation::of(random.pick(calculus->universal()))});
      Search search(network, budget, default_seed);
      const Graph graph = greedy_fill_in(search.objective().graph());
      Closure table(*calculus, graph);
      SparseClosure sparse(*calculus, graph, search);
      for (const Constraint& c : network.constraints) {
        if (!graph.find(c.from, c.to)) continue;
        const std::pair marks(table.mark(), sparse.mark());
        const bool closed = table.refine({c.from, c.to}, c.relation);
        REQUIRE(sparse.refine({c.from, c.to}, c.relation) == closed);
        failures += closed ? 0 : 1;
        if (!closed || random.chance(0.1)) {
          table.undo(marks.first);
          sparse.undo(marks.second);
        }
        REQUIRE(
            std::ranges::all_of(graph.edges(), [&](Edge edge) { return sparse.at(edge) == table.at(edge); }));
      }
    }
  }
  REQUIRE(failures > 50);
}

}  // namespace
}  // namespace maxqcn
