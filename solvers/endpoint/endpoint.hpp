// The three searches of "Solving Over-Constrained Temporal Reasoning Problems Using Local Search".
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver endpoint_tabu_solver();
Solver endpoint_restart_solver();
Solver endpoint_weighting_solver();

}  // namespace maxqcn
