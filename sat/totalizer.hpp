// The generalised totalizer (Bailleux and Boufkhad, 2003; Joshi, Martins and Manquinho, 2015).
#pragma once

#include <span>
#include <vector>

#include "sat/clauses.hpp"

namespace maxqcn {

/// In increasing order. When some true inputs weigh `value` together, its literal is forced true. Larger
/// sums count as the cap.
using Sums = std::vector<PartialSum>;

Sums add_sums(ClauseSink& sink, const Sums& left, const Sums& right, Cost cap);

/// A balanced tree over inputs, each given as its weight and its literal.
Sums totalize(ClauseSink& sink, std::span<const PartialSum> inputs, Cost cap);

}  // namespace maxqcn
