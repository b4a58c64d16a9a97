// Solves a map as if its regions were intervals on a line. That is too narrow for most maps, but takes a nest
// of any depth in its stride, however widely it is linked. Its answers hold for the map, and its bounds do
// not.
#pragma once

#include "solvers/auto/block_solver.hpp"

namespace maxqcn {

class Embedding {
 public:
  /// Offers a first answer to `bounds`, and then each better one.
  Embedding(const Objective& map, Search& search, Bounds& bounds);

  void play_round() { solver_.play_round(); }
  /// Whether no better intervals are left to find.
  bool exhausted() const { return own_bounds_.closed(); }

 private:
  void pass_on();

  const Objective& map_;
  Bounds& bounds_;
  Objective line_;
  Bounds own_bounds_;
  BlockSolver solver_;
};

}  // namespace maxqcn
