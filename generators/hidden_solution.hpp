// Arrangements to plant in a random network, so that it is known to be consistent.
#pragma once

#include <functional>

#include "generators/random.hpp"
#include "qcn/network.hpp"
#include "qcn/witness.hpp"

namespace maxqcn {

/// The relation that holds on a pair.
using HiddenSolution = std::function<Base(Edge)>;

/// Intervals whose endpoints are uniform on 2 * size places.
Timeline random_timeline(Variable size, Random& random);

/// What one of Allen's relations is in a built-in calculus: between intervals, their starts, or intervals as
/// regions.
Base seen_in(CalculusKind kind, Base allen_relation);

/// Random geometry for a built-in calculus: intervals, their starts as points, or intervals as regions.
HiddenSolution hide_solution(const Calculus& calculus, Variable size, Random& random);

}  // namespace maxqcn
