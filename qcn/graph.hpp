// The graph of a network's pairs, with its triangles and the test for chordality.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace maxqcn {

using Variable = std::uint32_t;
using EdgeId = std::uint32_t;

/// Long computations call this now and then. It stops them by throwing.
using Poll = std::function<void()>;

struct Edge {
  Variable from = 0, to = 0;
  auto operator<=>(const Edge&) const = default;
};

constexpr Variable other_end(Edge edge, Variable end) { return end == edge.from ? edge.to : edge.from; }

/// For a loop whose steps are too quick to poll at each.
constexpr bool is_time_to_poll(std::size_t step) {
  constexpr std::size_t period = 4096;
  return step % period == period - 1;
}
inline void poll_now_and_then(const Poll& poll, std::size_t step) {
  if (is_time_to_poll(step) && poll) poll();
}

/// An undirected graph. Edges have from < to, and are numbered in sorted order.
class Graph {
 public:
  struct Neighbour {
    Variable variable;
    EdgeId edge;
  };
  /// With i < j < k.
  struct Triangle {
    EdgeId ij, jk, ik;
  };

  Graph() = default;
  /// Takes edges in any order and direction. Repeats and self-loops are ignored.
  Graph(Variable size, std::vector<Edge> edges);

  Variable size() const { return size_; }
  const std::vector<Edge>& edges() const { return edges_; }
  /// In increasing order of variable.
  std::span<const Neighbour> neighbours(Variable v) const {
    return {neighbours_.data() + first_[v], first_[v + 1] - first_[v]};
  }
  std::optional<EdgeId> find(Variable a, Variable b) const;

  /// In order of (i, j, k).
  template <class Visit>
  void for_each_triangle(Visit&& visit) const {
    for (EdgeId ij = 0; ij < edges_.size(); ++ij) {
      // Walk the shorter list and search the longer, so that a hub costs no more than its triangles.
      const auto of_i = later_neighbours(edges_[ij].from, edges_[ij].to);
      const auto of_j = later_neighbours(edges_[ij].to, edges_[ij].to);
      const bool walk_i = of_i.size() <= of_j.size();
      auto rest = walk_i ? of_j : of_i;
      for (const Neighbour& k : walk_i ? of_i : of_j) {
        if (!rest.empty() && rest.front().variable < k.variable) rest = from(rest, k.variable);
        if (rest.empty() || rest.front().variable != k.variable) continue;
        visit(walk_i ? Triangle{ij, rest.front().edge, k.edge} : Triangle{ij, k.edge, rest.front().edge});
        rest = rest.subspan(1);
      }
    }
  }

 private:
  static std::span<const Neighbour> from(std::span<const Neighbour> list, Variable least);
  std::span<const Neighbour> later_neighbours(Variable v, Variable than) const {
    return from(neighbours(v), than + 1);
  }

  Variable size_ = 0;
  std::vector<Edge> edges_;
  std::vector<std::size_t> first_{0};
  std::vector<Neighbour> neighbours_;
};

/// Maximum cardinality search (Tarjan and Yannakakis, 1984): the variables in the order visited, ties to
/// the lowest. Its reverse eliminates a chordal graph without fill.
std::vector<Variable> maximum_cardinality_order(const Graph& graph);

/// The position of each variable in `order`.
std::vector<Variable> positions_in(const std::vector<Variable>& order);

bool is_chordal(const Graph& graph);

}  // namespace maxqcn
