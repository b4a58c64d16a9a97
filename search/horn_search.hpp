// Can every pair have its cheapest relation at once? Backtracking over Horn pieces with closure (Nebel,
// 1997), choosing pairs by their failures so far, with restarts. Each decision is a unit of work.
#pragma once

#include <optional>
#include <vector>

#include "qcn/closure.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn {

class HornSearch {
 public:
  /// The calculus must be built in.
  HornSearch(const ChordalProblem& problem, Search& search, Bounds& bounds);

  /// Carries on for so many decisions. Offers an answer that costs nothing beyond the constant, or
  /// proves that something must be violated; after either it does nothing.
  void run(Work decisions);
  /// The most decisions that have held at once.
  std::size_t deepest() const { return deepest_; }

 private:
  /// A restart comes after so many failures, and each later one after a quarter more.
  static constexpr Work first_patience = 100, patience_growth_divisor = 4;

  static constexpr Effort effort_of_open_edge = 3;

  struct Tables;
  struct Decision {
    Edge edge;
    Relation rest;
    Closure::Mark mark;
  };

  std::optional<EdgeId> select() const;
  bool refine(Edge edge, Relation relation);
  void decide();
  void restart();
  void conclude(bool consistent);

  const ChordalProblem& problem_;
  Search& search_;
  Bounds& bounds_;
  Closure closure_;
  const Tables* tables_ = nullptr;
  std::vector<EdgeId> open_;  ///< The edges whose relation is not Horn.
  std::vector<std::uint32_t> failures_;
  std::vector<Decision> path_;
  std::size_t deepest_ = 0;
  Work patience_ = first_patience, failures_since_restart_ = 0;
  bool concluded_ = false;
};

}  // namespace maxqcn
