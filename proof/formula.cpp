// Every arrangement satisfies these inequalities, with the objective equal to its cost. So no arrangement
// costs less than the formula's optimum. Nothing here looks at what a solver has found.
#include "proof/formula.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "qcn/timeline.hpp"

namespace maxqcn::proof {
namespace {

std::string header(std::size_t variables, std::uint64_t rows) {
  return fmt::format("* #variable= {:<12} #constraint= {:<12}\n", variables, rows);
}

std::size_t endpoints_of(const Network& network) {
  if (!is_about_time(network.calculus->kind())) return 0;
  return std::size_t{network.size} * Endpoints::of(*network.calculus).per_variable();
}

}  // namespace

Formula::Formula(const Network& network, Graph graph, Output& out, const Poll& poll)
    : network_(network),
      graph_(std::move(graph)),
      out_(out),
      predicates_(calculus().axioms().predicates.size()),
      endpoints_(endpoints_of(network)),
      digits_(static_cast<unsigned>(std::bit_width(endpoints_))) {
  out_ << header(0, 0);
  out_ << fmt::format(
      "* The network with checksum {:016x}, in the calculus {}. A cost of 1 is a weight of {}.\n",
      checksum(network), calculus().name(), format_cost(1, network.decimals));
  write_objective();
  for (std::size_t index = 0; index < network.constraints.size(); ++index) {
    poll();
    write_constraint(index);
  }
  rows_.exclusion.resize(2 * predicates_ * graph_.edges().size());
  rows_.comparison.resize(rows_.exclusion.size());
  for (EdgeId edge = 0; edge < graph_.edges().size(); ++edge) {
    poll();
    write_pair(edge);
    if (endpoints_ > 0) write_comparisons(edge);
  }
  if (is_about_time(calculus().kind())) {
    for (const auto [start, end] : Endpoints::of(calculus()).inner_arcs(network.size)) {
      poll();
      rows_.starts_first.push_back(require_later(end, start, 1, std::nullopt));
    }
  } else {
    graph_.for_each_triangle([&](Graph::Triangle triangle) {
      poll();
      write_chain_rules(triangle);
    });
  }
  out_.replace_start(header(variables(), rows_.count));
}

Id Formula::require(const Sum& sum, Number least) {
  out_ << sum << ">= " << least << ";\n";
  return Id{++rows_.count};
}

// The weight of the violated soft constraints.
void Formula::write_objective() {
  out_ << "min: ";
  for (std::size_t index = 0; index < network_.constraints.size(); ++index) {
    if (const Constraint& c = network_.constraints[index]; !c.hard) out_ << c.weight << violated(index);
  }
  out_ << ";\n";
}

// One of its relations holds, or else it is soft and counts as violated.
void Formula::write_constraint(std::size_t index) {
  const Constraint& c = network_.constraints[index];
  const bool always_holds =
      c.from == c.to ? c.relation.contains(calculus().identity()) : c.relation == calculus().universal();
  Sum ways;
  if (!always_holds && c.from != c.to)
    ways = one_of(graph_.find(c.from, c.to).value(),
                  c.from < c.to ? c.relation : calculus().converse(c.relation));
  ways.push_back({c.hard ? 0 : 1, violated(index)});
  rows_.constraint.push_back(require(ways, always_holds ? 0 : 1));
}

// It has exactly one base relation. A fact excludes the base relations under which it is false.
void Formula::write_pair(EdgeId edge) {
  out_ << "* pair " << graph_.edges()[edge].from << graph_.edges()[edge].to << "\n";
  rows_.at_least_one.push_back(require(one_of(edge, calculus().universal()), 1));
  rows_.at_most_one.push_back(require(one_of(edge, calculus().universal(), -1), -1));
  for (std::size_t index = 0; index < predicates_; ++index) {
    const auto predicate = static_cast<std::uint8_t>(index);
    for (const Fact fact : {Fact{edge, predicate, true}, Fact{edge, predicate, false}}) {
      Sum at_most_one = one_of(edge, relation(~fact), -1);
      at_most_one.push_back({-1, literal(fact)});
      rows_.exclusion[index_of(fact)] = require(at_most_one, -1);
    }
  }
}

// On a line, each predicate says that one endpoint is not after another.
void Formula::write_comparisons(EdgeId edge) {
  const Edge pair = graph_.edges()[edge];
  const Endpoints& endpoints = Endpoints::of(calculus());
  const auto not_after = [&](Fact fact, Variable first, Variable second) {
    rows_.comparison[index_of(fact)] = require_later(second, first, 0, fact);
    rows_.comparison[index_of(~fact)] = require_later(first, second, 1, ~fact);
  };
  for (const Endpoints::Comparison& c : endpoints.comparisons()) {
    const auto [of_x, of_y] = endpoints.compared(pair, c);
    not_after(fact(edge, pair.from, c.at_most), of_x, of_y);
    not_after(fact(edge, pair.from, c.at_least), of_y, of_x);
  }
}

// endpoint - than >= gap, if the condition holds. If not, 2^digits more is enough for any two places.
Id Formula::require_later(Variable endpoint, Variable than, Number gap, std::optional<Fact> condition) {
  Sum difference;
  difference.reserve(2 * digits_ + 1);
  for (unsigned power = 0; power < digits_; ++power) {
    difference.push_back({Cost{1} << power, digit(endpoint, power)});
    difference.push_back({-(Cost{1} << power), digit(than, power)});
  }
  if (condition) difference.push_back({Cost{1} << digits_, ~literal(*condition)});
  return require(difference, gap);
}

// Regions have no such coordinates. They obey rules such as "a part of a part is a part" (qcn/calculi.cpp).
void Formula::write_chain_rules(Graph::Triangle triangle) {
  rows_.triangles.push_back(triangle);
  Sum one_is_true;
  for (const auto& [a, b, c] : chain_clauses(triangle)) {
    one_is_true = {{1, literal(a)}, {1, literal(b)}, {1, literal(c)}};
    require(one_is_true, 1);
  }
}

std::vector<ChainClause> Formula::chain_clauses(Graph::Triangle triangle) const {
  const std::vector<Edge>& edges = graph_.edges();
  const Variable i = edges[triangle.ij].from, j = edges[triangle.ij].to, k = edges[triangle.jk].to;
  const auto opposite = [&](Variable v) { return v == i ? triangle.jk : v == j ? triangle.ik : triangle.ij; };
  std::array corners{i, j, k};
  std::vector<ChainClause> clauses;
  do {
    const auto [x, y, z] = corners;
    const EdgeId xy = opposite(z), yz = opposite(x), xz = opposite(y);
    for (const ChainRule& rule : calculus().axioms().rules)
      clauses.push_back({~fact(xy, x, rule.first), ~fact(yz, y, rule.second), fact(xz, x, rule.result)});
  } while (std::ranges::next_permutation(corners).found);
  return clauses;
}

Fact Formula::fact(EdgeId edge, Variable from, Relation predicate) const {
  if (from != graph_.edges()[edge].from) predicate = calculus().converse(predicate);
  const std::vector<Relation>& all = calculus().axioms().predicates;
  return {edge, static_cast<std::uint8_t>(std::ranges::find(all, predicate) - all.begin())};
}

Relation Formula::relation(Fact fact) const {
  const Relation predicate = calculus().axioms().predicates[fact.predicate];
  return fact.holds ? predicate : calculus().complement(predicate);
}

Lit Formula::literal(Fact fact) const {
  const Lit holds = variable(first_of(fact.edge) + calculus().size() + fact.predicate);
  return fact.holds ? holds : ~holds;
}

Sum Formula::one_of(EdgeId edge, Relation relation, int coefficient) const {
  Sum sum;
  sum.reserve(relation.size() + 1);
  for (const Base base : relation) sum.push_back({coefficient, has(edge, base)});
  return sum;
}

}  // namespace maxqcn::proof
