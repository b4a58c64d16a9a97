// The default solver. Local search finds good answers and SAT proves them; each alone fails somewhere.
#pragma once

#include "solvers/solver.hpp"

namespace maxqcn {

Solver auto_solver();

/// A timeline of at least `least_for_knots` intervals is cut down to its knots first.
void solve_in_parts(Search& search, Variable least_for_knots = 100);

}  // namespace maxqcn
