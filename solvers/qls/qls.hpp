// Qualitative Local Search: Condotta, Mensi, Nouaouri, Sioutis and Ben Said, AIMSA 2016.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver qls_solver();

}  // namespace maxqcn
