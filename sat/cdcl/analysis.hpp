// From a conflict to a learned clause: the first unique implication point (Zhang et al., 2001), less the
// literals that the others imply (Sörensson and Biere, 2009), and with one literal for a whole level where
// that adds no others (Fleury and Biere, 2021).
#pragma once

#include "sat/cdcl/propagator.hpp"

namespace maxqcn::cdcl {

class Analysis {
 public:
  /// By a clause of two literals.
  struct Implication {
    Lit stronger, weaker;
  };

  /// After a conflict above level 0.
  void learn(Propagator& state);
  /// Ready for `add_asserting`, once the state is back at the level of its second literal.
  Lits clause() const { return clause_; }
  Glue glue() const { return glue_; }
  /// The literals that were resolved away.
  Lits resolved() const { return resolved_; }
  /// The literals that were left out because they imply another of the clause, in that order.
  std::span<const Implication> dropped() const { return dropped_; }

  /// The decisions that make a true literal true.
  std::vector<Lit> decisions_behind(Propagator& state, Lit lit);

 private:
  enum class Mark : std::uint8_t { none, implied, needed };

  void mark(Lit lit, Mark how) {
    marks_[var(lit)] = how;
    marked_.push_back(lit);
  }
  void clear_marks();
  void drop_stronger_literals(Propagator& state);
  void resolve(Propagator& state);
  bool is_implied(Propagator& state, Lit lit, unsigned depth);
  bool follows_from_clause(Propagator& state, Lit lit, unsigned depth);
  Lit common_cause(Propagator& state, Lits of_one_level);
  void shrink(Propagator& state);
  void sort_by_level(const Propagator& state);

  std::vector<Mark> marks_;
  std::vector<Lit> marked_, clause_, resolved_;
  std::vector<Implication> dropped_;
  std::vector<std::uint64_t> level_seen_;  ///< The last conflict whose clause had the level.
  std::vector<std::uint64_t> traced_in_;   ///< By variable: the last conflict in which `common_cause` met it.
  std::uint64_t conflicts_ = 0;
  Glue glue_ = 0;
};

}  // namespace maxqcn::cdcl
