// Solves one biconnected component, in rounds of growing length. Local search, core-guided search and
// refutation take turns and share their bounds. Turns are measured in work, so a run is reproducible.
#pragma once

#include <memory>
#include <optional>

#include "sat/core_search.hpp"
#include "sat/linear_search.hpp"
#include "search/horn_search.hpp"
#include "solvers/anneal/anneal.hpp"
#include "solvers/hitting_set/drop_search.hpp"

namespace maxqcn {

class BlockSolver {
 public:
  /// `first_turn` is in conflicts.
  BlockSolver(Objective objective, Work first_turn, Search& search, std::function<void()> on_change);

  /// A first answer, at once: every variable equal. Hard constraints may rule it out.
  void start();
  void play_round();

  const Bounds& bounds() const { return bounds_; }
  /// The best answer's relations, on the block's own variables: for intervals, on its constrained pairs
  /// and no others. There must be an answer.
  Scenario scenario() const;

 private:
  struct Engines {
    std::optional<Annealer> annealer;
    std::optional<ChordalProblem> problem;
    std::unique_ptr<Encoding> encoding;
    std::size_t clauses = 0;
    std::optional<DropSearch> dropper;
    std::optional<HornSearch> backtracker;
    std::optional<CoreSearch> core;
    std::optional<LinearSearch> refuter;
  };

  bool is_timeline() const { return objective_.calculus->kind() == CalculusKind::allen; }
  bool proof_in_reach() const;
  void anneal();
  void search_locally();
  bool encode();
  void prove();
  void backtrack();

  Objective objective_;
  Search& search_;
  Bounds bounds_;
  Cost unit_;
  std::unique_ptr<Engines> engines_;  ///< Freed when the bounds meet.
  Work turn_;
  Work moves_ = 0;
  bool too_large_ = false;

  bool cores_keep_up_ = true;
};

}  // namespace maxqcn
