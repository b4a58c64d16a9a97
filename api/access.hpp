// Between the public types and the ones that the solvers use.
#pragma once

#include "api/maxqcn/maxqcn.hpp"
#include "qcn/witness.hpp"

namespace maxqcn {

struct LibraryAccess {
  static const Network& network_of(const Problem& problem);
  static Problem problem_of(Network network);
};

}  // namespace maxqcn
