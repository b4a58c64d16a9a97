// Builds the graph of the orders that links need between endpoints, and takes its strongly connected
// components.
#include "solvers/auto/knots.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <cassert>
#include <limits>
#include <map>

#include "qcn/partition.hpp"
#include "qcn/timeline.hpp"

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
  explicit EndpointGraph(const Objective& objective) : objective_(objective) {
    for (Variable v = 0; v < objective.size; ++v) arcs_.push_back({{2 * v, 2 * v + 1}, true});
    for (const allen::End x : allen::ends) {
      for (const allen::End y : allen::ends) {
        comparisons_.push_back(
            {x, y, allen::not_after(x, y), objective.calculus->converse(allen::not_after(y, x))});
      }
    }
  }

  // Whether the relation is just the orders that all its members share.
  bool is_convex(Relation relation) const {
    Relation implied = objective_.calculus->universal();
    for (const Comparison& c : comparisons_) {
      for (const Relation side : {c.at_most, c.at_least}) {
        if (relation.subset_of(side)) implied &= side;
        if (!relation.intersects(side)) implied = implied - side;
      }
    }
    return implied == relation;
  }

  // The orders that a convex relation needs. For any other, those that any of its members needs.
  void add(EdgeId pair, Relation relation) {
    const bool convex = is_convex(relation);
    const Edge edge = objective_.pairs[pair].edge;
    for (const Comparison& c : comparisons_) {
      const auto add_arc = [&](Edge endpoints, Relation forward, Relation backward) {
        if (convex ? !relation.subset_of(forward) : !relation.intersects(forward)) return;
        arcs_.push_back(
            {endpoints, convex ? !relation.intersects(backward) : !relation.subset_of(backward), pair});
      };
      add_arc({endpoint_of(edge.from, c.x), endpoint_of(edge.to, c.y)}, c.at_most, c.at_least);
      add_arc({endpoint_of(edge.to, c.y), endpoint_of(edge.from, c.x)}, c.at_least, c.at_most);
    }
  }

  const std::vector<Arc>& arcs() const { return arcs_; }

  // For each endpoint, the number of its strongly connected component.
  std::vector<Variable> components() const {
    std::vector<std::pair<Variable, Variable>> ends;
    ends.reserve(arcs_.size());
    for (const Arc& arc : arcs_) ends.emplace_back(arc.endpoints.from, arc.endpoints.to);
    const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                             boost::no_property, Variable, std::size_t>
        graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), 2 * objective_.size);
    std::vector<Variable> component(2 * std::size_t{objective_.size});
    boost::strong_components(
        graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
    return component;
  }

 private:
  struct Comparison {
    allen::End x, y;
    Relation at_most, at_least;
  };

  const Objective& objective_;
  std::vector<Comparison> comparisons_;
  std::vector<Arc> arcs_;
};

}  // namespace

bool is_mostly_convex(const Objective& objective) {
  const EndpointGraph graph(objective);
  const auto convex = [&](const PairCost& pair) {
    return pair.terms.empty() || graph.is_convex(pair.terms.front().relation);
  };
  return 2 * std::ranges::count_if(objective.pairs, convex) >= std::ssize(objective.pairs);
}

Knots find_knots(const Objective& objective, const Poll& poll) {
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
  Knots knots;
  std::map<std::size_t, std::size_t> numbers;
  for (EdgeId pair = 0; pair < homes.size(); ++pair) {
    if (!homes[pair]) continue;
    const auto [entry, is_new] = numbers.try_emplace(joined.root(*homes[pair]), knots.size());
    if (is_new) knots.emplace_back();
    knots[entry->second].push_back(pair);
  }
  return knots;
}

// Only arcs that `find_knots` saw are added, so a strict cycle would lie in one knot, whose answer has none.
Timeline untangled(const Objective& objective, const Scenario& solved) {
  EndpointGraph graph(objective);
  auto next = solved.begin();
  for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
    const auto& [edge, terms] = objective.pairs[pair];
    const bool in_knot = next != solved.end() && Edge{next->from, next->to} == edge;
    const Relation holds = in_knot ? Relation::of(next++->base) : objective.calculus->universal();
    const auto kept =
        std::ranges::find_if(terms, [&](const Term& term) { return term.relation.intersects(holds); });
    if (kept != terms.end()) graph.add(pair, graph.is_convex(kept->relation) ? kept->relation : holds);
  }
  assert(next == solved.end());
  std::vector<Edge> arcs;
  const std::vector<Variable> component = graph.components();
  for (const Arc& arc : graph.arcs()) {
    assert(!arc.strict || component[arc.endpoints.from] != component[arc.endpoints.to]);
    if (component[arc.endpoints.from] != component[arc.endpoints.to]) arcs.push_back(arc.endpoints);
  }
  return timeline_in_order(component, std::move(arcs));
}

}  // namespace maxqcn
