// The block's cost is a sum over its base relations' variables. certificate.cpp ties that to the objective.
#include "proof/block_proof.hpp"

#include <cassert>
#include <utility>

namespace maxqcn::proof {

BlockProof::BlockProof(Lemmas& lemmas, Block block)
    : lemmas_(lemmas),
      objective_(std::move(block.objective)),
      problem_(objective_, std::move(block.chordal)) {
  for (const auto [x, y] : problem_.graph().edges())
    edges_.push_back(lemmas.formula().graph().find(block.variables[x], block.variables[y]).value());
  assert(objective_.constant == 0);
}

Id BlockProof::escape(Graph::Triangle triangle, std::array<Relation, 3> relations) const {
  return lemmas_.escape({edges_[triangle.ij], edges_[triangle.jk], edges_[triangle.ik]}, relations);
}

Cost BlockProof::soft_cost(EdgeId edge, Base base) const {
  Cost cost = 0;
  for (const Term& term : problem_.pair(edge).terms)
    cost += term.hard || term.relation.contains(base) ? 0 : term.weight;
  return cost;
}

Id BlockProof::cheaper_than(Cost cost) {
  assert(!settled_ && (!guard_ || cost <= guarded_));
  if (guard_ && cost == guarded_) return guard_->if_false;
  Sum costs;
  for (EdgeId edge = 0; edge < problem_.edges(); ++edge) {
    for (const Base base : problem_.calculus().universal()) {
      if (const Cost own = soft_cost(edge, base); own > 0)
        costs.push_back({own, lemmas_.formula().has(edges_[edge], base)});
    }
  }
  guarded_ = cost;
  if (const std::optional<Definition> earlier = std::exchange(guard_, steps().define(costs, cost))) {
    // One inequality says it for all of them, so a step needs only one more hint.
    Hints hints{steps().add_up_to_clause({{earlier->if_true}, {guard_->if_false}})};
    if (earlier_imply_guard_) hints.push_back(*earlier_imply_guard_);
    earlier_guards_.push_back(earlier->reached);
    const std::int64_t count = std::ssize(earlier_guards_);
    Sum sum{{count, guard_->reached}};
    for (const Lit guard : earlier_guards_) sum.push_back({1, ~guard});
    earlier_imply_guard_ = steps().by_propagation(sum, count, hints);
  }
  return guard_->if_false;
}

Id BlockProof::derive(std::span<const Lit> clause, std::span<const Id> hints) {
  clause_.assign(clause.begin(), clause.end());
  if (guard_) clause_.push_back(guard_->reached);
  if (!earlier_imply_guard_) return steps().by_propagation(clause_, hints);
  hints_.assign(1, *earlier_imply_guard_);
  hints_.insert(hints_.end(), hints.begin(), hints.end());
  return steps().by_propagation(clause_, hints_);
}

void BlockProof::claim(Cost bound, Evidence evidence) {
  if (bound <= bound_) return;
  bound_ = bound;
  evidence_ = std::move(evidence);
}

std::optional<Id> BlockProof::settle() {
  if (!evidence_) return settled_;
  cheaper_than(bound_);
  const Id guard_holds = derive({}, std::exchange(evidence_, nullptr)(bound_));
  return settled_ = steps().add_up({{guard_->if_true}, {guard_holds, bound_}});
}

}  // namespace maxqcn::proof
