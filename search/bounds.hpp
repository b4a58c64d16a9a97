#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "qcn/witness.hpp"
#include "search/objective.hpp"

namespace maxqcn {

/// The best answer and the best proof so far, for a network or a part of one.
class Bounds {
 public:
  /// `on_change` may throw, to end the search.
  explicit Bounds(
      const Objective& objective, std::function<void()> on_change = [] {})
      : upper_(objective.hard_weight),
        lower_(std::min(objective.constant, upper_)),
        on_change_(std::move(on_change)) {}

  /// The best answer's cost; the objective's hard weight until there is one.
  Cost upper() const { return upper_; }
  Cost lower() const { return lower_; }
  bool closed() const { return lower_ >= upper_; }
  const std::optional<Witness>& witness() const { return witness_; }

  /// Calls `make_witness` only if the cost is an improvement.
  template <class MakeWitness>
  void offer(Cost cost, MakeWitness&& make_witness) {
    if (cost >= upper_) return;
    witness_ = make_witness();
    upper_ = cost;
    on_change_();
  }

  /// For a solver that puts its witness together only at the end.
  void replace_witness(Witness witness) { witness_ = std::move(witness); }

  /// No answer that beats the best one costs less than `bound`.
  void prove(Cost bound) {
    bound = std::min(bound, upper_);
    if (bound <= lower_) return;
    lower_ = bound;
    on_change_();
  }

 private:
  Cost upper_, lower_;
  std::optional<Witness> witness_;
  std::function<void()> on_change_;
};

}  // namespace maxqcn
