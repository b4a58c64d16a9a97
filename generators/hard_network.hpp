// What makes a solvable network "hard": the standard complete method has trouble with it.
#pragma once

#include <cstdint>

#include "qcn/horn.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

/// Whether backtracking over `horn_splits` meets more than so many dead ends before it finds a solution.
/// The network must have one.
bool resists_backtracking(const Network& network, const Splits& horn_splits, std::uint64_t dead_ends);

}  // namespace maxqcn
