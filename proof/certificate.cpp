// The last step is one sum: the objective is at least what the pairs' relations cost, and those add up to at
// least the blocks' bounds.
#include "proof/certificate.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "qcn/timeline.hpp"

namespace maxqcn::proof {
namespace {

Graph graph_of_formula(const Network& network, const std::vector<Block>& blocks) {
  std::vector<Edge> edges = constraint_graph(network).edges();
  for (const Block& block : blocks) {
    for (const auto [x, y] : block.chordal.edges()) edges.push_back({block.variables[x], block.variables[y]});
  }
  Graph graph(network.size, std::move(edges));
  FillLimit room = largest_graph_for(network);
  if (graph.edges().size() > room.edges) refuse_as_too_large();
  if (!is_about_time(network.calculus->kind())) {
    graph.for_each_triangle([&](Graph::Triangle) {
      if (room.triangles-- == 0) refuse_as_too_large();
    });
  }
  return graph;
}

}  // namespace

void require_certifiable(const Calculus& calculus) {
  if (calculus.kind() != CalculusKind::from_file) return;
  throw UserError("--proof covers the calculi allen, rcc8, rcc5 and point, and not the calculus file " +
                  quote(calculus.name()));
}

FillLimit largest_graph_for(const Network& network) {
  const Axioms& axioms = network.calculus->axioms();
  const std::size_t facts = 2 * axioms.predicates.size();
  const std::size_t terms_of_pair = (facts / 2 + 2) * network.calculus->size() + facts;
  if (is_about_time(network.calculus->kind())) {
    const auto digits = static_cast<std::size_t>(std::bit_width(2 * network.size));
    return {.edges = limits::formula_terms / (terms_of_pair + facts * (2 * digits + 1))};
  }
  constexpr std::size_t ways_round = 6;
  return {limits::formula_terms / terms_of_pair,
          limits::formula_terms / (3 * ways_round * axioms.rules.size())};
}

void refuse_as_too_large() {
  throw UserError("it is too large for --proof: its formula would have more than " +
                  count_of(limits::formula_terms, "term"));
}

Certificate::Certificate(const Network& network, std::vector<Block> blocks, const Files& files,
                         const Poll& poll)
    : formula_file_(files.formula),
      proof_file_(files.proof),
      formula_(network, graph_of_formula(network, blocks), formula_file_, poll),
      steps_(proof_file_, formula_.variables(), formula_.rows().count),
      lemmas_(formula_, steps_) {
  formula_file_.close();
  for (Block& block : blocks) blocks_.emplace_back(lemmas_, std::move(block));
}

// A constraint's row and its pair's "at most one" say that it is violated if a relation outside it holds. A
// hard one counts as `hard_weight`. Returns what every arrangement pays.
Number Certificate::add_pairs_costs(Cost hard_weight, Multiples& parts) const {
  const Calculus& calculus = formula_.calculus();
  const std::vector<Constraint>& constraints = formula_.network().constraints;
  const auto weight_of = [&](const Constraint& c) { return c.hard ? hard_weight : c.weight; };
  Number constant = 0;
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    const Constraint& c = constraints[index];
    parts.push_back({formula_.rows().constraint[index], weight_of(c)});
    if (c.from == c.to && !c.relation.contains(calculus.identity())) constant += weight_of(c);
  }
  for (EdgeId edge = 0; edge < formula_.graph().edges().size(); ++edge) {
    std::array<Number, limits::base_relations> costs{};
    Number weights = 0;
    for (const std::size_t index : lemmas_.constraints_on(edge)) {
      const Constraint& c = constraints[index];
      weights += weight_of(c);
      for (const Base base : calculus.complement(c.from < c.to ? c.relation : calculus.converse(c.relation)))
        costs[base] += weight_of(c);
    }
    const Number least = std::ranges::min(std::span(costs).first(calculus.size()));
    parts.push_back({formula_.rows().at_most_one[edge], weights - least});
    constant += least;
  }
  return constant;
}

std::vector<Lit> Certificate::solution_of(const Result& result) const {
  const Calculus& calculus = formula_.calculus();
  const Graph& graph = formula_.graph();
  std::vector<Lit> values(formula_.variables());
  const auto set = [&](Lit variable, bool value) {
    values[static_cast<std::size_t>(variable.number - 1)] = value ? variable : ~variable;
  };
  for (std::size_t index = 0; index < formula_.network().constraints.size(); ++index)
    set(Formula::violated(index), false);
  for (const Violation& violation : result.violated) set(Formula::violated(violation.constraint), true);

  std::vector<Base> bases;
  if (is_about_time(calculus.kind())) {
    const Endpoints& endpoints = Endpoints::of(calculus);
    const Places places = ranked(endpoints.places_in(graph.size(), *result.witness));
    for (const Edge pair : graph.edges()) bases.push_back(endpoints.between(places, pair));
    for (Variable endpoint = 0; endpoint < places.size(); ++endpoint) {
      for (unsigned power = 0; power < formula_.digits(); ++power)
        set(formula_.digit(endpoint, power), (places[endpoint] >> power) % 2 == 1);
    }
  } else {
    for (const ScenarioEdge& edge : extended_to(graph, calculus, {*edges_of(*result.witness)}))
      bases.push_back(edge.base);
  }
  for (EdgeId edge = 0; edge < bases.size(); ++edge) {
    for (const Base base : calculus.universal()) set(formula_.has(edge, base), base == bases[edge]);
    for (Fact fact{edge}; fact.predicate < calculus.axioms().predicates.size(); ++fact.predicate)
      set(formula_.literal(fact), formula_.relation(fact).contains(bases[edge]));
  }
  return values;
}

void Certificate::finish(const Result& result, Cost hard_weight) {
  Multiples parts;
  Number lower = add_pairs_costs(hard_weight, parts);
  for (BlockProof& block : blocks_) {
    if (const std::optional<Id> bound = block.settle()) parts.push_back({*bound});
    lower += block.bound();
  }
  const bool infeasible = result.status == Status::infeasible;
  if (lower < (infeasible ? hard_weight : result.lower_bound))
    throw std::logic_error("the proof falls short of the solver's lower bound");
  // The checker wants an inequality even for a bound of 0, and an empty network has none to add up.
  const Id bound = lower > 0 ? steps_.add_up(std::move(parts)) : steps_.by_propagation(Sum(), 0, {});
  steps_.conclude(infeasible ? std::nullopt : std::optional<Number>(result.lower_bound), bound,
                  result.witness ? std::optional<Number>(result.cost) : std::nullopt,
                  result.witness ? solution_of(result) : std::vector<Lit>());
  proof_file_.close();
  formula_file_.publish();
  proof_file_.publish();
}

}  // namespace maxqcn::proof
