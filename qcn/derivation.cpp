// Every fact follows along a path: down through parts, across one link, and up through wholes. So one search
// from a variable, extending each fact by one link at a time, finds its whole row.
#include "qcn/derivation.hpp"

#include <algorithm>
#include <cassert>
#include <string>
#include <tuple>

#include "qcn/chordal_order.hpp"

namespace maxqcn {
namespace {

ScenarioEdge edge_with(const Predicates& predicates, Edge edge, Facts facts) {
  const std::optional<Base> base = predicates.base_with(facts);
  if (!base) {
    throw BadWitness("the relations leave none possible between " + std::to_string(edge.from) + " and " +
                     std::to_string(edge.to));
  }
  return {edge.from, edge.to, *base};
}

}  // namespace

Derivation::Derivation(const Calculus& calculus, const Graph& graph, const std::vector<Facts>& asserted)
    : predicates_(Predicates::of(calculus)),
      of_identity_(predicates_.of(calculus.identity())),
      first_{0},
      derived_(graph.size()) {
  for (Variable v = 0; v < graph.size(); ++v) {
    for (const auto [other, edge] : graph.neighbours(v)) {
      if (asserted[edge] != 0)
        links_.push_back({other, edge, v < other ? asserted[edge] : predicates_.converse(asserted[edge])});
    }
    // Links with the same facts stand together, so that a search skips a country's parcels at one step.
    const std::span<Link> own = std::span(links_).subspan(first_.back());
    std::sort(own.begin(), own.end(), [](const Link& a, const Link& b) {
      return std::tie(a.facts, a.other) < std::tie(b.facts, b.other);
    });
    for (std::size_t i = own.size(); i-- > 1;) {
      if (own[i - 1].facts == own[i].facts) own[i - 1].alike += own[i].alike;
    }
    first_.push_back(links_.size());
  }
}

void Derivation::start_from(Variable source) {
  for (const Variable v : queue_) derived_[v] = 0;
  queue_.assign(1, source);
  derived_[source] = of_identity_;
  for (std::size_t next = 0; next < queue_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Variable v = queue_[next];
    for (auto rest = links(v); !rest.empty(); rest = rest.subspan(rest.front().alike)) {
      const Facts news = predicates_.follow(derived_[v], rest.front().facts);
      if (news == 0) continue;
      steps_ += rest.front().alike;
      for (const Link& link : rest.first(rest.front().alike)) {
        if ((news & ~derived_[link.other]) == 0) continue;
        derived_[link.other] |= news;
        queue_.push_back(link.other);
      }
    }
  }
}

Scenario derived_scenario(const Calculus& calculus, Derivation derivation, const Graph& graph) {
  const Predicates& predicates = Predicates::of(calculus);
  Scenario scenario;
  scenario.reserve(graph.edges().size());
  for (const auto [from, to] : graph.edges()) {
    if (scenario.empty() || scenario.back().from != from) derivation.start_from(from);
    scenario.push_back(edge_with(predicates, {from, to}, derivation.facts_to(to)));
  }
  return scenario;
}

// Two passes find every path (Planken, de Weerdt and van der Krogt, 2008). The first short-cuts the paths
// through each variable, from the last. The second gives each variable all that its clique knows.
Scenario extended_to_chordal(const Graph& chordal, const Calculus& calculus, const SparseScenario& sparse) {
  assert(is_chordal(chordal));
  if (!is_about_regions(calculus.kind())) return extended_to(chordal, calculus, sparse);
  ChordalOrder order(chordal);
  // At worst a search from each region meets every link, and then it is still the quicker.
  if (order.triangles() > chordal.size() * sparse.edges.size()) return extended_to(chordal, calculus, sparse);
  using Side = ChordalOrder::Side;
  const Predicates& predicates = Predicates::of(calculus);
  std::vector<Facts> facts(2 * chordal.edges().size());  // By side.
  const auto add = [&](Side side, Facts news) {
    facts[side] |= news;
    facts[ChordalOrder::opposite(side)] = predicates.converse(facts[side]);
  };
  for (const auto& [from, to, base] : sparse.edges)
    add(ChordalOrder::side_of(chordal.find(from, to).value(), from, to), predicates.of(base));
  const auto derive = [&](Side first, Side second, Side result) {
    add(result, predicates.follow(facts[first], facts[second]));
  };
  for (auto v = order.variables().rbegin(); v != order.variables().rend(); ++v)
    order.for_each_triangle_at(
        *v, [&](Side vu, Side uw, Side vw) { derive(ChordalOrder::opposite(vu), vw, uw); });
  for (const Variable v : order.variables()) {
    order.for_each_triangle_at(v, [&](Side vu, Side uw, Side vw) {
      derive(vu, uw, vw);
      derive(vw, ChordalOrder::opposite(uw), vu);
    });
  }
  Scenario scenario;
  scenario.reserve(chordal.edges().size());
  for (const Edge edge : chordal.edges())
    scenario.push_back(edge_with(predicates, edge, facts[2 * scenario.size()]));
  return scenario;
}

}  // namespace maxqcn
