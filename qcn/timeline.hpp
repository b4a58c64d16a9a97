// Integer intervals from Allen relations.
#pragma once

#include "qcn/witness.hpp"

namespace maxqcn {

/// Small integer intervals that have every relation of the scenario, on any graph. Linear time.
/// Throws BadWitness if there are none.
Timeline timeline_of(Variable size, const Scenario& scenario);

/// The same order of endpoints, numbered 0, 1, 2, ...
Timeline ranked(const Timeline& timeline);

}  // namespace maxqcn
