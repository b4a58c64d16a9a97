// Raises the relaxation's bound, and rounds its prices to answers. A round adds the violated cuts, balances
// the prices and cools. A pass is the rounds from warm to cold. The first is quick, which is enough wherever
// the linear program has a whole answer. Each later one takes longer, and comes nearer to its optimum.
#pragma once

#include <optional>

#include "solvers/auto/relaxation/cuts.hpp"

namespace maxqcn {

class Ascent {
 public:
  /// The graph has the objective's pairs, and may have more edges. The greedy builder must have made a draft.
  /// With a proof, its edges must be among the block's, and only a timeline can have cycles.
  Ascent(const Objective& objective, Graph graph, bool seek_cycles, Greedy& greedy, Search& search,
         Bounds& bounds, proof::BlockProof* proof = nullptr);
  Ascent(const Ascent&) = delete;
  Ascent& operator=(const Ascent&) = delete;

  void play_round();

  const Relaxation& relaxation() const { return relaxation_; }
  Cost best_bound() const { return best_bound_; }
  /// The passes that have ended.
  unsigned passes() const { return passes_; }
  /// The share of the gap that the last of them closed.
  double last_gain() const { return last_gain_; }

 private:
  void end_pass();

  Graph graph_;
  Greedy& greedy_;
  Search& search_;
  Bounds& bounds_;
  proof::BlockProof* proof_;
  Relaxation relaxation_;
  std::optional<CycleFinder> cycles_;
  unsigned passes_ = 0, sweeps_;
  double temperature_, first_temperature_;
  bool lingered_ = false;
  Cost best_bound_;
  double gap_before_pass_ = 0, last_gain_ = 1;
  Effort pricing_effort_ = 0, rounding_effort_ = 0;
};

}  // namespace maxqcn
