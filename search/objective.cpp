// Sorts the constraints by pair, adds up what each base relation violates there, and slices that into terms.
#include "search/objective.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>

#include "qcn/limits.hpp"

namespace maxqcn {
namespace {

using BaseCosts = std::array<Cost, limits::base_relations>;

// Slices the costs into nested terms, and moves their minimum to the constant.
std::vector<Term> nested_terms(const BaseCosts& costs, Relation allowed, Objective& objective) {
  if (allowed.empty()) {
    objective.constant += objective.hard_weight;
    return {};
  }
  const auto cheapest = [&](Relation among) {
    Cost least = objective.hard_weight;
    for (const Base base : among) least = std::min(least, costs[base]);
    return least;
  };
  const Cost floor = cheapest(allowed);
  objective.constant += floor;
  std::vector<Term> terms;
  Relation within;
  for (Cost level = floor;;) {
    for (const Base base : allowed) {
      if (costs[base] == level) within |= Relation::of(base);
    }
    if (within == objective.calculus->universal()) return terms;
    if (within == allowed) {
      terms.push_back({within, true, objective.hard_weight - (level - floor)});
      return terms;
    }
    const Cost next = cheapest(allowed - within);
    terms.push_back({within, false, next - level});
    level = next;
  }
}

}  // namespace

Graph Objective::graph() const {
  std::vector<Edge> edges;
  edges.reserve(pairs.size());
  for (const PairCost& pair : pairs) edges.push_back(pair.edge);
  return {size, std::move(edges)};
}

Cost Objective::cost_if_all_equal() const {
  Cost cost = constant;
  for (const PairCost& pair : pairs) cost += pair.of(calculus->identity());
  return cost;
}

Cost Objective::weight_unit() const {
  Cost unit = 0;
  for (const PairCost& pair : pairs) {
    for (const Term& term : pair.terms) unit = term.hard ? unit : std::gcd(unit, term.weight);
  }
  return std::max<Cost>(unit, 1);
}

double Objective::mean_weight() const {
  double total = 0;
  double count = 0;
  for (const PairCost& pair : pairs) {
    for (const Term& term : pair.terms) {
      total += term.hard ? 0 : static_cast<double>(term.weight);
      count += term.hard ? 0 : 1;
    }
  }
  return count == 0 ? 1 : total / count;
}

std::vector<Base> Objective::relations_in(const Witness& witness) const {
  std::vector<Base> relations;
  relations.reserve(pairs.size());
  if (const auto* timeline = std::get_if<Timeline>(&witness)) {
    for (const PairCost& pair : pairs)
      relations.push_back(allen::between((*timeline)[pair.edge.from], (*timeline)[pair.edge.to]));
    return relations;
  }
  // Solvers list a scenario's edges in the order of the pairs.
  for (const auto& [from, to, base] : *edges_of(witness)) {
    if (relations.size() < pairs.size() && pairs[relations.size()].edge == Edge{from, to})
      relations.push_back(base);
  }
  assert(relations.size() == pairs.size());
  return relations;
}

Cost Objective::cost_of(const std::vector<Base>& relations) const {
  Cost cost = constant;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) cost += pairs[pair].of(relations[pair]);
  return cost;
}

SparseScenario Objective::sparse_scenario(const std::vector<Base>& relations) const {
  SparseScenario scenario;
  scenario.edges.reserve(pairs.size());
  for (std::size_t pair = 0; pair < pairs.size(); ++pair)
    scenario.edges.push_back({pairs[pair].edge.from, pairs[pair].edge.to, relations[pair]});
  return scenario;
}

Objective objective_of(const Network& network) {
  const Calculus& calculus = *network.calculus;
  Objective objective{network.calculus, network.size, {}};
  for (const Constraint& c : network.constraints) objective.hard_weight += c.hard ? 0 : c.weight;

  std::vector<std::pair<Edge, std::uint32_t>> by_pair;
  for (std::uint32_t i = 0; i < network.constraints.size(); ++i) {
    const Constraint& c = network.constraints[i];
    if (c.from != c.to) {
      if (c.relation != calculus.universal())
        by_pair.push_back({{std::min(c.from, c.to), std::max(c.from, c.to)}, i});
    } else if (!c.relation.contains(calculus.identity())) {
      objective.constant += c.hard ? objective.hard_weight : c.weight;
    }
  }
  std::sort(by_pair.begin(), by_pair.end());

  for (std::size_t i = 0; i < by_pair.size();) {
    const Edge edge = by_pair[i].first;
    BaseCosts costs{};
    Relation allowed = calculus.universal();
    for (; i < by_pair.size() && by_pair[i].first == edge; ++i) {
      const Constraint& c = network.constraints[by_pair[i].second];
      const Relation relation = c.from < c.to ? c.relation : calculus.converse(c.relation);
      if (c.hard) {
        allowed &= relation;
      } else {
        for (const Base base : calculus.complement(relation)) costs[base] += c.weight;
      }
    }
    objective.pairs.push_back({edge, nested_terms(costs, allowed, objective)});
  }
  return objective;
}

}  // namespace maxqcn
