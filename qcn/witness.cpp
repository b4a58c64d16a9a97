// This is what makes an answer trustworthy, so it reads the network itself and uses nothing from search/.
#include "qcn/witness.hpp"

#include <optional>
#include <string>

#include "qcn/text.hpp"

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

Graph graph_of(const Network& network, const Scenario& scenario) {
  std::vector<Edge> edges;
  for (const auto& [from, to, base] : scenario) {
    if (from >= network.size || to >= network.size || from == to || base >= network.calculus->size()) {
      throw BadWitness("the scenario's entry for " + pair_name(from, to) + " does not fit the network");
    }
    edges.push_back({from, to});
  }
  Graph graph(network.size, std::move(edges));
  if (graph.edges().size() != scenario.size()) throw BadWitness("the scenario gives a pair twice");
  if (!is_chordal(graph)) throw BadWitness("the scenario's graph is not chordal, so closure proves nothing");
  return graph;
}

Recount recount_scenario(const Network& network, const Scenario& scenario) {
  const Calculus& calculus = *network.calculus;
  const Graph graph = graph_of(network, scenario);
  std::vector<Base> bases(scenario.size());
  for (const auto& [from, to, base] : scenario) {
    bases[*graph.find(from, to)] = from < to ? base : calculus.converse(base);
  }
  graph.for_each_triangle([&](Graph::Triangle triangle) {
    if (calculus.compose(bases[triangle.ij], bases[triangle.jk]).contains(bases[triangle.ik])) return;
    const Edge jk = graph.edges()[triangle.jk];
    throw BadWitness("the relations between " + std::to_string(graph.edges()[triangle.ij].from) + ", " +
                     pair_name(jk.from, jk.to) + " contradict each other");
  });
  return count_violations(network, [&](Variable a, Variable b) {
    const std::optional<EdgeId> edge = graph.find(a, b);
    if (!edge) throw BadWitness("the scenario has no relation between " + pair_name(a, b));
    return a < b ? bases[*edge] : calculus.converse(bases[*edge]);
  });
}

}  // namespace

Recount recount(const Network& network, const Witness& witness) {
  if (const auto* timeline = std::get_if<Timeline>(&witness)) return recount_timeline(network, *timeline);
  return recount_scenario(network, std::get<Scenario>(witness));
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
