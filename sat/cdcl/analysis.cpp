// Walks the trail backwards, resolving until one literal of the current level is left.
#include "sat/cdcl/analysis.hpp"

#include <algorithm>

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
  for (const Lit cause : causes) {
    const Level level = state.level_of(cause);
    if (level == 0) continue;
    if (marks_[var(cause)] == Mark::none) {
      const bool implied = level_seen_[level] == conflicts_ && is_implied(state, cause, depth + 1);
      mark(cause, implied ? Mark::implied : Mark::needed);
    }
    if (marks_[var(cause)] == Mark::needed) return false;
  }
  return true;
}

void Analysis::learn(Propagator& state) {
  assert(state.level() > 0 && marked_.empty());
  marks_.resize(state.variables());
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
  clear_marks();
  const auto earlier = [&](Lit one, Lit other) { return state.level_of(one) < state.level_of(other); };
  if (clause_.size() > 1)
    std::swap(clause_[1], *std::max_element(clause_.begin() + 1, clause_.end(), earlier));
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
