// The default solver's first answers, on shapes that each need a builder or a start of their own.
#include "generators/shapes.hpp"
#include "qcn/closure.hpp"
#include "qcn/predicates.hpp"
#include "search/final_form.hpp"
#include "solvers/anneal/layout.hpp"
#include "solvers/auto/greedy/builders.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

ShapedNetwork shaped(const std::string& model, const CalculusPtr& calculus) {
  return generate_shape(parse_model(model), calculus, default_seed, 0);
}

void require_as_good_as_truth(const ShapedNetwork& shape, Work work) {
  const Result result = solved(shape.network, "auto", work);
  REQUIRE(result.witness);
  REQUIRE(result.cost <= shape.cost_of_truth.value());
}

TEST_CASE("A dense timeline's draft grants just the wishes that closure can", "[solvers]") {
  Random random(82);
  const Budget budget;
  for (const CalculusPtr& calculus : {allen_calculus(), point_calculus()}) {
    for (int round = 0; round < 30; ++round) {
      CAPTURE(calculus->name(), round);
      const Variable size = round < 27 ? 10 : 70;  // Rows of one word, and of several.
      const Network network = narrow_network(calculus, size, size * size / 2, random);
      Search search(network, budget, default_seed);
      std::vector<Wish> wishes = wishes_of(search.objective());
      for (Wish& wish : wishes) wish.relation = Predicates::of(*calculus).hull(wish.relation);
      sort_by_trust(wishes, random);
      const Draft draft = build_dense_timeline(search.objective(), wishes, search);
      REQUIRE_NOTHROW(recount(network, draft.witness));
      Closure closure(*calculus, size);
      for (const Wish& wish : wishes) {
        const Closure::Mark mark = closure.mark();
        const bool possible = closure.refine(search.objective().pairs[wish.pair].edge, wish.relation);
        if (!possible) closure.undo(mark);
        REQUIRE(wish.relation.contains(draft.relations[wish.pair]) == possible);
      }
    }
  }
}

TEST_CASE("A draft by closure is a closed scenario, even where closure decides nothing", "[solvers]") {
  const Budget budget;
  for (const CalculusPtr& calculus : {as_if_from_file(*allen_calculus()), branching_time()}) {
    for (std::size_t round = 0; round < 12; ++round) {
      CAPTURE(calculus->name(), round);
      const Network network =
          generated(calculus->has_patchwork() ? "A(30,14,6.5)" : "A(14,8,2)", round, calculus);
      Search search(network, budget, round);
      const ChordalProblem problem(search.objective(), Triangulation::fill_in);
      const Draft draft = build_scenario(problem, wishes_of(search.objective()), search);
      REQUIRE(recount(network, draft.witness).cost == draft.cost);
      REQUIRE(draft.cost < search.objective().cost_if_all_equal());
    }
  }
}

TEST_CASE("A long network in a calculus file is drafted and mended, past the size of a table", "[solvers]") {
  ShapedNetwork shape = shaped("timeline(2500,6,10)", point_calculus());
  shape.network.calculus = as_if_from_file(*point_calculus());
  require_as_good_as_truth(shape, 6000);
}

TEST_CASE("A deep nest does as well as its truth, whether its links are near or far", "[solvers]") {
  require_as_good_as_truth(shaped("contours(2200,6,5)", rcc8_calculus()), 3000);
  ShapedNetwork shells = shaped("ranking(2200,8,5)", point_calculus());
  shells.network.calculus = rcc5_calculus();
  for (Constraint& c : shells.network.constraints)
    c.relation = Relation::of(c.relation.contains(point::less) ? rcc5::pp : rcc5::ppi);
  require_as_good_as_truth(shells, 150'000);
}

TEST_CASE("A nest of hard links may be of any depth", "[solvers]") {
  Network network = shaped("contours(600,8,0)", rcc8_calculus()).network;
  for (Constraint& c : network.constraints) c.hard = true;
  network.constraints.push_back(
      {network.constraints[0].from, network.constraints[0].to, Relation::of(rcc8::dc)});
  const Result result = solved(network, "auto", 10);
  REQUIRE(result.status == Status::optimal);
  REQUIRE(result.cost == 1);
}

TEST_CASE("Overlaps that do not say which way time runs are laid out along their links", "[solvers]") {
  require_as_good_as_truth(shaped("overlaps(400,13,4)", allen_calculus()), 300'000);
  require_as_good_as_truth(shaped("overlaps(120,119,2)", allen_calculus()), 60'000);
  const Network at_random = generated("A(400,8,6.5)");
  const Budget budget;
  Search search(at_random, budget, default_seed);
  REQUIRE_FALSE(layout_along_links(search.objective(), search));
}

TEST_CASE("In a hurry, a very large answer stays sparse unless it was triangulated in time", "[solvers]") {
  constexpr Variable squares = 70'000;
  Network network{"", point_calculus(), 4 * squares, {}};
  for (Variable v = 0; v < network.size; ++v)
    network.constraints.push_back({v, v - v % 4 + (v + 1) % 4, Relation::of(point::eq)});
  const Objective objective = objective_of(network);
  const Witness sparse = objective.sparse_scenario(Bases(objective.pairs.size(), point::eq));
  FinalForm form;
  REQUIRE(std::holds_alternative<SparseScenario>(form.of(network, sparse, /*hurried=*/true)));
  form.prepare(objective, {});
  REQUIRE(std::get<Scenario>(form.of(network, sparse, /*hurried=*/true)).size() == 5 * squares);
}

}  // namespace
}  // namespace maxqcn
