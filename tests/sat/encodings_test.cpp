// The coverings and encodings say exactly what the composition table says.
#include <set>

#include "qcn/text.hpp"
#include "sat/encodings/compute_covering.hpp"
#include "sat/encodings/covering_encoding.hpp"
#include "sat/encodings/order_encoding.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

using BaseTriples = std::set<std::array<Base, 3>>;

BaseTriples base_triples(const Covering& covering) {
  BaseTriples all;
  for (const Triple& triple : covering) {
    for (const Base a : triple[0]) {
      for (const Base b : triple[1]) {
        for (const Base c : triple[2]) all.insert({a, b, c});
      }
    }
  }
  return all;
}

BaseTriples forbidden_triples(const Calculus& calculus) {
  BaseTriples all = base_triples({{calculus.universal(), calculus.universal(), calculus.universal()}});
  std::erase_if(all, [&](const auto& t) { return calculus.compose(t[0], t[1]).contains(t[2]); });
  return all;
}

struct ClauseList final : ClauseSink {
  std::set<std::set<Literal>> hard_clauses;
  void hard(Clause clause) override { hard_clauses.emplace(clause.begin(), clause.end()); }
  void soft(Clause /*clause*/, Cost /*weight*/, Edge /*edge*/) override {}
};

TEST_CASE("Each covering holds exactly the forbidden triples, within its size limits", "[papers]") {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (const std::string_view name : split("alpha beta max 1/inf 3/inf 5/inf 6/inf 7/inf 8/inf 9/inf "
                                             "10/inf 11/inf 5/7 5/8 5/9 5/10 6/10 6/11 6/12",
                                             ' ')) {
      CAPTURE(calculus->name(), name);
      const Covering& triples = covering(*calculus, name);
      REQUIRE(base_triples(triples) == forbidden_triples(*calculus));
      const auto limits = split(name, '/');
      for (const Triple& triple : triples) {
        REQUIRE(clause_size(*calculus, triple) <= parse_number<unsigned>(limits.back()).value_or(99));
        for (const Relation relation : triple) {
          REQUIRE(clause_size(*calculus, relation) <= parse_number<unsigned>(limits.front()).value_or(99));
        }
      }
    }
  }
}

TEST_CASE("A tie seed gives another covering of the same triples, and the same one each time", "[papers]") {
  const Calculus& allen = *allen_calculus();
  std::set<Covering> found{covering(allen, "11/inf")};
  for (TieSeed ties = 1; ties <= 4; ++ties) {
    const Covering& triples = covering(allen, "11/inf", {}, ties);
    REQUIRE(base_triples(triples) == forbidden_triples(allen));
    REQUIRE(triples == compute_covering(allen, 11, 99, {}, ties));
    // Only ties may fall differently, so the first choice covers as much.
    REQUIRE(base_triples({triples.front()}).size() == base_triples({found.begin()->front()}).size());
    found.insert(triples);
  }
  REQUIRE(found.size() == 5);
}

TEST_CASE("Coverings and encodings have the counts that follow from the paper's definitions", "[papers]") {
  const Calculus& allen = *allen_calculus();
  REQUIRE(covering(allen, "alpha").size() == 1788);
  REQUIRE(2197 - forbidden_triples(allen).size() == 409);
  REQUIRE(covering(allen, "beta").size() == 166);
  REQUIRE(sizes_of(allen, covering(allen, "beta")).total == 702);
  REQUIRE(covering(*rcc5_calculus(), "alpha").size() == 71);
  REQUIRE(covering(*rcc5_calculus(), "beta").size() == 22);
  const Network network = generated("A(20,10,6.5)");
  const auto sizes = [&](const std::string& options) {
    return solved(network, "maxsat:triangulation=none," + options, 0).statistics;
  };
  const auto alpha = sizes("encoding=fcte,covering=alpha");
  REQUIRE(alpha.at("variables") == 190 * 13);
  REQUIRE(alpha.at("triangles") == 1140);
  REQUIRE(alpha.at("clauses") == 1140 * 1788 + 190 * 79 + 100);
  REQUIRE(sizes("covering=beta").at("variables") == 190 * 13 + 2223);
}

TEST_CASE("The encoding paper's examples 3 to 8", "[papers]") {
  const Calculus& calculus = *rcc5_calculus();
  const auto r = [&](const char* label) { return relation_named(calculus, label); };
  REQUIRE(calculus.compose(r("PO"), r("DC")) == r("DC PO PPI"));
  const Covering example{{r("EQ PP"), r("EQ PP"), r("DC PO PPI")}, {r("EQ PPI"), r("PO PPI"), r("EQ DC PP")},
                         {r("DC PP"), r("EQ PO PP"), r("EQ PPI")}, {r("PO PPI"), r("EQ DC PPI"), r("EQ PP")},
                         {r("EQ PP"), r("DC"), r("EQ PO PP PPI")}, {r("EQ DC PPI"), r("EQ PPI"), r("PO PP")},
                         {r("PO"), r("EQ PP"), r("EQ DC PPI")},    {r("DC"), r("PPI"), r("EQ PO PP PPI")},
                         {r("PPI"), r("EQ PO PP PPI"), r("DC")},   {r("EQ"), r("PO PP"), r("EQ DC PPI")}};
  for (const auto& triple : base_triples({example[0], example[4], example[7], example[9]}))
    REQUIRE(forbidden_triples(calculus).contains(triple));

  const Network network{
      "", rcc5_calculus(), 4, {{0, 1, r("EQ PO")}, {0, 2, r("EQ PP")}, {1, 3, r("DC PPI")}, {2, 3, r("PP")}}};
  Network with_chord = network;
  with_chord.constraints.push_back({0, 3, r("EQ"), false, 0});
  const Objective objective = objective_of(with_chord);
  const ChordalProblem problem(objective, Triangulation::fill_in);
  const auto x = [&](Variable i, Variable j, Base base) {
    return Literal{static_cast<int>(*problem.graph().find(i, j) * 5 + base + 1)};
  };
  using namespace rcc5;

  ClauseList fcte;
  CoveringEncoding(problem, example, CoveringEncoding::Kind::fcte).write(fcte);
  REQUIRE(fcte.variables() == 25);
  REQUIRE(fcte.hard_clauses.size() == 5 * 11 + 2 * 10);
  REQUIRE(fcte.hard_clauses.contains({x(0, 1, dr), x(0, 1, po), x(0, 1, ppi), x(1, 3, dr), x(1, 3, po),
                                      x(1, 3, ppi), x(0, 3, eq), x(0, 3, pp)}));
  REQUIRE(fcte.hard_clauses.contains({x(0, 1, dr), x(0, 1, po), x(0, 1, ppi), ~x(1, 3, dr), x(0, 3, dr)}));
  REQUIRE(fcte.hard_clauses.contains({~x(0, 1, dr), ~x(1, 3, ppi), x(0, 3, dr)}));
  REQUIRE(fcte.hard_clauses.contains(
      {~x(0, 1, eq), x(1, 3, eq), x(1, 3, dr), x(1, 3, ppi), x(0, 3, po), x(0, 3, pp)}));

  ClauseList fctex;
  const Covering first{example[0]};
  CoveringEncoding(problem, first, CoveringEncoding::Kind::fctex).write(fctex);
  REQUIRE(fctex.variables() == 25 + 5);
  REQUIRE(fctex.hard_clauses.size() == 5 * 11 + 2 + 11);

  REQUIRE(recount(network, Scenario{{0, 1, po}, {0, 2, po}, {0, 3, po}, {1, 3, dr}, {2, 3, pp}}).cost == 1);
  REQUIRE(solved(network, "maxsat").cost == brute_force(network));
}

TEST_CASE("The order encoding's clauses allow exactly the composition table", "[solvers]") {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    const Objective objective = objective_of({"", calculus, 3});
    const ChordalProblem problem(objective, Triangulation::complete);
    ClauseList clauses;
    OrderEncoding(problem).write(clauses);
    const std::vector<Relation>& predicates = calculus->axioms().predicates;
    for (const auto& t :
         base_triples({{calculus->universal(), calculus->universal(), calculus->universal()}})) {
      const std::array by_edge{t[0], t[2], t[1]};
      const auto is_true = [&](Literal literal) {
        const std::size_t index = literal.variable() - 1;
        return predicates[index % predicates.size()].contains(by_edge[index / predicates.size()]) ==
               (literal.dimacs > 0);
      };
      const bool model = std::ranges::all_of(
          clauses.hard_clauses, [&](const auto& clause) { return std::ranges::any_of(clause, is_true); });
      REQUIRE(model == calculus->compose(t[0], t[1]).contains(t[2]));
    }
  }
}

}  // namespace
}  // namespace maxqcn
