// The patchwork property: two closed scenarios that agree on the variables that they share always fit into
// one. Only then does a chordal graph's closure speak for all pairs, and only then may a network be solved in
// parts. Branching time lacks it.
#pragma once

#include "qcn/calculus.hpp"

namespace maxqcn {

/// Searches the composition table for two scenarios that do not fit. False if there are such, and also if the
/// table is so irregular that a search of some hundredths of a second cannot rule them out.
bool prove_patchwork(const Calculus& calculus);

}  // namespace maxqcn
