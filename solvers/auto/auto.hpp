// The default solver. Local search finds good answers, and a relaxation and SAT prove them. Each alone fails
// somewhere.
#pragma once

#include "search/solver.hpp"
#include "solvers/auto/decomposition.hpp"

namespace maxqcn {

Solver auto_solver();

/// With proofs, the calculus must be built in.
void solve_automatically(Search& search, const StartProofs& start_proofs = nullptr);

}  // namespace maxqcn
