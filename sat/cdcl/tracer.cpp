// A depth-first walk from the conflict through the reasons, which stops at the clause's own literals.
#include "sat/cdcl/tracer.hpp"

#include <algorithm>
#include <utility>

namespace maxqcn::cdcl {
namespace {

Literal literal_of(Lit lit) {
  const Literal variable{static_cast<int>(var(lit)) + 1};
  return lit == positive(var(lit)) ? variable : ~variable;
}

}  // namespace

// Lasts until the next call.
Clause Tracer::outside(Lits clause) {
  outside_.resize(clause.size());
  std::ranges::transform(clause, outside_.begin(), literal_of);
  return outside_;
}

void Tracer::derive_new_facts(Propagator& state) {
  facts_.resize(state.variables());
  for (; facts_derived_ < state.trail().size(); ++facts_derived_) {
    const Lit lit = state.trail()[facts_derived_];
    if (state.level_of(lit) > 0) return;
    const Literal fact = literal_of(lit);
    if (const Lits causes = state.reason(lit); !causes.empty()) {
      hints_.clear();
      for (const Lit cause : causes) hints_.push_back(facts_[var(cause)]);
      hints_.push_back(proof_.id_of(fact, outside(causes)));
      proof_.learn({&fact, 1}, hints_);
    }
    facts_[var(lit)] = proof_.id_of({&fact, 1});
  }
}

// The literals that are not in the rest are false at level 0.
void Tracer::shorten(Lits clause, Lits rest) {
  hints_.clear();
  auto next = rest.begin();
  for (const Lit lit : clause) {
    if (next != rest.end() && *next == lit) {
      ++next;
    } else {
      hints_.push_back(facts_[var(lit)]);
    }
  }
  hints_.push_back(proof_.id_of(outside(clause)));
  proof_.learn(outside(rest), hints_);
}

void Tracer::add(Propagator& state, Lits clause) {
  if (std::ranges::all_of(clause, [&](Lit lit) { return state.truth(lit) == Truth::open; })) return;
  if (std::ranges::any_of(clause, [&](Lit lit) { return state.truth(lit) == Truth::yes; })) return;
  derive_new_facts(state);
  std::vector<Lit> rest(clause.begin(), clause.end());
  std::erase_if(rest, [&](Lit lit) { return state.truth(lit) == Truth::no; });
  shorten(clause, rest);
}

ClauseStore::OnChange Tracer::before_reduction(Propagator& state) {
  derive_new_facts(state);
  return [this](Lits clause, Lits rest) {
    if (!rest.empty()) shorten(clause, rest);
    proof_.forget(outside(clause));
  };
}

void Tracer::start(Propagator& state) {
  derive_new_facts(state);
  met_in_.resize(state.variables());
  ++derivations_;
  hints_.clear();
}

// True the first time in each derivation.
bool Tracer::meet(Lit lit) { return std::exchange(met_in_[var(lit)], derivations_) != derivations_; }

// Adds the hints that make a literal false.
void Tracer::explain(Propagator& state, Lit lit) {
  const auto visit = [&](Lit next) {
    if (!meet(next)) return;
    if (state.level_of(next) == 0) return hints_.push_back(facts_[var(next)]);
    stack_.push_back({next, state.reason(next)});
    assert(!stack_.back().causes.empty());
  };
  for (visit(lit); !stack_.empty();) {
    Visit& top = stack_.back();
    if (top.causes.empty()) {
      hints_.push_back(proof_.id_of(literal_of(~top.lit), outside(state.reason(top.lit))));
      stack_.pop_back();
    } else {
      visit(std::exchange(top.causes, top.causes.subspan(1)).front());
    }
  }
}

void Tracer::learn(Propagator& state, Lits clause, std::span<const Analysis::Implication> dropped) {
  start(state);
  for (const Lit lit : clause) meet(lit);
  // A literal that was dropped may rest on one that was dropped after it.
  for (std::size_t i = dropped.size(); i-- > 0;) {
    const Analysis::Implication& step = dropped[i];
    meet(step.stronger);
    hints_.push_back(proof_.id_of(outside(std::array{~step.stronger, step.weaker})));
  }
  for (const Lit lit : state.conflict()) explain(state, lit);
  hints_.push_back(proof_.id_of(outside(state.conflict())));
  proof_.learn(outside(clause), hints_);
}

void Tracer::add_core(Propagator& state, Lits core, Lit failed) {
  start(state);
  std::vector<Lit> clause;
  for (const Lit lit : core) {
    clause.push_back(~lit);
    if (lit != failed) meet(lit);
  }
  explain(state, failed);
  proof_.learn(outside(clause), hints_);
}

}  // namespace maxqcn::cdcl
