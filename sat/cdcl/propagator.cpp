// Mispredicted branches are most of the cost here, so the loops test as little as they can.
#include "sat/cdcl/propagator.hpp"

#include <algorithm>
#include <utility>

namespace maxqcn::cdcl {

void Propagator::add_variable() {
  clauses_.add_variable();
  truth_.insert(truth_.end(), 2, Truth::open);
  causes_.emplace_back();
  trail_.emplace_back();
}

inline void Propagator::assign(Lit lit, Reason reason) {
  assert(truth(lit) == Truth::open);
  truth_[code(lit)] = Truth::yes;
  truth_[code(~lit)] = Truth::no;
  causes_[var(lit)] = {reason, level()};
  trail_[assigned_++] = lit;
  assert(!chains_.covers(lit) || !chains_.knows(lit));
  if (chains_.covers(lit)) chains_.toggle(lit);
}

inline bool Propagator::imply(Lit lit, Reason reason) {
  assert(std::ranges::all_of(reason.literals(), [&](Lit cause) { return truth(cause) == Truth::no; }));
  if (truth(lit) == Truth::yes) return true;
  if (truth(lit) == Truth::open) {
    assign(lit, reason);
    return true;
  }
  short_conflict_ = {lit, reason.first(), reason.second()};
  long_conflict_.reset();
  return false;
}

void Propagator::decide(Lit lit) {
  assert(truth(lit) != Truth::no && propagated_ == assigned_);
  level_starts_.push_back(assigned_);
  if (truth(lit) == Truth::open) assign(lit, Reason());
}

void Propagator::add_asserting(Lits clause, Glue glue) {
  assert(std::ranges::all_of(clause.subspan(1), [&](Lit lit) { return truth(lit) == Truth::no; }));
  assert(level() == (clause.size() > 1 ? level_of(clause[1]) : 0));
  Reason reason;
  if (clause.size() > 1) {
    const ClauseRef ref = clauses_.add(clause, glue);
    reason =
        ref != ClauseRef::none ? Reason(ref) : Reason(clause[1], clause.size() > 2 ? clause[2] : Lit::none);
  }
  assign(clause[0], reason);
  clauses_.decay();
}

bool Propagator::add(Lits clause, Glue glue) {
  assert(level() == 0);
  open_.clear();
  for (const Lit lit : clause) {
    if (truth(lit) == Truth::yes) return true;
    if (truth(lit) == Truth::open) open_.push_back(lit);
  }
  if (open_.size() == 1) assign(open_[0], Reason());
  if (open_.size() > 1) clauses_.add(open_, glue);
  return !open_.empty();
}

void Propagator::backtrack(Level level) {
  assert(level < this->level());
  for (const Lit lit : trail_above(level)) {
    truth_[code(lit)] = truth_[code(~lit)] = Truth::open;
    assert(!chains_.covers(lit) || chains_.knows(lit));
    if (chains_.covers(lit)) chains_.toggle(lit);
  }
  undone_ += assigned_ - level_starts_[level];
  propagated_ = assigned_ = level_starts_[level];
  level_starts_.resize(level);
}

void Propagator::credit_conflict() {
  if (long_conflict_) clauses_.bump(*long_conflict_);
}

inline bool Propagator::visit_pairs(Lit falsified) {
  for (const Lit other : clauses_.of(falsified).pairs) {  // NOLINT(readability-use-anyofallof): it assigns.
    if (!imply(other, Reason(falsified))) return false;
  }
  return true;
}

inline bool Propagator::visit_triples(Lit falsified) {
  const auto chain = [&](Lit consequence, Lit partner) {
    return imply(consequence, Reason(falsified, ~partner));
  };
  if (chains_.covers(falsified) && !chains_.follow(~falsified, chain)) return false;
  for (const auto [first, second] : clauses_.of(falsified).triples) {
    if (!one_false_and_none_true(truth(first), truth(second))) continue;
    const Lit forced = truth(first) == Truth::open ? first : second;
    if (!imply(forced, Reason(falsified, other_of(first, second, forced)))) return false;
  }
  return true;
}

inline bool Propagator::visit_watches(Lit falsified) {
  std::vector<ClauseStore::Watch>& watches = clauses_.of(falsified).watches;
  const auto count = static_cast<std::uint32_t>(watches.size());
  if (unblocked_.size() < count) unblocked_.resize(2 * std::size_t{count});
  // First list the watches whose blocker is not true, without a branch.
  std::size_t left = 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    unblocked_[left] = i;
    left += truth(watches[i].blocker) == Truth::yes ? 0U : 1U;
  }
  for (std::size_t i = left; i-- > 0;) clauses_.prefetch(watches[unblocked_[i]].clause);
  // From the back, so that a watch that leaves can be replaced by the last one.
  while (left-- > 0) {
    ClauseStore::Watch& watch = watches[unblocked_[left]];
    const std::span<Lit> clause = clauses_.literals(watch.clause);
    assert(clause[0] == falsified || clause[1] == falsified);
    const Lit other = other_of(clause[0], clause[1], falsified);
    if (truth(other) == Truth::yes) {
      watch.blocker = other;
      continue;
    }
    auto spare = clause.begin() + 2;
    while (spare != clause.end() && truth(*spare) == Truth::no) ++spare;
    if (spare == clause.end()) {
      if (truth(other) == Truth::no) {
        long_conflict_ = watch.clause;
        return false;
      }
      clause[0] = other;
      clause[1] = falsified;
      assign(other, Reason(watch.clause));
    } else if (truth(*spare) == Truth::yes) {
      watch.blocker = *spare;
    } else {
      clause[0] = other;
      clause[1] = std::exchange(*spare, falsified);
      clauses_.of(clause[1]).watches.push_back({other, watch.clause});
      watch = watches.back();
      watches.pop_back();
    }
  }
  return true;
}

bool Propagator::propagate() {
  while (propagated_ < assigned_) {
    const Lit falsified = ~trail_[propagated_++];
    // Learned clauses go before the chain rules, since as reasons they lead to shorter proofs.
    if (!visit_pairs(falsified) || !visit_watches(falsified) || !visit_triples(falsified)) return false;
  }
  return true;
}

}  // namespace maxqcn::cdcl
