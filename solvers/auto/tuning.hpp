// The default solver's tuning values. A turn is in conflicts, and the other searches' shares follow from it.
#pragma once

#include "search/result.hpp"

namespace maxqcn::auto_tuning {

/// Among many blocks most are easy, and a long first turn for each would be wasted.
inline constexpr std::size_t few_blocks = 100;
inline constexpr Work first_turn_among_few = 500, first_turn_among_many = 30;

/// A proof seldom ends once the gap, in units of weight, times the square of the size is past this.
inline constexpr double most_gap_by_size_squared = 8000;
/// Beyond this many units of weight, a unary counter is too large to refute with.
inline constexpr Cost most_refuted_units = 40;
/// Cores that have dried up get this fraction of a turn, in case they start again.
inline constexpr Work dry_core_divisor = 32;
/// Other threads wait while the other searches have their turns, so a shared refutation gets longer ones.
inline constexpr Work shared_refutation_turns = 4;

/// Annealing moves for each conflict: about equal time with no proof in reach, and less with one. From
/// `long_turn` on the optimum has nearly always been found, and the annealer gets half a move.
inline constexpr Work moves_without_proof = 16, moves_early_in_proof = 3, long_turn = 20'000;
/// Fewer sweeps than this settle nothing.
inline constexpr Work least_sweeps = 20;
/// Writing so many clauses takes about as long as one annealing move.
inline constexpr std::size_t clauses_per_move = 20;
/// The hitting-set search's turn: a fraction during a proof, and else enough to try each pair a few times.
inline constexpr Work drop_divisor_in_proof = 8, drop_turns = 2, drop_steps_per_pair = 4;
/// A greedy start with its descent takes about as long as so many conflicts.
inline constexpr Work conflicts_per_greedy_start = 2000;

/// Below this SAT is as quick as backtracking. Above the second, a table of all pairs is too slow.
inline constexpr Variable least_backtracked_variables = 40, most_tabled_variables = 2000;
/// For `check`: backtracking settles most networks up to this size sooner than a SAT solver can be loaded.
inline constexpr Variable most_checked_by_backtracking = 1000;
inline constexpr Work most_checking_decisions = 200'000;

/// Far links can be each other's detours, so the rest are tried again without those found.
inline constexpr int most_detour_passes = 4;
/// Untangling takes time after the limit, and gains nothing where one knot has more of the pairs than this.
inline constexpr std::size_t most_knotted_percent = 90;
/// A move between equally good places can make room for a better one.
inline constexpr int most_idle_sweeps = 5;

}  // namespace maxqcn::auto_tuning
