// The default solver's tuning values. Those of its parts are in their own folders.
#pragma once

#include "search/result.hpp"

namespace maxqcn::auto_tuning {

/// Where more than one pair in so many is linked, a network is seldom more than one knot.
inline constexpr std::size_t least_pairs_for_each_link = 4;
/// Untangling takes time after the limit, and gains nothing where one knot has more of the pairs than this.
inline constexpr std::size_t most_knotted_percent = 90;
/// A map on which each link takes more steps than this to check is given up as one knot. The rate shows
/// early, so the steps are granted link by link, after a head start of some links for a dense corner.
inline constexpr std::size_t most_knot_steps = 2000, knot_head_start_divisor = 50,
                             least_knot_head_start = 2000;
/// On a map of more pairs than this, the first draft can take long enough for a limit to come first.
inline constexpr std::size_t most_quickly_drafted_pairs = 5000;

/// A block's first round is long enough to close most blocks, so that few hold on to their memory. Each later
/// one is half as long as all before it.
inline constexpr Effort first_round = 2'000'000, first_round_for_each_pair = 10'000;
/// A turn is this fraction of the search's effort so far. A refutation's are longer, since threads share only
/// those.
inline constexpr Effort least_turn = 10'000, turn_divisor = 8, refutation_turn_divisor = 3;
/// Fewer would get nowhere.
inline constexpr Work least_conflicts = 30;

/// A search is charged in advance for setting up, so that it starts only once the others have had as long.
inline constexpr Effort setup_of_walk = 5'000, setup_of_walk_pair = 300, setup_of_sat = 100'000,
                        setup_of_sat_pair = 2'000, setup_of_clause = 400, setup_of_large_ascent_pair = 5'000;

/// The searches' shares of the effort. Local search has a fixed share, and the others are set against that.
inline constexpr double share_of_better_annealer = 7, share_of_worse_annealer = 1,
                        share_of_either_annealer = 4;
/// On a map, the walk that did not make the last gain gets this much of that. Whole regions always get all of
/// it on a map this small, where each move is quick.
inline constexpr double share_of_other_walk = 0.15;
inline constexpr Variable most_scenario_walked = 200;
/// A fresh annealer whose answers are this much dearer than the best is the worse one.
inline constexpr double hopeless_excess = 0.05;
inline constexpr double share_of_dropping = 1, share_of_needed_dropping = 4, share_of_winning_dropping = 8,
                        share_of_backtracking = 2;
/// A search for a proof: one that should end soon, one that is under way, one that may yet get somewhere, and
/// one that shows no sign of it.
inline constexpr double eager_share = 48, busy_share = 8, modest_share = 2, idle_share = 0.2;
/// After so much effort the optimum of a small block has nearly always been found, and a refutation gets this
/// share.
inline constexpr Effort effort_to_find_optimum = 30'000'000;
inline constexpr double share_of_last_refutation = 400;
/// The relaxation's first pass is eager only for so long, since on a large block it is not quick.
inline constexpr Effort longest_eager_ascent = 1'000'000'000;
/// A bound that is less than this share of the cost is weak. A pass that closes less of the gap has stalled.
inline constexpr double weak_bound = 0.3, least_pass_gain = 0.05;
/// Gaps, in mean weights, that branching closes soon, and that it may close at all; and the bound that it
/// needs.
inline constexpr double narrow_gap = 4, widest_branched_gap = 8, least_branched_bound = 0.75;
/// A tree of which this much is done is likely to be finished.
inline constexpr double promising_progress = 0.02;
/// Backtracking that has held so many decisions for each variable is likely to find that all can be kept.
inline constexpr double promising_depth = 0.5;
/// The relaxation's first pass takes about a tenth of a second on so many pairs.
inline constexpr std::size_t most_quickly_proved_pairs = 3000;

/// A refutation seldom ends once the gap, in units of weight, times the square of the size is past this.
inline constexpr double most_gap_by_size_squared = 8000;
/// Beyond this many units of weight, a unary counter is too large to refute with.
inline constexpr Cost most_refuted_units = 40;

/// The relaxation gets the edges of a triangulation if they are few: so many for each pair, in a small block
/// or a large one. Otherwise it looks for long cycles.
inline constexpr Variable most_small_variables = 100;
inline constexpr double most_edges_if_small = 3, most_edges_if_large = 1.25;
/// Its cuts and odds take some hundreds of bytes for each pair.
inline constexpr std::size_t most_relaxed_pairs = 4'000'000;
/// GreedyFillIn gives SAT fewer edges than least degree does, but takes time in proportion to the triangles.
inline constexpr std::size_t most_filled_in_triangles = 1'000'000;
/// A map too deeply nested for its own builder is drafted by closure if it has at most so many triangles.
inline constexpr std::size_t spare_narrow_triangles = 5'000'000, narrow_triangles_for_each_pair = 20;
/// Checking one deep nest can take its regions times its links in steps, and so many take about a second.
inline constexpr std::size_t most_embedded_steps = 400'000'000;
/// No encoding of more edges fits in memory.
inline constexpr std::size_t most_encoded_edges = 1'000'000;

/// Below this SAT is as quick as backtracking. Above the second, a table of all pairs is too slow.
inline constexpr Variable least_backtracked_variables = 40, most_tabled_variables = 2000;
/// For `check`: backtracking settles most networks up to this size sooner than a SAT solver can be loaded.
inline constexpr Variable most_checked_by_backtracking = 1000;
inline constexpr Work most_checking_decisions = 200'000;

}  // namespace maxqcn::auto_tuning
