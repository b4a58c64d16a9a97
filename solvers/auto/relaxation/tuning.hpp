// The relaxation's tuning values. Temperatures and gaps are in units of the mean soft weight. At temperature
// T, a relation that costs T more is half as likely.
#pragma once

#include <cstddef>

#include "search/result.hpp"

namespace maxqcn::pricing {

/// Warm enough for prices to move by a whole weight in a few sweeps, and cool enough that cuts are violated.
inline constexpr double first_temperature = 0.08;
/// After each round, and after one that found no cut.
inline constexpr double cooling = 0.75, calm_cooling = 0.4;
/// A round that adds more than this share of the cuts has more to find, and cools only every other time.
inline constexpr double busy_share = 0.3;
/// A pass ends when the heat costs the bound less than this share of the gap.
inline constexpr double negligible_loss = 0.02;
/// A round of the first pass has so many sweeps. Each later pass has more, and starts cooler.
inline constexpr unsigned first_sweeps = 6, sweep_growth = 3, most_sweeps = 100'000;
inline constexpr double restart_cooling = 0.6;
/// Rounding gets this share of the effort.
inline constexpr double rounding_share = 0.25;

/// Sweeps stop early once prices change by less than this, in temperatures and on average.
inline constexpr double calm_change = 0.002;
/// The odds are worked out afresh from the exact prices after so many sweeps.
inline constexpr unsigned sweeps_between_refreshes = 16;
/// A small step is lengthened by this much, as in successive over-relaxation.
inline constexpr double overshoot = 0.5;
/// A cut without a price is forgotten after so many rounds.
inline constexpr unsigned most_idle_rounds = 2;

/// A cut that is violated by less would hardly move the bound.
inline constexpr double least_violation = 0.02;
/// A relation less likely than this is not worth a triangle's attention.
inline constexpr double least_significant = 0.04;
/// The links that a round's searches for cycles may follow, for each pair and sweep.
inline constexpr std::size_t cycle_steps = 20;
/// Among cycles that are equally violated the shortest is best. A link counts for this many times the share
/// of pairs that the latest draft violates, so a cycle is long where it uses up more than its share of the
/// others.
inline constexpr double link_length = 0.25;
/// A cycle that is closed by a denied predicate has no other denial, so the search for it has half the
/// states.
inline constexpr double liking_for_assertions = 0.9;

/// A node of the branching has at most so many rounds, of so many sweeps.
inline constexpr unsigned node_rounds = 8, node_sweeps = 16;
/// It is cooled until the heat costs its bound no more than this share of what the bound lacks.
inline constexpr double node_loss = 0.7;
/// It branches once a round gains less than this share of that.
inline constexpr double least_node_gain = 0.15;
/// Each open node keeps its own prices. A search that goes deeper than this would never end anyway.
inline constexpr std::size_t most_branching_bytes = 200'000'000;

/// Estimates of effort, fitted to measured times.
inline constexpr Effort effort_of_member = 4, effort_of_quad = 2, effort_of_refreshed_relation = 5,
                        effort_of_triangle = 8, effort_of_triangle_test = 6, effort_of_summary = 60,
                        effort_of_new_cut = 150, effort_of_cycle_step = 22;

}  // namespace maxqcn::pricing
