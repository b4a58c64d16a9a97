// The rules of VeriPB's proof format, version 3, that our proofs use. Each call writes a step and returns the
// number that the checker will give its inequality. Every step names what it follows from, so that the
// checker never has to search.
#pragma once

#include <optional>
#include <span>

#include "proof/output.hpp"

namespace maxqcn::proof {

using Hints = std::vector<Id>;

struct Multiple {
  Id id;
  Number factor = 1;
};
using Multiples = std::vector<Multiple>;

/// A new variable, which is true exactly when a sum reaches some value.
struct Definition {
  Lit reached;
  Id if_true, if_false;
};

class Steps {
 public:
  /// Of a formula with so many variables and inequalities.
  Steps(Output& out, std::size_t variables, std::uint64_t rows);

  /// Denying the claim and propagating the hints, in their order, must give a conflict.
  Id by_propagation(std::span<const Lit> clause, std::span<const Id> hints);
  Id by_propagation(const Sum& sum, Number least, std::span<const Id> hints);

  /// Their sum, divided and rounded up. No factor may be negative, and some must be positive.
  Id add_up(Multiples multiples, Number divisor = 1);
  /// Their sum, with no coefficient above its right-hand side.
  Id add_up_to_clause(Multiples multiples);

  /// No coefficient may be negative, and the value must be positive.
  Definition define(const Sum& sum, Number value);

  /// Starts a proof by contradiction, and returns the clause's negation. The steps until `hence` are then
  /// forgotten.
  Id deny(std::span<const Lit> clause);
  Id hence(Id contradiction);

  void forget(Id id);

  /// The last step. `bound` is the inequality that shows `lower`; no lower bound means that there is no
  /// solution. A solution gives each of the formula's variables a value, and costs `upper`.
  void conclude(std::optional<Number> lower, Id bound, std::optional<Number> upper,
                std::span<const Lit> solution);

 private:
  Id next() { return Id{++last_id_}; }
  Id end_with(std::span<const Id> hints);
  void write_clause(std::span<const Lit> clause);
  void write_sum(std::span<const Multiple> multiples);
  void start_sum(Multiples multiples);

  Output& out_;
  std::int32_t last_variable_;
  std::uint64_t last_id_;
};

}  // namespace maxqcn::proof
