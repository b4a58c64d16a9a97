// Propositional clauses, and where an encoding sends them: a SAT solver, a file or a counter.
#pragma once

#include <compare>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <span>

#include "qcn/network.hpp"

namespace maxqcn {

struct Literal {
  int dimacs = 0;  ///< A variable from 1, negative when negated.

  constexpr Literal operator~() const { return {-dimacs}; }
  std::size_t variable() const { return static_cast<std::size_t>(std::abs(dimacs)); }
  auto operator<=>(const Literal&) const = default;
};

using Clause = std::span<const Literal>;

/// An input of a counter, or an output of one of its nodes.
struct PartialSum {
  Cost value = 0;
  Literal reached;
  bool is_input = true;
};

class ClauseSink {
 public:
  virtual ~ClauseSink() = default;

  /// Makes `count` variables, and returns the first.
  Literal new_variables(std::size_t count) {
    const Literal first{variables_ + 1};
    variables_ += static_cast<int>(count);
    return first;
  }
  Literal new_variable() { return new_variables(1); }
  int variables() const { return variables_; }

  virtual void hard(Clause clause) = 0;
  /// `edge` is the pair of the network that the clause speaks of.
  virtual void soft(Clause clause, Cost weight, Edge edge) = 0;
  void require(std::initializer_list<Literal> clause) { hard({clause.begin(), clause.size()}); }

  /// What a new variable means, for a sink that writes a proof. A selector says that the edge has the
  /// relation. A sum adds up the inputs under two nodes, each given by any one of its outputs.
  virtual void name_selector(Literal /*selector*/, EdgeId /*edge*/, Relation /*relation*/) {}
  virtual void name_sum(const PartialSum& /*sum*/, const PartialSum& /*of_left*/,
                        const PartialSum& /*of_right*/) {}

 private:
  int variables_ = 0;
};

struct ClauseCounter final : ClauseSink {
  std::uint64_t hard_clauses = 0, soft_clauses = 0, literals = 0;
  Cost soft_weight = 0;
  Poll poll;

  void hard(Clause clause) override {
    literals += clause.size();
    poll_now_and_then(poll, hard_clauses++);
  }
  void soft(Clause clause, Cost weight, Edge /*edge*/) override {
    literals += clause.size();
    ++soft_clauses;
    soft_weight += weight;
  }
};

}  // namespace maxqcn
