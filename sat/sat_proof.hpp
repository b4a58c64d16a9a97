// The clauses of one SAT solver, as steps of a block's proof. A clause that the solver was given is derived
// from what its variables mean, and only once something rests on it.
#pragma once

#include <memory>
#include <unordered_map>
#include <variant>

#include "proof/block_proof.hpp"
#include "sat/clauses.hpp"

namespace maxqcn {

class SatProof {
 public:
  /// The solver's first variables are the predicates on the block's edges, as in the order encoding.
  explicit SatProof(proof::BlockProof& block);

  proof::BlockProof& block() const { return block_; }

  /// Each other variable is named by one of these before its first clause.
  void name_selector(Literal selector, EdgeId edge, Relation relation);
  void name_sum(const PartialSum& sum, const PartialSum& of_left, const PartialSum& of_right);

  /// Of a clause that was learned or given. The order of its literals does not matter.
  proof::Id id_of(Clause clause);
  /// The same, for the clause with one more literal.
  proof::Id id_of(Literal first, Clause rest);
  void learn(Clause clause, const proof::Hints& hints);
  void forget(Clause clause);

  /// The violated selectors weigh less than `upper`, unless the guard is true.
  proof::Multiples cheaper_than(Cost upper);
  /// For a counter's output, "it is reached only if its inputs weigh so much".
  proof::Id only_if_reached(Literal output);

  /// Learns that a counter over all the selectors stays below this output, which is worth `upper` or more.
  void forbid(Literal output, Cost upper);
  /// After the solver has derived the empty clause.
  void claim_refuted(Cost upper);

 private:
  struct Selector {
    EdgeId edge;
    Relation relation;
  };
  /// An output of a totalizer's node. Any one output of each child stands for all that child's inputs.
  struct Output {
    Cost value;
    std::array<PartialSum, 2> children;
    std::optional<proof::Definition> definition = {};
  };
  struct Named {
    std::variant<proof::Fact, Selector, Output> meaning;
    proof::Lit literal = {};  ///< 0 until it is defined.
  };
  struct Known {
    proof::Id id{};
    std::uint32_t copies = 0;  ///< The solver may learn a clause that it has.
  };

  Named& named(Literal literal) { return variables_[literal.variable()]; }
  Output* output_of(Literal literal) { return std::get_if<Output>(&named(literal).meaning); }
  void name(Literal literal, const Named& named);
  void add_inputs(const Output& output, proof::Sum& sum);
  proof::Lit translated(Literal literal);
  std::vector<proof::Lit> translated(Clause clause);
  proof::Id derive_given(Clause clause);
  proof::Id derive_on_counter(Clause clause);

  proof::BlockProof& block_;
  std::vector<Named> variables_;
  /// By a hash of the literals. A clash could only make the checker reject the proof.
  std::unordered_map<std::uint64_t, Known> known_;
  std::optional<proof::Id> selectors_cost_;
};

}  // namespace maxqcn
