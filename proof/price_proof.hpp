// The relaxation's bound as a proof. Its cuts, each times its price, and the block's cost add up to one
// inequality. That is a contradiction if the bound has reached the best answer. If not, it still rules out
// the relations that the gap cannot pay for, and a tree of decisions does the rest.
#pragma once

#include "proof/block_proof.hpp"
#include "proof/prices.hpp"

namespace maxqcn::proof {

/// The prices show the bound where only the hard constraints narrow the pairs.
void claim_by_prices(BlockProof& block, Cost bound, Prices prices);

/// Follows a depth-first search. It keeps the relations that each edge may still have, and the hints that
/// show it. Those relations are never more than the search's own, so what the search refutes is refuted here.
class TreeProof {
 public:
  explicit TreeProof(BlockProof& block);

  /// Strikes the relations that the prices put beyond `upper`, and those that composition then rules out.
  void narrow(const Prices& prices, Cost upper);
  void decide(EdgeId edge, Relation relation);
  /// Nothing cheaper than `upper` is left here. Goes on with the opposite of the last decision, or after the
  /// last node claims the bound.
  void refute(const Prices& prices, Cost upper);

 private:
  friend void claim_by_prices(BlockProof& block, Cost bound, Prices prices);

  struct Decision {
    EdgeId edge;
    Relation relation;
    std::vector<Relation> domains;
    std::size_t hints, own_steps;
    bool refuted;
  };

  void restrict(EdgeId edge, Relation relation);
  void keep(Id step);
  void price(const Prices& prices, Cost upper);
  void revise(Graph::Triangle triangle);
  void close();
  void require_refuted(const Prices& prices, Cost upper);

  BlockProof& block_;
  const Formula& formula_;
  std::vector<Relation> domains_;
  bool refuted_ = false;  ///< Whether the hints end in a conflict.
  Hints hints_;
  std::vector<Id> own_steps_;  ///< The hints to forget when their node is left.
  std::vector<Decision> decisions_;
  std::vector<EdgeId> changed_;
  std::vector<bool> is_changed_;
};

}  // namespace maxqcn::proof
