// Simulated annealing on the order of endpoints. A move lifts one interval and draws its new place from all
// of them at once, with probability proportional to exp(-cost / T).
#pragma once

#include <vector>

#include "solvers/shared/endpoint_order.hpp"
#include "solvers/solver.hpp"

namespace maxqcn {

class Annealer {
 public:
  Annealer(const Objective& objective, Search& search, Bounds& bounds);

  /// Carries on for so many moves, or until the bounds meet.
  void run(Work moves);

 private:
  void start_sweep();
  void move(Variable variable);

  Search& search_;
  Bounds& bounds_;
  Variable size_;
  EndpointOrder order_;
  Variable next_ = 0;
  unsigned sweep_ = 0, sweeps_ = 100;
  std::vector<std::uint32_t> odds_;  // By guide cost above the least.
};

Solver anneal_solver();

}  // namespace maxqcn
