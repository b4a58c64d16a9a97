// The hybrid evolutionary algorithm: Mensi, Condotta, Nouaouri, Sioutis and Ben Said, SETN 2018.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver eamq_solver();

}  // namespace maxqcn
