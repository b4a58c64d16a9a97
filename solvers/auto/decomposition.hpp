// Biconnected components share at most one variable, so their answers always fit together and their costs
// add up. Each is solved apart.
#pragma once

#include <optional>

#include "search/search.hpp"
#include "solvers/auto/knots.hpp"

namespace maxqcn {

/// Returns when every part is solved. With knots, only their pairs are split and solved. The objective is the
/// search's, or for a timeline with knots, one that leaves out terms of so much weight.
void solve_parts(Search& search, const Objective& objective, const std::optional<Knots>& knots,
                 Cost left_out = 0);

}  // namespace maxqcn
