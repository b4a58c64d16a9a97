// The annealer's tuning values. Temperatures and pressures are in units of the mean soft weight.
#pragma once

#include <array>
#include <cstdint>

namespace maxqcn::annealing {

/// A cooling episode spends its time where orders freeze.
inline constexpr double hottest = 0.45, coldest = 0.15;
/// A pressed episode is cold, since pressure and not heat drives it out of local optima.
inline constexpr double pressed_temperature = 0.11;
/// At each sweep. A pair that stays violated comes to count two and a half times.
inline constexpr double pressure_rise = 0.15, pressure_kept = 0.9;
/// Pressing wins while violated pairs are fewer than this for each variable.
inline constexpr double most_pressed_violations = 0.75;

/// The end of each episode that cools to `frozen`, at which no move loses anything.
inline constexpr double quenched_share = 0.1, frozen = 0.005;
/// Reheating starts mild and brief, since a greedy answer has much that is easy to mend.
inline constexpr double first_reheat = 0.05, reheat_step = 1.2;
inline constexpr unsigned first_reheated_sweeps = 4;
/// As a share of the cost, in one sweep.
inline constexpr double large_gain = 0.01;
/// At each sweep that leaves a hard constraint broken, it counts for this much more, and the others for a
/// little less.
inline constexpr float firmness_rise = 0.25F, firmness_kept = 0.99F, most_firmness = 16;

/// Episodes double in sweeps while they are short, and while each beats all before it. Otherwise they grow by
/// a tenth, since on a small network many restarts beat one long run.
inline constexpr unsigned first_sweeps = 80, doubling_sweeps = 300, sweep_growth_divisor = 10;

/// A shared endpoint satisfies relations that no gap does, yet is only one cell among many.
inline constexpr std::array<std::uint32_t, 3> odds_by_shared_endpoints{4, 10, 25};
/// Cells whose odds against the best are below this are not drawn.
inline constexpr double least_odds = 1.0 / 4096;
/// The best cell's odds. Times the most for shared endpoints, they fit 32 bits.
inline constexpr std::uint32_t best_odds = 1U << 24U;

/// The multiplier of a pair under no pressure.
inline constexpr std::int32_t multiplier_unit = 16;
/// About half a step of the multiplier, so that truncating rounds to the nearest.
inline constexpr double multiplier_rounding = 0.03;
/// A larger timeline is copied once a sweep, not at each improvement.
inline constexpr std::uint32_t copied_at_once = 256;
/// A variable with many neighbours has too many placements to try. It gets a few thousand steps for each
/// poll.
inline constexpr unsigned most_scenario_polls = 2;
/// At each sweep over a scenario. A violation is forgotten within about twenty.
inline constexpr std::int64_t history_of_violation = 16, remembered_percent = 90;
/// A table of the pairs of so many variables takes 4 MB. A variable with more neighbours than this stays put.
inline constexpr std::size_t most_tabled = 2000;

/// A graph is long if it is so many times as deep as a random one.
inline constexpr std::int64_t least_long_depth = 3;
/// Distances are whole steps, and so many passes of averaging order the variables within each.
inline constexpr unsigned smoothing_passes = 8;
/// A contact is doubted if it lies in this many times fewer triangles than the mean. With more contacts for
/// each interval than the second, counting those would take long.
inline constexpr std::size_t weak_support_divisor = 3, most_contacts_of_interval = 50;
/// The lengths that are tried for its intervals, in the intervals that each overlaps.
inline constexpr std::array<std::int64_t, 6> laid_out_overlaps{0, 2, 4, 8, 16, 32};

/// Estimates of effort, fitted to measured times.
inline constexpr std::uint64_t effort_of_move = 200, effort_of_landmark = 50, cells_in_one_effort = 12,
                               effort_of_cheap_cell = 6, effort_of_point_neighbour = 35, effort_of_claim = 50,
                               effort_of_touched_link = 12, effort_of_scenario_edges = 3,
                               effort_between_scenario_polls = 5'000, effort_of_odds = 2,
                               effort_of_starting_pair = 60, effort_of_laid_out_pair = 250,
                               effort_of_supporting_triangle = 10, effort_of_pressing_pair = 8;

}  // namespace maxqcn::annealing
