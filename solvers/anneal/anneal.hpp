// Simulated annealing on the order of endpoints. A move lifts one interval and draws its new place from all
// of them at once, with probability proportional to exp(-cost / T). The search runs in episodes of
// growing length, each from a random order. Where many constraints must be violated, an episode cools slowly.
// Where few must, it stays cold and presses on the violated ones: they count for more the longer they stay
// so.
#pragma once

#include <vector>

#include "search/moves/endpoint_order.hpp"
#include "search/solver.hpp"
#include "solvers/anneal/tuning.hpp"

namespace maxqcn {

class Annealer {
 public:
  Annealer(const Objective& objective, Search& search, Bounds& bounds);

  /// Carries on for so many moves, or until the bounds meet.
  void run(Work moves);

 private:
  void set_temperature(double temperature);
  void start_episode(bool pressed);
  void press();
  void start_sweep();
  void move(Variable variable);

  const Objective& objective_;
  Search& search_;
  Bounds& bounds_;
  EndpointOrder order_;
  Variable next_ = 0;
  unsigned sweep_ = 0, sweeps_ = annealing::first_sweeps;
  bool pressed_ = true;
  std::vector<double> pressure_;     // By pair.
  std::vector<std::uint32_t> odds_;  // By guide cost above the least.
};

Solver anneal_solver();

}  // namespace maxqcn
