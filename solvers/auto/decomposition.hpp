// Biconnected components share at most one variable, so their answers always fit together and their costs
// add up. Each is solved apart.
#pragma once

#include <optional>

#include "search/search.hpp"
#include "solvers/auto/knots.hpp"

namespace maxqcn {

/// Returns when every part is solved. With knots, only their pairs are split and solved.
void solve_parts(Search& search, std::optional<Knots> knots);

/// The same for a timeline's objective that leaves out terms of so much weight.
void solve_relaxed_parts(Search& search, Objective relaxed, Knots knots, Cost left_out);

}  // namespace maxqcn
