// This runs after the time limit, so a triangulation that grows too large is given up early.
#include "search/final_form.hpp"

#include <algorithm>
#include <utility>

#include "qcn/derivation.hpp"
#include "qcn/timeline.hpp"
#include "triangulation/blocks.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

// Version 0.1 could give a chordal scenario up to about these sizes of a block, and scripts rely on it.
constexpr std::size_t always_triangulated = 2000;
constexpr std::size_t mostly_triangulated = 4096, most_fill_edges = 650'000;
constexpr std::size_t most_triangles = 3'000'000;
// So many links take about a third of a second.
constexpr std::size_t most_quickly_triangulated = 250'000;

FillLimit fill_limit_for(const Graph& graph) {
  if (graph.size() <= always_triangulated) return {};
  std::size_t largest = 0;
  std::vector<const void*> counted_in(graph.size());
  for (const std::vector<EdgeId>& block : biconnected_blocks(graph)) {
    std::size_t size = 0;
    for (const EdgeId edge : block) {
      for (const Variable v : {graph.edges()[edge].from, graph.edges()[edge].to})
        size += std::exchange(counted_in[v], &block) != &block ? 1U : 0U;
    }
    largest = std::max(largest, size);
  }
  if (largest <= always_triangulated) return {};
  if (largest <= mostly_triangulated) return {.edges = graph.edges().size() + most_fill_edges};
  return {.triangles = most_triangles};
}

}  // namespace

void FinalForm::triangulate(const Graph& graph, const Poll& poll) {
  if (is_chordal(graph)) {
    chordal_ = graph;
  } else {
    if (poll) poll();
    chordal_ = least_degree_fill(graph, fill_limit_for(graph), poll);
  }
  triangulated_ = true;
}

void FinalForm::prepare(const Objective& objective, const Poll& poll) {
  if (objective.calculus->kind() != CalculusKind::allen && objective.calculus->closure_decides() &&
      objective.pairs.size() > most_quickly_triangulated)
    triangulate(objective.graph(), poll);
}

Witness FinalForm::of(const Network& network, const Witness& witness, bool hurried) {
  const Scenario* scenario = edges_of(witness);
  if (network.calculus->kind() == CalculusKind::allen)
    return scenario != nullptr ? timeline_of(network.size, *scenario) : ranked(std::get<Timeline>(witness));
  const auto* sparse = std::get_if<SparseScenario>(&witness);
  if (sparse == nullptr) return witness;
  if (!triangulated_) {
    if (hurried && scenario->size() > most_quickly_triangulated) return witness;
    std::vector<Edge> edges;
    edges.reserve(scenario->size());
    for (const auto& [from, to, base] : *scenario) edges.push_back({from, to});
    triangulate(Graph(network.size, std::move(edges)), {});
  }
  if (!chordal_) return witness;
  if (chordal_->edges().size() == scenario->size()) return *scenario;
  return extended_to_chordal(*chordal_, *network.calculus, *sparse);
}

}  // namespace maxqcn
