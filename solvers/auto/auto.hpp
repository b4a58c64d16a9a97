// The default solver. Local search finds good answers and SAT proves them; each alone fails somewhere.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver auto_solver();

/// Tests lower these, to reach each step on networks that brute force can solve.
struct AutoThresholds {
  Variable intervals_for_knots = 100;
  std::size_t knot_for_far_links = 3000;  ///< In pairs.
  std::size_t detour_reach = 600;
};

void solve_automatically(Search& search, const AutoThresholds& thresholds = {});

}  // namespace maxqcn
