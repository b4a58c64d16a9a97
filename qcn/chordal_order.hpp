// A chordal graph, built up one variable at a time so that the earlier neighbours of each form a clique.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "qcn/graph.hpp"

namespace maxqcn {

class ChordalOrder {
 public:
  /// An edge in one direction: twice its number, and one more if it is read from its higher variable.
  using Side = std::uint32_t;
  static constexpr Side side_of(EdgeId edge, Variable from, Variable to) {
    return 2 * edge + (from < to ? 0 : 1);
  }
  static constexpr Side opposite(Side side) { return side ^ 1U; }

  struct Earlier {
    Variable variable;
    Side side;  ///< Read towards it.
  };

  explicit ChordalOrder(const Graph& chordal);

  const std::vector<Variable>& variables() const { return order_; }
  /// The latest comes last.
  std::span<const Earlier> earlier_than(Variable v) const {
    return std::span(earlier_).first(first_[position_[v] + 1]).subspan(first_[position_[v]]);
  }
  std::size_t triangles() const { return triangles_; }

  /// Takes each earlier neighbour u of v in turn. It calls `triangle(vu, uw, vw)` for each earlier one w, and
  /// then `done(vu)`.
  template <class Triangle, class Done>
  void for_each_triangle_at(Variable v, Triangle&& triangle, Done&& done) {
    for (const auto [u, vu] : earlier_than(v)) {
      for (const auto [w, uw] : earlier_than(u)) {
        if (row_[w] != no_side) triangle(vu, uw, row_[w]);
      }
      done(vu);
      row_[u] = vu;
    }
    for (const Earlier& neighbour : earlier_than(v)) row_[neighbour.variable] = no_side;
  }
  template <class Triangle>
  void for_each_triangle_at(Variable v, Triangle&& triangle) {
    for_each_triangle_at(v, triangle, [](Side) {});
  }

 private:
  static constexpr Side no_side = std::numeric_limits<Side>::max();

  std::vector<Variable> order_, position_;
  std::vector<Earlier> earlier_;
  std::vector<std::size_t> first_{0};  // By position.
  std::vector<Side> row_;              // Scratch, by variable.
  std::size_t triangles_ = 0;
};

}  // namespace maxqcn
