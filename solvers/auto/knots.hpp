// In a long timeline or a large map, most links can take part in no contradiction at all. A knot is a set of
// links that possible contradictions tie together. Only the knots need solving, and each apart.
#pragma once

#include <optional>
#include <vector>

#include "qcn/witness.hpp"
#include "search/objective.hpp"

namespace maxqcn {

/// Disjoint sets of an objective's pairs, each in increasing order.
using Knots = std::vector<std::vector<EdgeId>>;

/// Whether at least half the pairs want just some predicates true and some false. This and the next two need
/// a built-in calculus.
bool is_mostly_convex(const Objective& objective);

/// The least costs of the knots add up to the whole's. Nothing if finding them would take far more than
/// linear time.
std::optional<Knots> find_knots(const Objective& objective, const Poll& poll);

/// `solved` has a relation for each pair of each knot, sorted by pair, and consistent within each knot.
/// The result costs no more on those pairs, and nothing on the others.
Witness untangled(const Objective& objective, const Scenario& solved);

/// The same two steps, for each kind of calculus. `kept` has a convex relation for each pair.
Knots timeline_knots(const Objective& objective, const Poll& poll);
Witness untangled_timeline(const Objective& objective, const std::vector<Relation>& kept);
std::optional<Knots> map_knots(const Objective& objective, const Poll& poll);
Witness untangled_map(const Objective& objective, const std::vector<Relation>& kept);

/// Groups the pairs that have a home by their home.
Knots knots_by_home(const std::vector<std::optional<Variable>>& homes);

}  // namespace maxqcn
