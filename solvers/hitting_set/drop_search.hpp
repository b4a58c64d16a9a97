// Local search over which constraints to drop, for any calculus. Each contradiction found so far must lose a
// constraint. When a choice does that more cheaply than the best answer, SAT either completes it to an answer
// or finds one more contradiction. No scenario is kept, so the pairs without a constraint never get in the
// way.
#pragma once

#include "sat/encoding.hpp"
#include "search/solver.hpp"
#include "solvers/hitting_set/hitting_set.hpp"

namespace maxqcn {

class DropSearch {
 public:
  DropSearch(const Encoding& encoding, Search& search, Bounds& bounds);

  /// Carries on for about so much effort, or until the bounds meet.
  void run(Effort effort);
  /// If another search has done better, goes on from what that drops.
  void take_up_best_answer();

 private:
  void try_choice(Work conflicts);

  const Encoding& encoding_;
  Search& search_;
  Bounds& bounds_;
  std::unique_ptr<SatSolver> solver_;
  HittingSet dropped_;
  std::vector<HittingSet::Element> order_;  ///< In which the constraints are assumed.
  Cost to_beat_;
};

Solver hitting_set_solver();

}  // namespace maxqcn
