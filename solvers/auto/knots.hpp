// In a long timeline most links can take part in no contradiction at all. Each link orders some endpoints,
// a contradiction is a cycle of such orders, and every cycle lies within a strongly connected component of
// the endpoints. So only the links inside those components, the knots, need solving, each knot apart.
#pragma once

#include <vector>

#include "qcn/witness.hpp"
#include "search/objective.hpp"

namespace maxqcn {

/// Disjoint sets of an objective's pairs, each in increasing order.
using Knots = std::vector<std::vector<EdgeId>>;

/// Whether at least half the pairs want just some orders of endpoints. If not, there is seldom more than one
/// knot.
bool is_mostly_convex(const Objective& objective);

/// The least costs of the knots add up to the whole's. The calculus must be Allen's.
Knots find_knots(const Objective& objective, const Poll& poll);

/// `solved` has a relation for each pair of each knot, sorted by pair, and consistent within each knot.
/// The result costs no more on those pairs, and nothing on the others.
Timeline untangled(const Objective& objective, const Scenario& solved);

}  // namespace maxqcn
