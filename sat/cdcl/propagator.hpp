// A partial assignment with its reasons, and unit propagation over the clauses and the chain rules.
#pragma once

#include <cassert>
#include <optional>

#include "sat/cdcl/chain_matrix.hpp"
#include "sat/cdcl/reason.hpp"

namespace maxqcn::cdcl {

class Propagator {
 public:
  explicit Propagator(ChainMatrix chains) : chains_(std::move(chains)) {}

  void add_variable();
  Var variables() const { return static_cast<Var>(causes_.size()); }
  Truth truth(Lit lit) const { return truth_[code(lit)]; }
  Level level() const { return static_cast<Level>(level_starts_.size()); }
  Level level_of(Lit lit) const { return causes_[var(lit)].level; }
  /// The literals assigned so far, those undone included.
  std::uint64_t assignments() const { return undone_ + assigned_; }
  Lits trail() const { return {trail_.data(), assigned_}; }
  /// The literals assigned above that level.
  Lits trail_above(Level level) const { return trail().subspan(level_starts_[level]); }

  /// Opens a level. The literal may be true already, but not false.
  void decide(Lit lit);
  /// Adds a clause whose first literal is open and whose others are false, the latest second, and makes the
  /// first true.
  void add_asserting(Lits clause, Glue glue);
  /// At level 0 only. False if every literal is false.
  bool add(Lits clause, Glue glue);
  /// To a level below the current one.
  void backtrack(Level level);
  /// At level 0 only, after `propagate` has succeeded.
  void reduce(const ClauseStore::OnChange& on_change) {
    assert(level() == 0 && propagated_ == assigned_);
    clauses_.reduce(truth_, on_change);
  }

  /// What clauses of two literals force when this one is true.
  Lits implied_by(Lit lit) { return clauses_.of(~lit).pairs; }

  /// False at a conflict.
  bool propagate();
  /// The clause that `propagate` found false. Lasts until the next change.
  Lits conflict() { return long_conflict_ ? Lits(clauses_.literals(*long_conflict_)) : short_conflict(); }
  /// The false literals that forced this variable; none for a decision. At level 0 it lasts only until
  /// the next reduction.
  Lits reason(Lit lit) {
    const Reason& reason = causes_[var(lit)].reason;
    assert(truth(lit) != Truth::open);
    return reason.is_stored() ? clauses_.literals(reason.clause()).subspan(1) : reason.literals();
  }
  /// Notes that the conflict, or a variable's reason, was of use.
  void credit_conflict();
  void credit_reason(Lit lit) {
    const Reason& reason = causes_[var(lit)].reason;
    if (reason.is_stored()) clauses_.bump(reason.clause());
  }

 private:
  struct Cause {
    Reason reason;
    Level level = 0;
  };

  Lits short_conflict() const { return Lits(short_conflict_).first(short_conflict_[2] == Lit::none ? 2 : 3); }
  void assign(Lit lit, Reason reason);
  bool imply(Lit lit, Reason reason);
  bool visit_pairs(Lit falsified);
  bool visit_triples(Lit falsified);
  bool visit_watches(Lit falsified);

  ChainMatrix chains_;
  ClauseStore clauses_;
  std::vector<Truth> truth_;
  std::vector<Cause> causes_;
  std::vector<Lit> trail_;
  std::size_t assigned_ = 0, propagated_ = 0;
  std::uint64_t undone_ = 0;
  std::vector<std::size_t> level_starts_;
  std::array<Lit, 3> short_conflict_{};
  std::optional<ClauseRef> long_conflict_;
  std::vector<std::uint32_t> unblocked_;  // Scratch.
  std::vector<Lit> open_;                 // Scratch.
};

}  // namespace maxqcn::cdcl
