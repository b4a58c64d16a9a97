// Algebraic closure (path consistency) on the complete graph or a chordal one, incremental, with undo.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <vector>

#include "qcn/limits.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

/// `plain` is the scalar oracle. Both reach the same fixed point.
enum class Kernel { vectorised, plain };

class Closure {
 public:
  using Mark = std::size_t;

  /// Universal relations on the complete graph. Throws UserError past limits::matrix_variables.
  Closure(const Calculus& calculus, Variable size, Kernel kernel = Kernel::vectorised);
  /// Universal relations on the graph's edges. Only its triangles are closed.
  Closure(const Calculus& calculus, const Graph& graph, Kernel kernel = Kernel::vectorised);

  /// The relation on an edge.
  Relation at(Variable i, Variable j) const { return cells_[i * stride_ + j]; }
  Relation at(Edge edge) const { return at(edge.from, edge.to); }

  /// Intersects an edge with `relation`, leaving the consequences to `propagate`. False, and no change, if
  /// the edge would be empty.
  bool narrow(Variable i, Variable j, Relation relation);
  /// Closes the network. False if a relation would be empty; then only `undo` makes sense.
  bool propagate();
  bool refine(Edge edge, Relation relation) { return narrow(edge.from, edge.to, relation) && propagate(); }

  /// After `propagate` has failed: three variables whose relations contradict each other.
  std::array<Variable, 3> failed_triangle() const { return failed_; }

  /// Changes are recorded from the first mark on. Mark closed states only.
  Mark mark() {
    assert(queued_sizes_ == 0);
    recording_ = true;
    return trail_.size();
  }
  void undo(Mark mark);

  /// `poll` is called every few thousand revisions. If it throws, the closure is of no further use.
  void set_poll(Poll poll) { poll_ = std::move(poll); }

 private:
  friend struct ClosureKernels;
  struct Cell {
    std::uint16_t i, j;  // Enough for limits::matrix_variables.
  };
  struct Change {
    Cell cell;
    Relation before;
  };

  Closure(const Calculus& calculus, Variable size, Kernel kernel, Relation initial);
  void store(Cell cell, Relation relation) {
    cells_[cell.i * stride_ + cell.j] = relation;
    cells_[cell.j * stride_ + cell.i] = calculus_->converse(relation);
  }
  void shrink(Cell cell, Relation before, Relation after) {
    assert(before == at(cell.i, cell.j) && after != before && after.subset_of(before) && !after.empty());
    if (recording_) trail_.push_back({cell, before});
    store(cell, after);
    queue_[after.size()].push_back(cell);
    queued_sizes_ |= 1U << after.size();
  }
  bool pop(Cell& cell);
  void clear_queue();

  const Calculus* calculus_;
  Variable size_;
  std::size_t stride_;
  Kernel kernel_;
  /// The empty relation stands for "no edge": on the diagonal, off the graph and in a row's padding.
  std::vector<Relation> cells_;
  /// The pairs to revise, by the size of their relation: small ones prune the most, so they go first. A pair
  /// is queued again whenever it shrinks, which makes its older entries stale.
  std::array<std::vector<Cell>, limits::base_relations + 1> queue_;
  unsigned queued_sizes_ = 0;  ///< Bit s is set while `queue_[s]` has entries.
  std::vector<Change> trail_;
  bool recording_ = false;
  std::array<Variable, 3> failed_{};
  Poll poll_;
  unsigned revisions_ = 0;
};

/// Narrows the closure to every constraint of the network and closes it. False if that empties a relation.
bool close_network(const Network& network, Closure& closure);

}  // namespace maxqcn
