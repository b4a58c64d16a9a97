// What a map's links imply. The chain rules of regions only ever make predicates true, so the facts that
// follow from the links, and no others, are themselves an arrangement. If they agree with the links, the map
// is consistent. That needs no triangulation, and takes time in proportion to the facts derived.
#pragma once

#include <span>
#include <vector>

#include "qcn/predicates.hpp"
#include "qcn/witness.hpp"

namespace maxqcn {

class Derivation {
 public:
  struct Link {
    Variable other;
    EdgeId edge;
    Facts facts;              ///< Read towards `other`.
    std::uint32_t alike = 1;  ///< How many links from this one on have the same facts.
  };

  /// `asserted` is by edge, read from the lower variable.
  Derivation(const Calculus& calculus, const Graph& graph, const std::vector<Facts>& asserted);

  /// Derives the facts between `source` and every variable.
  void start_from(Variable source);
  Facts facts_to(Variable variable) const { return derived_[variable]; }

  /// Those that assert something.
  std::span<const Link> links(Variable v) const {
    return {links_.data() + first_[v], first_[v + 1] - first_[v]};
  }
  /// The links followed so far.
  std::size_t steps() const { return steps_; }

 private:
  const Predicates& predicates_;
  Facts of_identity_;
  std::vector<std::size_t> first_;
  std::vector<Link> links_;
  std::vector<Facts> derived_;
  std::vector<Variable> queue_;
  std::size_t steps_ = 0;
};

/// The derived relation on each edge of a graph. Throws BadWitness where the facts are those of no relation.
Scenario derived_scenario(const Calculus& calculus, Derivation derivation, const Graph& graph);
/// `extended_to`, for a chordal graph that has every edge of the sparse scenario. It never takes much longer
/// than a visit to each triangle, however deep the nesting.
Scenario extended_to_chordal(const Graph& chordal, const Calculus& calculus, const SparseScenario& sparse);

}  // namespace maxqcn
