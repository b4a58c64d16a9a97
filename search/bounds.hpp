// How the searches of one run share what they find.
#pragma once

#include <algorithm>
#include <cassert>
#include <functional>
#include <optional>
#include <utility>

#include "qcn/witness.hpp"
#include "search/objective.hpp"

namespace maxqcn {

struct CostedWitness {
  Cost cost = 0;
  Witness witness;
};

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
  bool answered() const { return witness_ || promised(); }
  bool promised() const { return assemble_ != nullptr; }
  /// Not while an answer is only promised.
  const std::optional<Witness>& witness() const {
    assert(!promised());
    return witness_;
  }

  /// Calls `make_witness` only if the cost is an improvement.
  template <class MakeWitness>
  void offer(Cost cost, MakeWitness&& make_witness) {
    if (cost >= upper_) return;
    witness_ = make_witness();
    assemble_ = nullptr;
    upper_ = cost;
    on_change_();
  }

  /// For an answer that is too slow to put together at each improvement. `assemble` must own what it reads,
  /// since it may be called after the solver has ended. Its answer costs `cost` or less.
  void promise(Cost cost, std::function<CostedWitness()> assemble) {
    if (cost >= upper_) return;
    assemble_ = std::move(assemble);
    upper_ = cost;
    on_change_();
  }
  /// Puts a promised answer together.
  void collect() {
    if (!promised()) return;
    CostedWitness answer = std::exchange(assemble_, nullptr)();
    witness_ = std::move(answer.witness);
    if (answer.cost >= upper_) return;
    upper_ = answer.cost;
    on_change_();
  }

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
  std::function<CostedWitness()> assemble_;
  std::function<void()> on_change_;
};

}  // namespace maxqcn
