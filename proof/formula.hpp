// A network as linear inequalities over 0 and 1. The checker knows nothing of networks, so this translation
// is the one part of a certificate that must be trusted. docs/proofs.md says why it is right.
#pragma once

#include <array>

#include "proof/output.hpp"
#include "qcn/network.hpp"

namespace maxqcn::proof {

/// One of the calculus's predicates holds on an edge, or does not.
struct Fact {
  EdgeId edge = 0;
  std::uint8_t predicate = 0;
  bool holds = true;

  Fact operator~() const { return {edge, predicate, !holds}; }
};

/// One of these is true.
using ChainClause = std::array<Fact, 3>;

class Formula {
 public:
  /// Writes it. The calculus must be built in, and the graph must have every constrained pair.
  Formula(const Network& network, Graph graph, Output& out, const Poll& poll);

  const Network& network() const { return network_; }
  const Calculus& calculus() const { return *network_.calculus; }
  const Graph& graph() const { return graph_; }

  // The variables, in their order.
  static Lit violated(std::size_t constraint) { return variable(constraint); }
  Lit has(EdgeId edge, Base base) const { return variable(first_of(edge) + base); }
  Lit literal(Fact fact) const;
  /// A binary digit of an endpoint's place on the line.
  Lit digit(Variable endpoint, unsigned power) const {
    return variable(first_digit() + endpoint * digits_ + power);
  }
  unsigned digits() const { return digits_; }
  std::size_t variables() const { return first_digit() + endpoints_ * digits_; }

  /// The edge has one of these base relations.
  Sum one_of(EdgeId edge, Relation relation, int coefficient = 1) const;
  /// The predicate, read from one end of the edge.
  Fact fact(EdgeId edge, Variable from, Relation predicate) const;
  /// The base relations under which the fact is true.
  Relation relation(Fact fact) const;
  /// Each chain rule, from each corner and both ways round.
  std::vector<ChainClause> chain_clauses(Graph::Triangle triangle) const;

  /// Where each inequality went, for the proof to refer to.
  struct Rows {
    std::vector<Id> constraint;
    std::vector<Id> at_least_one, at_most_one;  ///< By edge.
    std::vector<Id> exclusion, comparison;      ///< By `index_of` a fact.
    std::vector<Id> starts_first;               ///< By interval.
    std::vector<Graph::Triangle> triangles;     ///< Their chain clauses are the last rows.
    std::uint64_t count = 0;
  };
  const Rows& rows() const { return rows_; }
  std::size_t index_of(Fact fact) const {
    return 2 * (fact.edge * predicates_ + fact.predicate) + (fact.holds ? 0 : 1);
  }

 private:
  static Lit variable(std::size_t index) { return {static_cast<std::int32_t>(index + 1)}; }
  std::size_t first_of(std::size_t edge) const {
    return network_.constraints.size() + edge * (calculus().size() + predicates_);
  }
  std::size_t first_digit() const { return first_of(graph_.edges().size()); }

  Id require(const Sum& sum, Number least);
  Id require_later(Variable endpoint, Variable than, Number gap, std::optional<Fact> condition);
  void write_objective();
  void write_constraint(std::size_t index);
  void write_pair(EdgeId edge);
  void write_comparisons(EdgeId edge);
  void write_chain_rules(Graph::Triangle triangle);

  const Network& network_;
  Graph graph_;
  Output& out_;
  std::size_t predicates_, endpoints_;
  unsigned digits_;
  Rows rows_;
};

}  // namespace maxqcn::proof
