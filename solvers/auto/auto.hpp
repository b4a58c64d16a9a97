// The default solver. Local search finds good answers, and a relaxation and SAT prove them. Each alone fails
// somewhere.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver auto_solver();

void solve_automatically(Search& search);

}  // namespace maxqcn
