// The greedy builders' tuning values.
#pragma once

#include <cstddef>

#include "search/result.hpp"

namespace maxqcn::greedy_tuning {

/// The arcs that are followed for one wish. A true link is settled nearby, and a wrong one between distant
/// events only after a walk along all that lies between them.
inline constexpr std::size_t usual_patience = 8000;
/// Every so many drafts the patience is greater, and doubles each time, so that no true link stays out for
/// good.
inline constexpr std::size_t patient_period = 4;
/// The effort that a draft may take: several times what real networks need.
inline constexpr Effort spare_effort = 2'000'000, effort_for_each_wish = 4'000;
/// The first draft of a very large block gets less, since nothing else can start before it.
inline constexpr Effort most_first_effort = 200'000'000, least_effort_for_each_wish = 600;

/// A timeline of more variables than the first is laid out by peeling, where a smaller one starts from the
/// last draft. One of more than the second can be so long that its far links matter.
inline constexpr Variable most_unpeeled = 24, most_short = 300;
/// A timeline is dense if each variable is linked to one in so many of the others. If it has no more
/// variables than the second, a table of all pairs of endpoints is quick.
inline constexpr Variable dense_divisor = 4, most_densely_drafted = 1000;
/// Wrong links are about one in a hundred in annotated text, so peeling starts there.
inline constexpr double first_peeled_share = 0.01, most_peeled_share = 0.25;
/// A link whose detours take more steps than this to find is as remote as any. The first few steps say
/// nothing.
inline constexpr std::size_t most_detour_steps = 1000, harmless_detour_steps = 100;
/// So many links show whether most are remote.
inline constexpr std::size_t sampled_detours = 200;
/// One draft in so many tries the way of treating remote links that has done worse.
inline constexpr std::size_t trial_period = 4;
/// With more neighbours than this, every link has detours, and finding them takes long.
inline constexpr std::size_t most_neighbours_for_detours = 24;

/// A map's draft is cramped if it refuses unseen more than one wish in so many.
inline constexpr std::size_t wishes_for_each_unseen = 200;
/// Closure on a table of all pairs is the quicker while it has at most so many cells for each edge.
inline constexpr std::size_t most_cells_for_each_edge = 64;

inline constexpr Effort effort_of_triangle = 4, effort_of_wish = 200, effort_of_arc = 6, effort_of_push = 60;

}  // namespace maxqcn::greedy_tuning
