// MAX-QCN as partial MaxSAT: Condotta, Nouaouri and Sioutis, KR 2016.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver maxsat_solver();

}  // namespace maxqcn
