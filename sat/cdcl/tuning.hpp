// The SAT engine's tuning values. They were chosen on refutations of random networks of about 20 intervals.
#pragma once

#include <cstddef>
#include <cstdint>

namespace maxqcn::cdcl::tuning {

/// What a variable's activity keeps at each conflict. Refutations favour a long memory.
inline constexpr double activity_kept = 0.98;
/// How much a conflict raises a variable's activity. Proofs are shortest when the engine decides predicates
/// and partial sums, and leaves it to propagation which constraints are violated.
inline constexpr float predicate_emphasis = 1, selector_emphasis = 0.2F, counter_emphasis = 1.2F;

/// In conflicts. Rare restarts suit refutations, which must cover the whole space anyway.
inline constexpr std::uint64_t restart_period = 200;
/// The conflicts between two reductions of the learned clauses. A longer proof needs more of them kept.
inline constexpr std::uint64_t first_reduction_period = 2000, reduction_period_growth = 40;
/// A clause's use counts for this much more with each conflict, so it halves in about a reduction period.
inline constexpr double use_growth = 1.0005;
/// Clauses of this glue or less are few, and are never forgotten.
inline constexpr std::uint32_t glue_kept_for_good = 2;
/// How far the minimising of a learned clause may recurse, which bounds the stack.
inline constexpr unsigned deepest_minimising = 200;
/// So many decisions without a conflict take about as long as a conflict.
inline constexpr unsigned decisions_as_one_conflict = 64;
/// Estimates of effort, fitted to measured times.
inline constexpr std::uint64_t effort_of_assignment = 60, effort_of_conflict = 4000, effort_of_variable = 150;

/// Clauses of higher glue cost the other threads more than they save.
inline constexpr std::uint32_t most_shared_glue = 10;
/// Each thread's first restart comes so many conflicts after the last one's, to send them different ways.
inline constexpr std::uint64_t restart_stagger = 7;
/// A shorter call would not repay copying the engine.
inline constexpr std::uint64_t least_shared_conflicts = 3000;
/// Every helper reads every other's clauses, and has a copy of the whole engine.
inline constexpr std::size_t most_helpers = 7;
/// Each takes about 350 bytes.
inline constexpr std::size_t most_predicates = 1'000'000;

}  // namespace maxqcn::cdcl::tuning
