// Do fresh runs retrace recorded ones?
#pragma once

#include <string>
#include <vector>

#include "harness/store.hpp"

namespace maxqcn {

struct Comparison {
  std::size_t matching = 0;
  std::size_t timed = 0;                ///< Runs with a time limit, which no two machines repeat exactly.
  std::size_t unrecorded = 0;           ///< Runs that the recorded results lack.
  std::vector<std::string> mismatches;  ///< Each with its likely cause.
};

/// Two runs match if they improve at the same work to the same costs, as far as the shorter one goes, and
/// agree on any proof within that work.
Comparison compare_runs(const Plan& plan, const Store& fresh, const Store& recorded);

}  // namespace maxqcn
