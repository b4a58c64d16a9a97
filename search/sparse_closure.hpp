// Closure on a graph's triangles that stores only its edges, so a long, narrow network may have any size. It
// reaches the same fixed point as Closure, which is quicker where a fair share of all pairs are edges.
#pragma once

#include <array>
#include <vector>

#include "qcn/chordal_order.hpp"
#include "qcn/limits.hpp"
#include "search/search.hpp"

namespace maxqcn {

class SparseClosure {
 public:
  using Mark = std::size_t;

  /// All relations are universal. The search is polled, and charged with the effort.
  SparseClosure(const Calculus& calculus, const Graph& graph, Search& search);

  Relation at(Edge edge) const { return relations_[side_of(edge)]; }
  /// Intersects an edge with `relation`, and closes. False if a relation would be empty; then only `undo`
  /// makes sense.
  bool refine(Edge edge, Relation relation);
  Mark mark() const { return trail_.size(); }
  void undo(Mark mark);

 private:
  using Side = ChordalOrder::Side;
  struct Change {
    Side side;
    Relation before;
  };

  Side side_of(Edge edge) const {
    return ChordalOrder::side_of(*graph_.find(edge.from, edge.to), edge.from, edge.to);
  }
  void store(Side side, Relation relation);
  bool narrow(Side side, Relation relation);
  bool revise(EdgeId edge);

  const Calculus& calculus_;
  const Graph& graph_;
  Search& search_;
  std::vector<Relation> relations_;  ///< By side.
  /// By the size of their relation, as in Closure.
  std::array<std::vector<EdgeId>, limits::base_relations + 1> queue_;
  unsigned queued_sizes_ = 0;
  std::vector<Change> trail_;
  std::size_t revisions_ = 0;
};

}  // namespace maxqcn
