// The proof of a lower bound for one block of a network. Several searches write to it in turn.
//
// A search may suppose that the block costs less than its best answer. Nothing is ever assumed: a variable,
// the guard, is defined to say that the block costs at least that much, and it stands in each clause that the
// search derives. A refutation thus ends by deriving the guard.
#pragma once

#include <functional>

#include "proof/lemmas.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn::proof {

/// Some of a network's pairs, on variables of their own.
struct Block {
  Objective objective;
  std::vector<Variable> variables;  ///< Their numbers in the whole network, which increase too.
  Graph chordal;
};

class BlockProof {
 public:
  /// The formula must have the edges of its triangulation.
  BlockProof(Lemmas& lemmas, Block block);
  BlockProof(const BlockProof&) = delete;
  BlockProof& operator=(const BlockProof&) = delete;

  Lemmas& lemmas() const { return lemmas_; }
  Steps& steps() const { return lemmas_.steps(); }
  /// The searches may use no other edges than these.
  const ChordalProblem& problem() const { return problem_; }
  EdgeId in_formula(EdgeId edge) const { return edges_[edge]; }
  Id escape(Graph::Triangle triangle, std::array<Relation, 3> relations) const;
  /// What a base relation costs, less the hard term.
  Cost soft_cost(EdgeId edge, Base base) const;

  /// The inequality "the block costs less than this, or the guard is true". The cost must never rise.
  Id cheaper_than(Cost cost);
  /// Derives the clause with the guard in it. The hints may have earlier guards.
  Id derive(std::span<const Lit> clause, std::span<const Id> hints);

  /// Hints under which the block cannot be cheaper than the bound, given that `cheaper_than` says it is.
  using Evidence = std::function<Hints(Cost bound)>;
  /// Only the best bound is ever written out, so the evidence must own what it reads.
  void claim(Cost bound, Evidence evidence);
  Cost bound() const { return bound_; }
  /// Derives "the block costs at least `bound()`", unless that is 0. No search may write after this.
  std::optional<Id> settle();

 private:
  Lemmas& lemmas_;
  Objective objective_;
  std::vector<EdgeId> edges_;
  ChordalProblem problem_;

  std::optional<Definition> guard_;
  Cost guarded_ = 0;
  std::vector<Lit> earlier_guards_;
  std::optional<Id> earlier_imply_guard_;
  std::vector<Lit> clause_;  // Scratch.
  Hints hints_;              // Scratch.

  Cost bound_ = 0;
  Evidence evidence_;
  std::optional<Id> settled_;
};

}  // namespace maxqcn::proof
