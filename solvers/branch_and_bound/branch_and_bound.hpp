// Medusa: Condotta, Mensi, Nouaouri, Sioutis and Ben Said, ICTAI 2015.
#pragma once

#include "search/solver.hpp"

namespace maxqcn {

Solver branch_and_bound_solver();

}  // namespace maxqcn
