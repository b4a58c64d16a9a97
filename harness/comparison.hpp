// Do fresh runs retrace recorded ones? Where they cannot be expected to, do their bounds at least agree?
#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/store.hpp"

namespace maxqcn {

struct Comparison {
  std::size_t matching = 0;
  std::size_t timed = 0;       ///< Runs with a time limit, which no two machines repeat exactly.
  std::size_t unrecorded = 0;  ///< Runs that the recorded results lack.
  /// Runs whose paths differ with good reason, by that reason and then by solver.
  std::map<std::string, std::map<std::string, std::size_t>> excused;
  std::vector<std::string> mismatches;  ///< Each with its likely cause.
};

/// Two runs match if they improve at the same work to the same costs, as far as the shorter one goes, and
/// agree on any proof within that work. Besides, no fresh run of any kind may find a cost below a recorded
/// lower bound for its network, or prove a bound above a recorded cost.
Comparison compare_runs(const Plan& plan, const Store& fresh, const Archive& recorded);

}  // namespace maxqcn
