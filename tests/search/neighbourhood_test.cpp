// The one-variable neighbourhood against the papers' definitions, by enumeration.
#include <set>

#include "search/scenario_builder.hpp"
#include "solvers/qls/best_neighbours.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

// The paper's Definition 2: every assignment to one variable's edges whose triangles are all allowed.
std::set<Bases> enumerated_neighbours(const ChordalProblem& problem, const Bases& scenario) {
  std::set<Bases> found;
  const Graph& graph = problem.graph();
  for (Variable v = 0; v < graph.size(); ++v) {
    Bases trial = scenario;
    for (const auto& neighbour : graph.neighbours(v)) trial[neighbour.edge] = 0;
    for (bool more = true; more;) {
      bool closed = true;
      graph.for_each_triangle([&](Graph::Triangle t) {
        closed = closed && problem.calculus().compose(trial[t.ij], trial[t.jk]).contains(trial[t.ik]);
      });
      if (closed) found.insert(trial);
      more = std::ranges::any_of(graph.neighbours(v), [&](const Graph::Neighbour& neighbour) {
        return (trial[neighbour.edge] =
                    static_cast<Base>((trial[neighbour.edge] + 1U) % problem.calculus().size())) != 0;
      });
    }
  }
  found.erase(scenario);
  return found;
}

Bases placed(const ChordalProblem& problem, Bases scenario, const Placement& placement) {
  std::size_t slot = 0;
  for (const auto& neighbour : problem.graph().neighbours(placement.variable))
    scenario[neighbour.edge] = placement.bases[slot++];
  return scenario;
}

// Definition 3, then the selection step's least weight.
std::set<Bases> best_by_definition(const ChordalProblem& problem, const std::set<Bases>& neighbours,
                                   const TabuList& tabu, const std::vector<std::int64_t>& history) {
  std::map<Change, std::set<Bases>> by_score;
  for (const Bases& neighbour : neighbours) {
    Change score{problem.cost(neighbour), 0};
    for (EdgeId e = 0; e < history.size(); ++e)
      score.history += problem.wanted(e).contains(neighbour[e]) ? history[e] : 0;
    if (!tabu.contains(TabuList::hash(neighbour))) by_score[score].insert(neighbour);
  }
  return by_score.empty() ? std::set<Bases>() : by_score.begin()->second;
}

TEST_CASE("QLS's best neighbours and EAMQ's exploration agree with enumeration", "[papers]") {
  Random random(6);
  for (int round = 0; round < 60; ++round) {
    const CalculusPtr calculus = built_in_calculi()[static_cast<std::size_t>(round % 4)];
    const Objective objective =
        objective_of(messy_network(calculus, 4 + static_cast<Variable>(round % 4), 10, random));
    const ChordalProblem problem(
        objective, round % 3 == 0 && round % 4 < 2 ? Triangulation::complete : Triangulation::fill_in);
    const std::size_t most_tabled = round % 7 < 3 ? 0 : objective.size;
    Neighbourhood neighbourhood(problem, random, {}, Kernel::vectorised, most_tabled);
    neighbourhood.reset(ScenarioBuilder(problem, random, {}).random_scenario());
    std::vector<std::int64_t> history(round % 5 == 0 ? 0 : problem.edges());
    TabuList tabu;
    for (int step = 0; step < 4; ++step) {
      const Bases scenario = neighbourhood.scenario();
      tabu.add(scenario);
      for (std::int64_t& weight : history) weight = random.below(3);
      const std::set<Bases> neighbours = enumerated_neighbours(problem, scenario);
      const std::set<Bases> expected = best_by_definition(problem, neighbours, tabu, history);

      std::map<Change, std::set<Bases>> visited;
      visit_best_neighbours(problem, neighbourhood, tabu, history, ~std::size_t{0}, [&](const Placement& p) {
        visited[p.change].insert(placed(problem, scenario, p));
      });
      REQUIRE((visited.empty() ? std::set<Bases>() : visited.begin()->second) == expected);

      Cost least = problem.cost(scenario);
      for (const Bases& neighbour : neighbours) least = std::min(least, problem.cost(neighbour));
      REQUIRE(improve_once(neighbourhood, objective.size) == (least < problem.cost(scenario)));
      REQUIRE(neighbourhood.cost() == least);

      neighbourhood.reset(scenario);
      const auto next = select_neighbour(problem, neighbourhood, tabu, history, random);
      REQUIRE(next.has_value() == !expected.empty());
      if (!next) break;
      neighbourhood.move(*next);
      REQUIRE(expected.contains(neighbourhood.scenario()));
      REQUIRE(neighbourhood.cost() == problem.cost(neighbourhood.scenario()));
    }
  }
}

TEST_CASE("QLS draws evenly among tied neighbours", "[papers]") {
  const Objective objective =
      objective_of({"", allen_calculus(), 2, {{0, 1, relation_named(*allen_calculus(), "< m o d")}}});
  const ChordalProblem problem(objective, Triangulation::fill_in);
  Random random(7);
  Neighbourhood neighbourhood(problem, random, {});
  neighbourhood.reset(problem.all_equal());
  std::map<Bases, int> draws;
  for (int i = 0; i < 2000; ++i) ++draws[select_neighbour(problem, neighbourhood, {}, {}, random)->bases];
  REQUIRE(draws.size() == 4);
  for (const auto& entry : draws) REQUIRE(entry.second == Approx(500).margin(80));
}

}  // namespace
}  // namespace maxqcn
