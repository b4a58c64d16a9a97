// The default solver. Local search finds good answers and SAT proves them; each alone fails somewhere.
#pragma once

#include "solvers/solver.hpp"

namespace maxqcn {

Solver auto_solver();

}  // namespace maxqcn
