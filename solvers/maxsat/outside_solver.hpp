// Another MaxSAT solver in place of our own search, to compare encodings on the solvers that others use.
#pragma once

#include <string>

#include "sat/encoding.hpp"
#include "sat/wcnf.hpp"

namespace maxqcn {

/// Runs a MaxSAT program on the encoding, and checks its model and its cost. Its claim to have a proof is
/// taken only after a short search of our own has failed to refute it. Throws UserError, naming the
/// program, if it crashes or is caught in a falsehood.
void run_outside_solver(const std::string& command, WcnfForm form, const Encoding& encoding, Search& search);

}  // namespace maxqcn
