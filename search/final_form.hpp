// Solvers give a witness in whichever form they work with. Users get the one that is simplest to check.
#pragma once

#include "qcn/witness.hpp"

namespace maxqcn {

/// Small integers for intervals. Otherwise a scenario on a chordal graph, or a sparse one where that graph
/// would be too large. Throws BadWitness if it finds the witness inconsistent.
Witness final_form(const Network& network, const Witness& witness);

}  // namespace maxqcn
