// All neighbour lists lie in one sorted array, so finding an edge is a binary search.
#include "qcn/graph.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace maxqcn {

Graph::Graph(Variable size, std::vector<Edge> edges)
    : size_(size), edges_(std::move(edges)), first_(std::size_t{size} + 1) {
  std::erase_if(edges_, [](Edge edge) { return edge.from == edge.to; });
  for (Edge& edge : edges_) {
    if (edge.from > edge.to) std::swap(edge.from, edge.to);
  }
  if (!std::is_sorted(edges_.begin(), edges_.end())) std::sort(edges_.begin(), edges_.end());
  edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
  for (const Edge edge : edges_) {
    ++first_[edge.from + 1];
    ++first_[edge.to + 1];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  neighbours_.resize(2 * edges_.size());
  std::vector<std::size_t> next = first_;
  for (EdgeId id = 0; id < edges_.size(); ++id) {
    neighbours_[next[edges_[id].from]++] = {edges_[id].to, id};
    neighbours_[next[edges_[id].to]++] = {edges_[id].from, id};
  }
}

std::span<const Graph::Neighbour> Graph::from(std::span<const Neighbour> list, Variable least) {
  return {std::ranges::lower_bound(list, least, {}, &Neighbour::variable), list.end()};
}

std::optional<EdgeId> Graph::find(Variable a, Variable b) const {
  const auto rest = from(neighbours(a), b);
  if (rest.empty() || rest.front().variable != b) return std::nullopt;
  return rest.front().edge;
}

std::vector<Variable> maximum_cardinality_order(const Graph& graph) {
  std::vector<Variable> order;
  std::vector<Variable> seen_neighbours(graph.size());
  std::vector<bool> visited(graph.size());
  struct Entry {
    Variable seen, variable;
    bool operator<(const Entry& other) const {
      return seen != other.seen ? seen < other.seen : variable > other.variable;
    }
  };
  std::priority_queue<Entry> queue;
  for (Variable root = 0; root < graph.size(); ++root) {
    queue.push({0, root});
    while (!queue.empty()) {
      const Variable v = queue.top().variable;
      queue.pop();
      if (visited[v]) continue;
      visited[v] = true;
      order.push_back(v);
      for (const auto& [u, edge] : graph.neighbours(v)) {
        if (!visited[u]) queue.push({++seen_neighbours[u], u});
      }
    }
  }
  return order;
}

std::vector<Variable> positions_in(const std::vector<Variable>& order) {
  std::vector<Variable> position(order.size());
  for (Variable i = 0; i < order.size(); ++i) position[order[i]] = i;
  return position;
}

bool is_chordal(const Graph& graph) {
  // Each variable's earlier neighbours must all be adjacent to the latest of them.
  const std::vector<Variable> position = positions_in(maximum_cardinality_order(graph));
  for (Variable v = 0; v < graph.size(); ++v) {
    std::optional<Variable> latest;
    for (const auto& [u, edge] : graph.neighbours(v)) {
      if (position[u] < position[v] && (!latest || position[u] > position[*latest])) latest = u;
    }
    if (!latest) continue;
    for (const auto& [u, edge] : graph.neighbours(v)) {
      if (position[u] < position[*latest] && !graph.find(u, *latest)) return false;
    }
  }
  return true;
}

}  // namespace maxqcn
