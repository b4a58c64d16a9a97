// Triangulations are chordal, and keep every edge of their graph.
#include "triangulation/triangulation.hpp"

#include <set>

#include "qcn/chordal_order.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "triangulation/blocks.hpp"

namespace maxqcn {
namespace {

// Recounts every variable's fill at every step. A graph is chordal iff this adds nothing.
Graph naive_fill_in(const Graph& graph) {
  std::set<Edge> edges(graph.edges().begin(), graph.edges().end());
  std::set<Variable> left;
  for (Variable v = 0; v < graph.size(); ++v) left.insert(v);
  const auto adjacent = [&](Variable a, Variable b) {
    return edges.contains({std::min(a, b), std::max(a, b)});
  };
  while (!left.empty()) {
    std::optional<std::pair<Variable, std::vector<Edge>>> best;
    for (const Variable v : left) {
      std::vector<Edge> fill;
      for (const Variable a : left) {
        for (const Variable b : left) {
          if (a < b && adjacent(v, a) && adjacent(v, b) && !adjacent(a, b)) fill.push_back({a, b});
        }
      }
      if (!best || fill.size() < best->second.size()) best = {v, fill};
    }
    edges.insert(best->second.begin(), best->second.end());
    left.erase(best->first);
  }
  return {graph.size(), {edges.begin(), edges.end()}};
}

TEST_CASE("Each triangulation is chordal and contains its graph; GreedyFillIn equals a recount",
          "[triangulation]") {
  for (const char* model : {"A(6,2,1)", "A(12,2.5,1)", "A(20,8,1)", "BA(25,2)"}) {
    for (std::size_t index = 0; index < 8; ++index) {
      const Graph graph = constraint_graph(generated(model, index));
      const Graph expected = naive_fill_in(graph);
      REQUIRE(greedy_fill_in(graph).edges() == expected.edges());
      REQUIRE(is_chordal(graph) == (expected.edges() == graph.edges()));
      for (const auto method :
           {Triangulation::fill_in, Triangulation::maximum_cardinality, Triangulation::complete}) {
        const Graph filled = triangulate(graph, method);
        REQUIRE(naive_fill_in(filled).edges() == filled.edges());
        REQUIRE(is_chordal(filled));
        REQUIRE(std::ranges::includes(filled.edges(), graph.edges()));
      }
      REQUIRE(maximum_cardinality_fill(expected).edges() == expected.edges());
    }
  }
}

TEST_CASE("Every triangle is visited once", "[triangulation]") {
  const Graph graph = constraint_graph(generated("BA(30,5)"));
  std::vector<std::array<EdgeId, 3>> expected;
  for (const Edge ij : graph.edges()) {
    for (Variable k = ij.to + 1; k < graph.size(); ++k) {
      const auto jk = graph.find(ij.to, k);
      const auto ik = graph.find(ij.from, k);
      if (jk && ik) expected.push_back({*graph.find(ij.from, ij.to), *jk, *ik});
    }
  }
  std::vector<std::array<EdgeId, 3>> visited;
  graph.for_each_triangle([&](Graph::Triangle t) { visited.push_back({t.ij, t.jk, t.ik}); });
  REQUIRE(visited == expected);
}

TEST_CASE("Blocks part at cut vertices and bridges", "[triangulation]") {
  const Graph graph(9, {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 5}, {3, 4}, {4, 5}, {5, 6}});
  auto blocks = biconnected_blocks(graph);
  std::sort(blocks.begin(), blocks.end());
  REQUIRE(blocks == std::vector<std::vector<EdgeId>>{{0, 1, 2}, {3, 4, 5, 6}, {7}});
}

TEST_CASE("Least degree fills a graph to a chordal one, unless that passes its limit", "[triangulation]") {
  for (std::size_t index = 0; index < 30; ++index) {
    const Graph graph = constraint_graph(generated(index % 2 == 0 ? "A(40,5,2)" : "BA(60,2)", index));
    const Graph chordal = least_degree_fill(graph, {}).value();
    REQUIRE(is_chordal(chordal));
    for (const auto [from, to] : graph.edges()) REQUIRE(chordal.find(from, to).has_value());
    REQUIRE(2 * chordal.edges().size() < 3 * greedy_fill_in(graph).edges().size());
    REQUIRE_FALSE(least_degree_fill(graph, {chordal.edges().size() - 1}).has_value());
    const std::size_t triangles = ChordalOrder(chordal).triangles();
    REQUIRE(least_degree_fill(graph, {.triangles = triangles}).has_value());
    REQUIRE_FALSE(least_degree_fill(graph, {.triangles = triangles - 1}).has_value());
  }
}

}  // namespace
}  // namespace maxqcn
