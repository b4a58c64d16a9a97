// Simulated annealing, in episodes of growing length. Where many constraints must be violated, an episode
// cools slowly. Where few must, it stays cold and presses on the violated ones: they count for more the
// longer they stay so. An annealer either starts each episode afresh, or reheats a good answer just enough to
// change it.
#pragma once

#include <functional>
#include <vector>

#include "search/solver.hpp"
#include "solvers/anneal/walk.hpp"

namespace maxqcn {

class Annealer {
 public:
  /// Gives the arrangement that the next episode is to start from.
  using Start = std::function<const Witness&()>;

  /// Without `start`, episodes start at random.
  Annealer(std::unique_ptr<Walk> walk, const Objective& objective, Search& search, Bounds& bounds,
           Start start = {});

  /// Carries on for about so much effort, or until the bounds meet. Each move is a unit of work.
  void run(Effort effort);
  /// The least cost that this annealer has reached itself.
  Cost least() const { return std::min(least_, least_of_episode_); }
  /// Whether its last sweep made a large gain on all before it. True until it has made one.
  bool descending() const { return descending_; }

 private:
  void set_temperature(double temperature);
  void set_multiplier(EdgeId pair);
  void plan_next_episode();
  void start_episode();
  void press();
  void insist_on_hard_constraints();
  double temperature() const;
  void start_sweep();
  void offer();

  std::unique_ptr<Walk> walk_;
  const Objective& objective_;
  Search& search_;
  Bounds& bounds_;
  Start start_;
  std::size_t next_site_ = 0;
  unsigned sweep_ = 0, sweeps_;
  bool pressed_, descending_ = true;
  double hottest_, temperature_ = 0;
  Cost least_, least_of_episode_, start_cost_ = 0, least_before_sweep_;
  std::vector<float> pressure_, firmness_;  ///< By pair. A hard constraint grows firmer while it is broken.
  std::vector<Guide> multipliers_;
  Odds odds_;
};

Solver anneal_solver();

}  // namespace maxqcn
