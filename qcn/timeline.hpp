// Integer intervals from Allen relations.
#pragma once

#include "qcn/witness.hpp"

namespace maxqcn {

constexpr Variable endpoint_of(Variable variable, allen::End end) {
  return 2 * variable + static_cast<Variable>(end);
}

/// Endpoints with the same `point`, a number below their count, coincide. Each arc leads from an endpoint
/// to a later one. Throws BadWitness if the arcs have a cycle.
Timeline timeline_in_order(const std::vector<Variable>& point, std::vector<Edge> arcs);

/// Small integer intervals that have every relation of the scenario, on any graph. Linear time.
/// Throws BadWitness if there are none.
Timeline timeline_of(Variable size, const Scenario& scenario);

/// The same order of endpoints, numbered 0, 1, 2, ...
Timeline ranked(const Timeline& timeline);

}  // namespace maxqcn
