// The proof of a core-guided search (after Berg, Bogaerts, Nordström, Oertel and Vandesande, 2023). Each
// counter has one inequality: its true inputs number at least 1 more than its true priced outputs. These,
// each times its weight, turn the block's cost into what was paid plus the goals that fail.
#pragma once

#include <memory>

#include "sat/sat_proof.hpp"

namespace maxqcn {

class CoreProof : public std::enable_shared_from_this<CoreProof> {
 public:
  explicit CoreProof(proof::BlockProof& block) : clauses_(block) {}

  SatProof& clauses() { return clauses_; }

  /// Starts the next counter, on a core that the solver has found. The bound is then shown.
  void pay(Clause core, Cost weight, Cost bound);
  /// The output says that `count` of the counter's inputs are true. The lower counts are priced already.
  void price(std::size_t counter, Literal output, std::size_t count);
  /// Learns that these goals hold, since any one that failed would cost the whole gap.
  void harden(Clause goals, Cost upper);

 private:
  proof::Id goals_cheaper_than(Cost upper);

  SatProof clauses_;
  proof::Multiples counters_;
};

}  // namespace maxqcn
