// Tells a proof of each clause that the engine derives, with the reasons that it rests on in the order in
// which they propagate. Working those out here costs far less than leaving the checker to find them.
#pragma once

#include "sat/cdcl/analysis.hpp"
#include "sat/sat_proof.hpp"

namespace maxqcn::cdcl {

class Tracer {
 public:
  explicit Tracer(SatProof& proof) : proof_(proof) {}

  /// Before the state takes a clause, and leaves out its false literals.
  void add(Propagator& state, Lits clause);
  /// Before the state reduces its clauses. The result is for `reduce` to call.
  ClauseStore::OnChange before_reduction(Propagator& state);
  /// At a conflict, before backtracking. At level 0 the clause is empty.
  void learn(Propagator& state, Lits clause, std::span<const Analysis::Implication> dropped);
  /// The assumptions cannot all hold, because the others make one of them false.
  void add_core(Propagator& state, Lits core, Lit failed);

 private:
  /// A false literal, with those of its causes that are still to be explained.
  struct Visit {
    Lit lit;
    Lits causes;
  };

  Clause outside(Lits clause);
  void derive_new_facts(Propagator& state);
  void shorten(Lits clause, Lits rest);
  void start(Propagator& state);
  bool meet(Lit lit);
  void explain(Propagator& state, Lit lit);

  SatProof& proof_;
  std::vector<proof::Id> facts_;  ///< By variable: the unit clause of what level 0 knows.
  std::size_t facts_derived_ = 0;
  std::vector<std::uint64_t> met_in_;  ///< By variable: the last derivation that it was part of.
  std::uint64_t derivations_ = 0;
  proof::Hints hints_;
  std::vector<Visit> stack_;
  std::vector<Literal> outside_;
};

}  // namespace maxqcn::cdcl
