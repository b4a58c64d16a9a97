// Why a constraint had to go, and which hard constraints clash.
#pragma once

#include <optional>
#include <vector>

#include "search/result.hpp"

namespace maxqcn {

/// Constraints, by position in the network, that cannot all hold.
struct Conflict {
  std::vector<std::size_t> constraints;
  bool minimal = true;  ///< False if the budget ended before each was shown to be needed.
};

enum class Alternative { keeps_it, none, unknown };

struct Explanation {
  std::size_t constraint = 0;
  /// Kept constraints that contradict it, as a walk between its two variables. An empty list means that it
  /// contradicts itself. Nothing if it could have been kept, or if the budget ended first.
  std::optional<Conflict> against;
  bool could_be_kept = false;
  /// Whether another repair that costs no more keeps it.
  Alternative alternative = Alternative::unknown;
};

/// One for each violated constraint of the result. The time limit is for all of them together.
std::vector<Explanation> explain(const Network& network, const Result& result, const Budget& budget);

/// For a network whose hard constraints are known to conflict.
Conflict hard_conflict(const Network& network, const Budget& budget);

}  // namespace maxqcn
