// Walks the trail backwards, resolving until one literal of the current level is left.
#include "sat/cdcl/analysis.hpp"

#include <algorithm>
#include <utility>

namespace maxqcn::cdcl {

void Analysis::clear_marks() {
  for (const Lit lit : marked_) marks_[var(lit)] = Mark::none;
  marked_.clear();
}

void Analysis::resolve(Propagator& state) {
  clause_.assign(1, Lit::none);
  resolved_.clear();
  state.credit_conflict();
  auto latest = state.trail().end();
  std::size_t open = 0;  // Marked literals of the current level that are still to be resolved.
  for (Lits causes = state.conflict();; causes = state.reason(*latest)) {
    for (const Lit lit : causes) {
      assert(state.truth(lit) == Truth::no);
      if (marks_[var(lit)] != Mark::none || state.level_of(lit) == 0) continue;
      mark(lit, Mark::implied);
      if (state.level_of(lit) == state.level()) {
        ++open;
      } else {
        clause_.push_back(lit);
      }
    }
    assert(open > 0);
    do {
      --latest;
    } while (marks_[var(*latest)] == Mark::none);
    if (--open == 0) break;
    resolved_.push_back(*latest);
    state.credit_reason(*latest);
  }
  clause_[0] = ~*latest;
}

bool Analysis::is_implied(Propagator& state, Lit lit, unsigned depth) {
  const Lits causes = state.reason(lit);
  if (causes.empty() || depth > tuning::deepest_minimising) return false;
  return std::ranges::all_of(causes, [&](Lit cause) { return follows_from_clause(state, cause, depth + 1); });
}

inline bool Analysis::follows_from_clause(Propagator& state, Lit lit, unsigned depth) {
  const Level level = state.level_of(lit);
  if (level == 0) return true;
  if (marks_[var(lit)] == Mark::none) {
    const bool implied = level_seen_[level] == conflicts_ && is_implied(state, lit, depth);
    mark(lit, implied ? Mark::implied : Mark::needed);
  }
  return marks_[var(lit)] == Mark::implied;
}

// The latest false literal of their level that makes them all false, given the clause's lower levels. There
// may be none.
Lit Analysis::common_cause(Propagator& state, Lits of_one_level) {
  const Level level = state.level_of(of_one_level.front());
  for (const Lit lit : of_one_level) traced_in_[var(lit)] = conflicts_;
  auto latest = state.trail_above(level).begin();
  for (std::size_t open = of_one_level.size();;) {
    do {
      --latest;
    } while (traced_in_[var(*latest)] != conflicts_);
    if (--open == 0) return ~*latest;
    for (const Lit cause : state.reason(*latest)) {
      if (state.level_of(cause) == level) {
        open += std::exchange(traced_in_[var(cause)], conflicts_) != conflicts_ ? 1U : 0U;
      } else if (!follows_from_clause(state, cause, 1)) {
        return Lit::none;
      }
    }
  }
}

// The latest literals are the first to be open again, so the search for a new watch should meet them first.
void Analysis::sort_by_level(const Propagator& state) {
  std::ranges::sort(clause_.begin() + 1, clause_.end(), std::greater(),
                    [&](Lit lit) { return std::pair(state.level_of(lit), lit); });
}

// One decision about two intervals forces many predicates, and a clause often has several of them.
void Analysis::shrink(Propagator& state) {
  sort_by_level(state);
  auto kept = clause_.begin() + 1;
  for (auto first = kept; first != clause_.end();) {
    const Level level = state.level_of(*first);
    const auto last =
        std::find_if(first, clause_.end(), [&](Lit lit) { return state.level_of(lit) != level; });
    if (const Lit cause = last - first > 1 ? common_cause(state, {first, last}) : Lit::none;
        cause != Lit::none) {
      first = last - 1;
      *first = cause;
    }
    while (first != last) *kept++ = *first++;
  }
  clause_.erase(kept, clause_.end());
}

// A literal that implies another of the clause adds nothing to it. A pair's predicates often imply each
// other.
void Analysis::drop_stronger_literals(Propagator& state) {
  for (const Lit lit : clause_) mark(lit, Mark::needed);
  const auto is_in_clause = [&](Lit lit) {
    return marks_[var(lit)] == Mark::needed && state.truth(lit) == Truth::no;
  };
  std::size_t kept = 1;
  dropped_.clear();
  for (const Lit lit : Lits(clause_).subspan(1)) {
    const Lits implied = state.implied_by(lit);
    if (const auto weaker = std::ranges::find_if(implied, is_in_clause); weaker != implied.end()) {
      dropped_.push_back({lit, *weaker});
      marks_[var(lit)] = Mark::implied;
    } else {
      clause_[kept++] = lit;
    }
  }
  clause_.resize(kept);
  clear_marks();
}

void Analysis::learn(Propagator& state) {
  assert(state.level() > 0 && marked_.empty());
  marks_.resize(state.variables());
  traced_in_.resize(state.variables());
  if (level_seen_.size() <= state.level()) level_seen_.resize(state.level() + 1);
  resolve(state);
  ++conflicts_;
  glue_ = 0;
  for (const Lit lit : clause_) {
    glue_ += level_seen_[state.level_of(lit)] == conflicts_ ? 0U : 1U;
    level_seen_[state.level_of(lit)] = conflicts_;
  }
  clause_.erase(
      std::remove_if(clause_.begin() + 1, clause_.end(), [&](Lit lit) { return is_implied(state, lit, 0); }),
      clause_.end());
  shrink(state);
  clear_marks();
  drop_stronger_literals(state);
}

std::vector<Lit> Analysis::decisions_behind(Propagator& state, Lit lit) {
  marks_.resize(state.variables());
  std::vector<Lit> decisions;
  if (state.level_of(lit) > 0) mark(~lit, Mark::needed);
  for (std::size_t i = 0; i < marked_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows.
    const Lits causes = state.reason(marked_[i]);
    if (causes.empty()) decisions.push_back(~marked_[i]);
    for (const Lit cause : causes) {
      if (marks_[var(cause)] == Mark::none && state.level_of(cause) > 0) mark(cause, Mark::needed);
    }
  }
  clear_marks();
  return decisions;
}

}  // namespace maxqcn::cdcl
