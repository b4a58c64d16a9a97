// The triangulations that need no bookkeeping. GreedyFillIn has a file of its own.
#include "triangulation/triangulation.hpp"

#include <algorithm>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

void require_room_for_edges(std::size_t edges) {
  if (edges > limits::chordal_edges) {
    throw UserError("the triangulated graph would have more than " + count_of(limits::chordal_edges, "edge"));
  }
}

Graph maximum_cardinality_fill(const Graph& graph, const Poll& poll) {
  const std::vector<Variable> order = maximum_cardinality_order(graph);
  const std::vector<Variable> position = positions_in(order);
  // Eliminating a variable hands its earlier neighbours to the latest of them.
  std::vector<std::vector<Variable>> earlier(graph.size());
  for (const auto [a, b] : graph.edges()) {
    earlier[std::max(position[a], position[b])].push_back(std::min(position[a], position[b]));
  }
  std::vector<Edge> edges;
  for (Variable p = graph.size(); p-- > 0;) {
    if (poll) poll();
    std::vector<Variable> clique = std::move(earlier[p]);
    if (clique.empty()) continue;
    std::ranges::sort(clique);
    clique.erase(std::unique(clique.begin(), clique.end()), clique.end());
    for (const Variable q : clique) edges.push_back({order[p], order[q]});
    require_room_for_edges(edges.size());
    std::vector<Variable>& heir = earlier[clique.back()];
    heir.insert(heir.end(), clique.begin(), clique.end() - 1);
  }
  return {graph.size(), std::move(edges)};
}

Graph complete_graph(Variable size) {
  require_room_for_edges(std::size_t{size} * (std::max(size, 1U) - 1) / 2);
  std::vector<Edge> edges;
  for (Variable i = 0; i < size; ++i) {
    for (Variable j = i + 1; j < size; ++j) edges.push_back({i, j});
  }
  return {size, std::move(edges)};
}

Graph triangulate(const Graph& graph, Triangulation method, const Poll& poll) {
  switch (method) {
    case Triangulation::fill_in: return greedy_fill_in(graph, poll);
    case Triangulation::maximum_cardinality: return maximum_cardinality_fill(graph, poll);
    case Triangulation::complete: break;
  }
  return complete_graph(graph.size());
}

}  // namespace maxqcn
