// The bound is written out only once, when the block is settled, from the counters as they then stand.
#include "sat/core_proof.hpp"

namespace maxqcn {

void CoreProof::pay(Clause core, Cost weight, Cost bound) {
  proof::BlockProof& block = clauses_.block();
  // A copy, since the solver forgets a clause once it is satisfied.
  counters_.push_back({block.steps().add_up({{clauses_.id_of(core)}}), weight});
  block.claim(bound, [self = shared_from_this()](Cost claimed) {
    return proof::Hints{self->goals_cheaper_than(claimed)};
  });
}

// With k for the count: k - 1 times the inequality so far, plus "inputs >= k * output", divided by k.
void CoreProof::price(std::size_t counter, Literal output, std::size_t count) {
  const proof::Id definition = clauses_.only_if_reached(output);
  proof::Id& so_far = counters_[counter].id;
  so_far = clauses_.block().steps().add_up({{so_far, count - 1}, {definition}}, count);
}

proof::Id CoreProof::goals_cheaper_than(Cost upper) {
  proof::Multiples parts = clauses_.cheaper_than(upper);
  parts.insert(parts.end(), counters_.begin(), counters_.end());
  return clauses_.block().steps().add_up(std::move(parts));
}

void CoreProof::harden(Clause goals, Cost upper) {
  const proof::Id sum = goals_cheaper_than(upper);
  for (const Literal& goal : goals) clauses_.learn({&goal, 1}, {sum});
  clauses_.block().steps().forget(sum);
}

}  // namespace maxqcn
