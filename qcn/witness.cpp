// This is what makes an answer trustworthy, so it reads the network itself and uses nothing from search/.
#include "qcn/witness.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "qcn/derivation.hpp"
#include "qcn/partition.hpp"
#include "qcn/text.hpp"
#include "qcn/timeline.hpp"

namespace maxqcn {
namespace {

std::string pair_name(Variable a, Variable b) { return std::to_string(a) + " and " + std::to_string(b); }

template <class Holds>
Recount count_violations(const Network& network, Holds holds) {
  Recount result;
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    const Constraint& constraint = network.constraints[i];
    if (constraint.relation == network.calculus->universal()) continue;
    const Base base = constraint.from == constraint.to ? network.calculus->identity()
                                                       : holds(constraint.from, constraint.to);
    if (constraint.relation.contains(base)) continue;
    result.violated.push_back({i, base});
    if (constraint.hard) {
      result.breaks_hard = true;
    } else {
      result.cost += constraint.weight;
    }
  }
  return result;
}

Recount recount_timeline(const Network& network, const Timeline& timeline) {
  if (network.calculus->kind() != CalculusKind::allen) {
    throw BadWitness("intervals are no witness for the calculus " + network.calculus->name());
  }
  if (timeline.size() != network.size) {
    throw BadWitness(count_of(timeline.size(), "interval") + " for " + count_of(network.size, "variable"));
  }
  for (Variable v = 0; v < network.size; ++v) {
    if (timeline[v].start >= timeline[v].end) {
      throw BadWitness("interval " + std::to_string(v) + " does not start before it ends");
    }
  }
  return count_violations(network,
                          [&](Variable a, Variable b) { return allen::between(timeline[a], timeline[b]); });
}

// A scenario that can be looked up by pair.
struct LaidOut {
  Graph graph;
  std::vector<Base> bases;  // By edge.

  LaidOut(const Calculus& calculus, Variable size, const Scenario& scenario) : bases(scenario.size()) {
    std::vector<Edge> edges;
    edges.reserve(scenario.size());
    for (const auto& [from, to, base] : scenario) {
      if (from >= size || to >= size || from == to || base >= calculus.size())
        throw BadWitness("the scenario's entry for " + pair_name(from, to) + " does not fit the network");
      edges.push_back({from, to});
    }
    graph = Graph(size, std::move(edges));
    if (graph.edges().size() != scenario.size()) throw BadWitness("the scenario gives a pair twice");
    for (const auto& [from, to, base] : scenario)
      bases[*graph.find(from, to)] = from < to ? base : calculus.converse(base);
  }
};

// In the order of maximum cardinality search, each triangle is a variable, an earlier neighbour of it, and an
// earlier neighbour of both.
void check_triangles(const Calculus& calculus, const LaidOut& scenario) {
  struct Earlier {
    Variable variable;
    Base base;
  };
  const std::vector<Variable> order = maximum_cardinality_order(scenario.graph);
  const std::vector<Variable> position = positions_in(order);
  std::vector<Earlier> earlier;
  std::vector<std::size_t> first{0};  // By position.
  const auto earlier_than = [&](Variable v) {
    return std::span(earlier).first(first[position[v] + 1]).subspan(first[position[v]]);
  };
  std::vector<Relation> row(order.size(), calculus.universal());
  for (const Variable v : order) {
    for (const auto [u, edge] : scenario.graph.neighbours(v)) {
      if (position[u] > position[v]) continue;
      earlier.push_back({u, v < u ? scenario.bases[edge] : calculus.converse(scenario.bases[edge])});
      row[u] = Relation::of(earlier.back().base);
    }
    first.push_back(earlier.size());
    for (const auto [u, vu] : earlier_than(v)) {
      for (const auto [w, uw] : earlier_than(u)) {
        if (calculus.compose(vu, uw).intersects(row[w])) continue;
        std::array corners{v, u, w};
        std::ranges::sort(corners);
        throw BadWitness("the relations between " + std::to_string(corners[0]) + ", " +
                         pair_name(corners[1], corners[2]) + " contradict each other");
      }
    }
    for (const Earlier& neighbour : earlier_than(v)) row[neighbour.variable] = calculus.universal();
  }
}

void check_closed(const Calculus& calculus, const LaidOut& scenario) {
  const std::size_t size = scenario.graph.size();
  if (!calculus.has_patchwork() && 2 * scenario.bases.size() + size < size * size) {
    throw BadWitness(calculus.name() +
                     " is not known to have the patchwork property, so the scenario must relate every pair");
  }
  if (!is_chordal(scenario.graph))
    throw BadWitness("the scenario's graph is not chordal, so closure proves nothing");
  check_triangles(calculus, scenario);
}

// Equal regions are merged first. Otherwise each would derive a fact for each of the others, and the first
// answer of all makes every region equal.
Scenario extend_map(const Graph& graph, const Calculus& calculus, const LaidOut& sparse) {
  Partition equal(graph.size());
  for (EdgeId edge = 0; edge < sparse.bases.size(); ++edge) {
    if (sparse.bases[edge] == calculus.identity())
      equal.join(sparse.graph.edges()[edge].from, sparse.graph.edges()[edge].to);
  }
  const std::vector<Variable>& root = equal.roots();
  const auto merged = [&](const Graph& apart) {
    std::vector<Edge> edges = apart.edges();
    for (Edge& edge : edges) edge = {root[edge.from], root[edge.to]};
    return Graph(apart.size(), std::move(edges));
  };
  // Merging can turn a pair round.
  const auto turned = [&](Edge edge, Base base) {
    return root[edge.from] < root[edge.to] ? base : calculus.converse(base);
  };

  const Graph links = merged(sparse.graph);
  std::vector<Facts> asserted(links.edges().size());
  for (EdgeId id = 0; id < sparse.bases.size(); ++id) {
    const Edge edge = sparse.graph.edges()[id];
    if (const auto link = links.find(root[edge.from], root[edge.to]))
      asserted[*link] |= Predicates::of(calculus).of(turned(edge, sparse.bases[id]));
  }
  const Graph asked = merged(graph);
  const Scenario derived = derived_scenario(calculus, Derivation(calculus, links, asserted), asked);
  Scenario scenario;
  scenario.reserve(graph.edges().size());
  for (const Edge edge : graph.edges()) {
    const auto pair = asked.find(root[edge.from], root[edge.to]);
    scenario.push_back({edge.from, edge.to, pair ? turned(edge, derived[*pair].base) : calculus.identity()});
  }
  return scenario;
}

Scenario extend(const Graph& graph, const Calculus& calculus, const LaidOut& sparse) {
  if (!calculus.closure_decides()) throw BadWitness("a sparse scenario proves nothing in a calculus file");
  if (is_about_regions(calculus.kind())) return extend_map(graph, calculus, sparse);
  const Endpoints& endpoints = Endpoints::of(calculus);
  const Places places = endpoints.places_of(graph.size(), scenario_on(sparse.graph, sparse.bases));
  Scenario scenario;
  scenario.reserve(graph.edges().size());
  for (const Edge edge : graph.edges())
    scenario.push_back({edge.from, edge.to, endpoints.between(places, edge)});
  return scenario;
}

void check_sparse(const Calculus& calculus, const LaidOut& scenario) {
  auto stated = scenario.bases.begin();
  for (const auto& [from, to, base] : extend(scenario.graph, calculus, scenario)) {
    if (base != *stated++)
      throw BadWitness("the relation between " + pair_name(from, to) + " contradicts what the others imply");
  }
}

}  // namespace

const Scenario* edges_of(const Witness& witness) {
  const auto* sparse = std::get_if<SparseScenario>(&witness);
  return sparse != nullptr ? &sparse->edges : std::get_if<Scenario>(&witness);
}

Recount recount(const Network& network, const Witness& witness) {
  if (const auto* timeline = std::get_if<Timeline>(&witness)) return recount_timeline(network, *timeline);
  const Calculus& calculus = *network.calculus;
  const LaidOut scenario(calculus, network.size, *edges_of(witness));
  if (std::holds_alternative<SparseScenario>(witness)) {
    check_sparse(calculus, scenario);
  } else {
    check_closed(calculus, scenario);
  }
  return count_violations(network, [&](Variable a, Variable b) {
    const std::optional<EdgeId> edge = scenario.graph.find(a, b);
    if (!edge) throw BadWitness("the scenario has no relation between " + pair_name(a, b));
    return a < b ? scenario.bases[*edge] : calculus.converse(scenario.bases[*edge]);
  });
}

Scenario extended_to(const Graph& graph, const Calculus& calculus, const SparseScenario& sparse) {
  return extend(graph, calculus, LaidOut(calculus, graph.size(), sparse.edges));
}

Scenario scenario_on(const Graph& graph, const std::vector<Base>& bases) {
  Scenario scenario;
  scenario.reserve(bases.size());
  for (EdgeId e = 0; e < bases.size(); ++e) {
    scenario.push_back({graph.edges()[e].from, graph.edges()[e].to, bases[e]});
  }
  return scenario;
}

}  // namespace maxqcn
