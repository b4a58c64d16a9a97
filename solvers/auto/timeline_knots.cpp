// Each link orders some endpoints, a contradiction is a cycle of such orders, and every cycle lies within a
// strongly connected component of the endpoints.
#include <cassert>
#include <limits>

#include "qcn/partition.hpp"
#include "qcn/predicates.hpp"
#include "qcn/timeline.hpp"
#include "solvers/auto/knots.hpp"
#include "triangulation/strong_components.hpp"

namespace maxqcn {
namespace {

constexpr EdgeId no_pair = std::numeric_limits<EdgeId>::max();

// "This endpoint is not after that one", or if strict, before it.
struct Arc {
  Edge endpoints;
  bool strict = false;
  EdgeId pair = no_pair;
};

class EndpointGraph {
 public:
  explicit EndpointGraph(const Objective& objective)
      : objective_(objective),
        endpoints_(Endpoints::of(*objective.calculus)),
        predicates_(Predicates::of(*objective.calculus)) {
    for (const Edge arc : endpoints_.inner_arcs(objective.size)) arcs_.push_back({arc, true});
  }

  // The orders that a convex relation needs. For any other, those that any of its members needs.
  void add(EdgeId pair, Relation relation) {
    const bool convex = predicates_.is_convex(relation);
    for (const Endpoints::Comparison& c : endpoints_.comparisons()) {
      const auto add_arc = [&](Edge endpoints, Relation forward, Relation backward) {
        if (convex ? !relation.subset_of(forward) : !relation.intersects(forward)) return;
        arcs_.push_back(
            {endpoints, convex ? !relation.intersects(backward) : !relation.subset_of(backward), pair});
      };
      const auto [x, y] = endpoints_.compared(objective_.pairs[pair].edge, c);
      add_arc({x, y}, c.at_most, c.at_least);
      add_arc({y, x}, c.at_least, c.at_most);
    }
  }

  const std::vector<Arc>& arcs() const { return arcs_; }

  // For each endpoint, the number of its strongly connected component.
  std::vector<Variable> components() const {
    std::vector<Edge> ends;
    ends.reserve(arcs_.size());
    for (const Arc& arc : arcs_) ends.push_back(arc.endpoints);
    return strong_components(endpoints_.per_variable() * objective_.size, ends);
  }

 private:
  const Objective& objective_;
  const Endpoints& endpoints_;
  const Predicates& predicates_;
  std::vector<Arc> arcs_;
};

}  // namespace

Knots timeline_knots(const Objective& objective, const Poll& poll) {
  EndpointGraph graph(objective);
  for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
    poll_now_and_then(poll, pair);
    for (const Term& term : objective.pairs[pair].terms) graph.add(pair, term.relation);
  }
  const std::vector<Variable> component = graph.components();
  poll();
  const auto within = [&](const Arc& arc) {
    return component[arc.endpoints.from] == component[arc.endpoints.to];
  };
  // A component without a strict arc only makes its endpoints equal.
  std::vector<bool> knotted(component.size());
  for (const Arc& arc : graph.arcs()) {
    if (arc.strict && within(arc)) knotted[component[arc.endpoints.from]] = true;
  }
  // A pair can have arcs in several components, which are then one knot.
  Partition joined(component.size());
  std::vector<std::optional<Variable>> homes(objective.pairs.size());
  for (const Arc& arc : graph.arcs()) {
    const Variable home = component[arc.endpoints.from];
    if (arc.pair == no_pair || !within(arc) || !knotted[home]) continue;
    if (!homes[arc.pair]) homes[arc.pair] = home;
    joined.join(*homes[arc.pair], home);
  }
  for (std::optional<Variable>& home : homes) {
    if (home) home = joined.root(*home);
  }
  return knots_by_home(homes);
}

Witness untangled_timeline(const Objective& objective, const std::vector<Relation>& kept) {
  EndpointGraph graph(objective);
  for (EdgeId pair = 0; pair < kept.size(); ++pair) graph.add(pair, kept[pair]);
  std::vector<Edge> arcs;
  const std::vector<Variable> component = graph.components();
  for (const Arc& arc : graph.arcs()) {
    assert(!arc.strict || component[arc.endpoints.from] != component[arc.endpoints.to]);
    if (component[arc.endpoints.from] != component[arc.endpoints.to]) arcs.push_back(arc.endpoints);
  }
  const Places places = places_in_order(component, std::move(arcs));
  if (objective.calculus->kind() == CalculusKind::allen) return as_timeline(places);
  std::vector<Base> relations;
  for (const PairCost& pair : objective.pairs)
    relations.push_back(Endpoints::of(*objective.calculus).between(places, pair.edge));
  return objective.sparse_scenario(relations);
}

}  // namespace maxqcn
