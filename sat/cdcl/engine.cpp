// The main loop: propagate, and then learn, restart or decide.
#include "sat/cdcl/engine.hpp"

#include <algorithm>

#include "sat/cdcl/tracer.hpp"

namespace maxqcn::cdcl {

void Engine::add_variable(float emphasis) {
  phases_.push_back(~positive(variables()));
  state_.add_variable();
  activity_.add_variable(emphasis);
}

void Engine::backtrack(Level level) {
  if (level >= state_.level()) return;
  for (const Lit lit : state_.trail_above(level)) {
    phases_[var(lit)] = lit;
    activity_.insert(var(lit));
  }
  state_.backtrack(level);
}

void Engine::add(Lits clause, Glue glue) {
  backtrack(0);
  if (tracer_ != nullptr) tracer_->add(state_, clause);
  if (!state_.add(clause, glue)) refuted_ = true;
}

void Engine::learn(Team team) {
  ++conflicts_;
  calm_ = 0;
  analysis_.learn(state_);
  const Lits clause = analysis_.clause();
  if (tracer_ != nullptr) tracer_->learn(state_, clause, analysis_.dropped());
  for (const Lits involved : {analysis_.resolved(), clause}) {
    for (const Lit lit : involved) activity_.bump(var(lit));
  }
  activity_.decay();
  if (team.exchange != nullptr && analysis_.glue() <= tuning::most_shared_glue)
    team.exchange->send(team.member, clause, analysis_.glue());
  backtrack(clause.size() > 1 ? state_.level_of(clause[1]) : 0);
  state_.add_asserting(clause, analysis_.glue());
}

// Members of a team restart at different times, which soon sends them different ways.
void Engine::restart(Team team) {
  next_restart_ = conflicts_ + tuning::restart_period + team.member;
  const bool reduce = conflicts_ >= next_reduction_;
  backtrack(reduce || team.exchange != nullptr ? 0 : static_cast<Level>(assumed_.size()));
  if (reduce) {
    state_.reduce(tracer_ != nullptr ? tracer_->before_reduction(state_) : nullptr);
    reduction_period_ += tuning::reduction_period_growth;
    next_reduction_ = conflicts_ + reduction_period_;
  }
  if (team.exchange == nullptr) return;
  for (const auto& [clause, glue] : team.exchange->collect(team.member)) add(clause, glue);
}

Lit Engine::next_decision() {
  if (state_.level() < assumed_.size()) return assumed_[state_.level()];
  if (state_.trail().size() == variables()) return Lit::none;
  for (;;) {
    const Lit lit = phases_[activity_.pop()];
    if (state_.truth(lit) == Truth::open) return lit;
  }
}

SatAnswer Engine::solve(Lits assumptions, const Stop& stop, Team team) {
  // What followed from the assumptions that the last call began with still stands.
  backtrack(static_cast<Level>(std::ranges::mismatch(assumed_, assumptions).in1 - assumed_.begin()));
  assumed_.assign(assumptions.begin(), assumptions.end());
  core_.clear();
  if (team.exchange != nullptr) next_restart_ = conflicts_ + tuning::restart_stagger * team.member;
  while (!refuted_) {
    if (!state_.propagate()) {
      refuted_ = state_.level() == 0;
      if (refuted_ && tracer_ != nullptr) tracer_->learn(state_, {}, {});
      if (refuted_) break;
      learn(team);
      if (stop(true)) return SatAnswer::undecided;
    } else if (conflicts_ >= next_restart_) {
      restart(team);
    } else if (++calm_ % tuning::decisions_as_one_conflict == 0 && stop(false)) {
      return SatAnswer::undecided;
    } else if (const Lit lit = next_decision(); lit == Lit::none) {
      return SatAnswer::satisfiable;
    } else if (state_.truth(lit) == Truth::no) {
      core_ = analysis_.decisions_behind(state_, ~lit);
      core_.push_back(lit);
      std::ranges::sort(core_);
      if (tracer_ != nullptr) tracer_->add_core(state_, core_, lit);
      break;
    } else {
      state_.decide(lit);
    }
  }
  return SatAnswer::unsatisfiable;
}

}  // namespace maxqcn::cdcl
