// The default solver. Local search finds good answers, and a relaxation and SAT prove them. Each alone fails
// somewhere.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

namespace proof {
class Certificate;
}

Solver auto_solver();

/// An answer to have in hand, since setting up takes a while and a limit may come first.
void offer_all_equal(Search& search);

/// With a certificate, the calculus must be built in.
void solve_automatically(Search& search, proof::Certificate* certificate = nullptr);

}  // namespace maxqcn
