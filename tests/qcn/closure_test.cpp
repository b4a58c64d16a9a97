// The closure kernels against a naive fixed point.
#include "qcn/closure.hpp"

#include <hwy/targets.h>

#include "qcn/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

// Revises every triangle until nothing changes. Empty if a relation empties.
std::vector<Relation> naive_closure(const Network& network, const Graph& graph) {
  const Calculus& calculus = *network.calculus;
  std::vector<Relation> on(graph.edges().size(), calculus.universal());
  for (const Constraint& c : network.constraints) {
    if (c.relation != calculus.universal()) on[*graph.find(c.from, c.to)] &= c.relation;
  }
  for (std::vector<Relation> before; before != on;) {
    before = on;
    graph.for_each_triangle([&](Graph::Triangle t) {
      on[t.ik] &= calculus.compose(on[t.ij], on[t.jk]);
      on[t.ij] &= calculus.compose(on[t.ik], calculus.converse(on[t.jk]));
      on[t.jk] &= calculus.compose(calculus.converse(on[t.ij]), on[t.ik]);
    });
  }
  return std::ranges::count(on, Relation()) > 0 ? std::vector<Relation>() : on;
}

std::vector<Relation> relations_in(const Closure& closure, const Graph& graph) {
  std::vector<Relation> on;
  for (const Edge edge : graph.edges()) on.push_back(closure.at(edge));
  return on;
}

TEST_CASE("Both closure kernels reach the naive fixed point, on every SIMD target", "[qcn]") {
  std::size_t closed = 0;
  std::size_t refuted = 0;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (const char* model : {"A(9,4,2)", "A(33,3,2.5)", "S(70,5,2)"}) {
      for (std::size_t index = 0; index < 4; ++index) {
        const Network network = generated(model, index, calculus);
        const Graph graph = triangulate(constraint_graph(network),
                                        index % 2 == 0 ? Triangulation::complete : Triangulation::fill_in);
        const std::vector<Relation> expected = naive_closure(network, graph);
        ++(expected.empty() ? refuted : closed);
        for (const auto target : hwy::SupportedAndGeneratedTargets()) {
          hwy::SetSupportedTargetsForTest(target);
          for (const Kernel kernel : {Kernel::vectorised, Kernel::plain}) {
            Closure closure(*calculus, graph, kernel);
            REQUIRE(close_network(network, closure) == !expected.empty());
            if (!expected.empty()) REQUIRE(relations_in(closure, graph) == expected);
          }
          hwy::SetSupportedTargetsForTest(0);
        }
      }
    }
  }
  REQUIRE(closed > 10);
  REQUIRE(refuted > 3);
}

TEST_CASE("Refining edge by edge equals closing afresh, and undo restores each state", "[qcn]") {
  const Network whole = generated("A(14,9,5)");
  const Graph graph = greedy_fill_in(constraint_graph(whole));
  Network accepted{"", whole.calculus, whole.size};
  Closure closure(*whole.calculus, graph);
  std::vector<std::pair<Closure::Mark, std::vector<Relation>>> states;
  for (const Constraint& c : whole.constraints) {
    states.emplace_back(closure.mark(), relations_in(closure, graph));
    accepted.constraints.push_back(c);
    const std::vector<Relation> expected = naive_closure(accepted, graph);
    REQUIRE(closure.refine({c.from, c.to}, c.relation) == !expected.empty());
    if (expected.empty()) {
      accepted.constraints.pop_back();
      closure.undo(states.back().first);
    }
    REQUIRE(relations_in(closure, graph) == naive_closure(accepted, graph));
  }
  REQUIRE(accepted.constraints.size() < whole.constraints.size());
  for (; !states.empty(); states.pop_back()) {
    closure.undo(states.back().first);
    REQUIRE(relations_in(closure, graph) == states.back().second);
  }
}

TEST_CASE("Closure refuses a table that would not fit", "[qcn]") {
  REQUIRE_THROWS_AS(Closure(*allen_calculus(), 1'000'000), UserError);
}

}  // namespace
}  // namespace maxqcn
