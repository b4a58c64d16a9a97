// Both run on graphs of millions of edges, so they take about linear time and never recurse.
#include "triangulation/blocks.hpp"

#include <algorithm>
#include <set>

namespace maxqcn {

// Hopcroft and Tarjan's depth-first search, on a stack of its own: a timeline can be a million deep.
std::vector<std::vector<EdgeId>> biconnected_blocks(const Graph& graph) {
  struct Visit {
    Variable variable;
    std::size_t next_neighbour, first_edge;
  };
  std::vector<std::vector<EdgeId>> blocks;
  std::vector<std::size_t> depth(graph.size());  // 0 until visited.
  std::vector<std::size_t> low(graph.size());
  std::vector<EdgeId> open_edges;
  std::vector<Visit> path;
  const auto enter = [&](Variable v, std::size_t first_edge) {
    path.push_back({v, 0, first_edge});
    depth[v] = low[v] = path.size();
  };
  for (Variable root = 0; root < graph.size(); ++root) {
    if (depth[root] == 0) enter(root, 0);
    while (!path.empty()) {
      const Variable v = path.back().variable;
      if (path.back().next_neighbour < graph.neighbours(v).size()) {
        const auto [u, edge] = graph.neighbours(v)[path.back().next_neighbour++];
        if (depth[u] == 0) {
          enter(u, open_edges.size());
          open_edges.push_back(edge);
        } else if (depth[u] + 1 < depth[v]) {
          low[v] = std::min(low[v], depth[u]);
          open_edges.push_back(edge);
        }
        continue;
      }
      const std::size_t first_edge = path.back().first_edge;
      path.pop_back();
      if (path.empty()) break;
      const Variable parent = path.back().variable;
      low[parent] = std::min(low[parent], low[v]);
      if (low[v] < depth[parent]) continue;
      std::ranges::sort(blocks.emplace_back(open_edges.begin() + static_cast<std::ptrdiff_t>(first_edge),
                                            open_edges.end()));
      open_edges.resize(first_edge);
    }
  }
  return blocks;
}

std::vector<Variable> degeneracy_order(const Graph& graph, const std::vector<std::size_t>& weights) {
  std::vector<std::size_t> degree(graph.size());
  std::set<std::pair<std::size_t, Variable>> left;
  for (Variable v = 0; v < graph.size(); ++v) {
    for (const auto& [u, edge] : graph.neighbours(v)) degree[v] += weights[edge];
    left.emplace(degree[v], v);
  }
  std::vector<Variable> order;
  while (!left.empty()) {
    order.push_back(left.begin()->second);
    left.erase(left.begin());
    for (const auto& [u, edge] : graph.neighbours(order.back())) {
      if (left.erase({degree[u], u}) > 0) left.emplace(degree[u] -= weights[edge], u);
    }
  }
  return order;
}

}  // namespace maxqcn
