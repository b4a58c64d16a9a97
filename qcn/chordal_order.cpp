// Maximum cardinality search gives such an order.
#include "qcn/chordal_order.hpp"

#include <algorithm>

namespace maxqcn {

ChordalOrder::ChordalOrder(const Graph& chordal)
    : order_(maximum_cardinality_order(chordal)),
      position_(positions_in(order_)),
      row_(chordal.size(), no_side) {
  earlier_.reserve(chordal.edges().size());
  for (const Variable v : order_) {
    for (const auto [u, edge] : chordal.neighbours(v)) {
      if (position_[u] < position_[v]) earlier_.push_back({u, side_of(edge, v, u)});
    }
    const std::span<Earlier> own = std::span(earlier_).subspan(first_.back());
    std::ranges::sort(own, {}, [&](const Earlier& neighbour) { return position_[neighbour.variable]; });
    triangles_ += (own.size() * own.size() - own.size()) / 2;
    first_.push_back(earlier_.size());
  }
}

}  // namespace maxqcn
