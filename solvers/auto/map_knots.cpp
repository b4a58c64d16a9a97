// On a map, a contradiction is a derivation of some fact that a link denies. So all that the links assert
// together is derived, from each region in turn, and each denied fact is traced back through every way of
// deriving it.
#include <algorithm>

#include "qcn/derivation.hpp"
#include "qcn/partition.hpp"
#include "solvers/auto/knots.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

class FaultTracer {
 public:
  FaultTracer(const Objective& objective, const Graph& graph, const std::vector<Facts>& asserted)
      : predicates_(Predicates::of(*objective.calculus)),
        of_identity_(predicates_.of(objective.calculus->identity())),
        derivation_(*objective.calculus, graph, asserted),
        traced_(std::size_t{objective.size} * predicates_.size()),
        joined_(objective.pairs.size()),
        homes_(objective.pairs.size()) {}

  std::size_t steps() const { return derivation_.steps() + steps_; }

  // Pairs must come in increasing order.
  void check(EdgeId pair, Edge edge, Facts denied) {
    if (source_ != edge.from) derivation_.start_from(edge.from);
    source_ = edge.from;
    reach(pair, edge.to, denied & derivation_.facts_to(edge.to));
    while (!open_.empty()) {
      const auto [v, fact] = open_.back();
      open_.pop_back();
      steps_ += derivation_.links(v).size();
      for (const Derivation::Link& link : derivation_.links(v)) {
        const Facts causes =
            causes_of(fact, derivation_.facts_to(link.other), predicates_.converse(link.facts));
        if (causes == 0) continue;
        tie(link.edge, pair);
        reach(pair, link.other, link.other == edge.from ? causes & ~of_identity_ : causes);
      }
    }
  }

  Knots knots() {
    for (std::optional<Variable>& home : homes_) {
      if (home) home = joined_.root(*home);
    }
    return knots_by_home(homes_);
  }

 private:
  struct Trace {
    std::optional<Variable> source;
    EdgeId pair = 0;  // Whose denial led here.
  };

  static Facts fact_number(unsigned number) { return static_cast<Facts>(1U << number); }

  // Those of the known facts that give this one across the link.
  Facts causes_of(Facts fact, Facts known, Facts link) const {
    Facts causes = 0;
    if ((predicates_.follow(known, link) & fact) == 0) return causes;
    for (unsigned number = 0; number < predicates_.size(); ++number) {
      if ((predicates_.follow(known & fact_number(number), link) & fact) != 0) causes |= fact_number(number);
    }
    return causes;
  }

  void tie(EdgeId one, EdgeId other) {
    homes_[one] = one;
    homes_[other] = other;
    joined_.join(one, other);
  }

  void reach(EdgeId pair, Variable v, unsigned facts) {
    for (unsigned number = 0; number < predicates_.size(); ++number) {
      if ((facts & fact_number(number)) == 0) continue;
      Trace& trace = traced_[std::size_t{v} * predicates_.size() + number];
      if (trace.source == source_) {
        tie(trace.pair, pair);
      } else {
        trace = {source_, pair};
        open_.emplace_back(v, fact_number(number));
      }
    }
  }

  const Predicates& predicates_;
  Facts of_identity_;
  Derivation derivation_;
  std::optional<Variable> source_;
  std::vector<Trace> traced_;  // By variable and predicate.
  std::vector<std::pair<Variable, Facts>> open_;
  Partition joined_;
  std::vector<std::optional<Variable>> homes_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<Knots> map_knots(const Objective& objective, const Poll& poll) {
  const Predicates& predicates = Predicates::of(*objective.calculus);
  std::vector<Facts> asserted(objective.pairs.size());
  std::vector<Facts> denied(objective.pairs.size());
  for (EdgeId pair = 0; pair < asserted.size(); ++pair) {
    for (const Term& term : objective.pairs[pair].terms) {
      const Facts always = predicates.always(term.relation);
      const Facts sometimes = predicates.sometimes(term.relation);
      const bool convex = predicates.is_convex(term.relation);
      asserted[pair] |= convex ? always : sometimes;
      denied[pair] |= static_cast<Facts>(~(convex ? sometimes : always));
    }
  }
  const Graph graph = objective.graph();
  FaultTracer tracer(objective, graph, asserted);
  const std::size_t head_start =
      std::max(asserted.size() / auto_tuning::knot_head_start_divisor, auto_tuning::least_knot_head_start);
  for (EdgeId pair = 0; pair < asserted.size(); ++pair) {
    if (pair == 0 || graph.edges()[pair].from != graph.edges()[pair - 1].from) poll();
    if (tracer.steps() > auto_tuning::most_knot_steps * (pair + head_start)) return std::nullopt;
    tracer.check(pair, graph.edges()[pair], denied[pair]);
  }
  return tracer.knots();
}

Witness untangled_map(const Objective& objective, const std::vector<Relation>& kept) {
  std::vector<Facts> asserted(kept.size());
  std::ranges::transform(kept, asserted.begin(), [&](Relation relation) {
    return Predicates::of(*objective.calculus).always(relation);
  });
  const Graph graph = objective.graph();
  return SparseScenario{
      derived_scenario(*objective.calculus, Derivation(*objective.calculus, graph, asserted), graph)};
}

}  // namespace maxqcn
