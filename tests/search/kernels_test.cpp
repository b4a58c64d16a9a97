// The tuned kernels of QLS and EAMQ against their plain versions. They must agree on every step and every
// random draw, since recorded runs are checked step by step.
#include <hwy/targets.h>

#include "search/moves/neighbourhood.hpp"
#include "solvers/eamq/crossovers.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

// `run(kernel)` must give the same on every SIMD target as with the plain kernel.
template <class Run>
void require_as_plain(Run run) {
  const auto expected = run(Kernel::plain);
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    CAPTURE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    const bool same = run(Kernel::vectorised) == expected;
    hwy::SetSupportedTargetsForTest(0);
    REQUIRE(same);
  }
}

// Sparse and dense, up to the kernels' 32 variables and just past them.
const std::vector<std::string> kernel_models{"A(2,1,2)",    "A(7,2,2)",   "A(12,11,3)", "A(20,8,2.5)",
                                             "A(32,4,2.5)", "A(32,10,3)", "A(33,4,2.5)"};

Triangulation triangulation_number(std::size_t index) {
  return std::array{Triangulation::fill_in, Triangulation::maximum_cardinality,
                    Triangulation::complete}[index % 3];
}

TEST_CASE("The order of endpoints leaves each edge what closure leaves it", "[solvers]") {
  Random random(21);
  for (const std::string& model : kernel_models) {
    const Network network = generated(model);
    if (network.size > EndpointClosure::most_intervals) continue;
    for (std::size_t index = 0; index < 6; ++index) {
      const Graph graph = triangulate(constraint_graph(network), triangulation_number(index));
      Closure closure(*allen_calculus(), graph, Kernel::plain);
      EndpointClosure one_by_one(network.size);
      EndpointClosure together(network.size);
      std::vector<Edge> edges = graph.edges();
      random.shuffle(edges);
      for (const Edge edge : edges) {
        if (closure.at(edge).is_base()) continue;
        const Base base = random.pick(closure.at(edge));
        REQUIRE(closure.refine(edge, Relation::of(base)));
        one_by_one.fix(edge, base);
        together.fix_unclosed(edge, base);
        EndpointClosure closed = together;
        closed.close();
        REQUIRE(std::ranges::all_of(edges, [&](Edge any) {
          return one_by_one.at(any) == closure.at(any) && closed.at(any) == closure.at(any);
        }));
      }
    }
  }
}

TEST_CASE("Both kernels build the same scenarios and children, on every SIMD target", "[solvers]") {
  for (const std::string& model : kernel_models) {
    for (std::size_t index = 0; index < 3; ++index) {
      CAPTURE(model, index);
      const Objective objective = objective_of(generated(model, index));
      const ChordalProblem problem(objective, triangulation_number(index));
      require_as_plain([&](Kernel kernel) {
        Random random(index);
        ScenarioBuilder builder(problem, random, {}, kernel);
        std::vector<Bases> built{builder.random_scenario(), builder.greedy_scenario()};
        for (const Completion completion : {Completion::constraints, Completion::parents}) {
          for (const Crossover& crossover : crossovers()) {
            builder.restart();
            built.push_back(
                *crossover.cross({problem, builder, random, built.back(), built.front(), completion}));
          }
        }
        return std::pair(built, random.bits());
      });
    }
  }
}

// Explores each variable in turn and moves it. The limit tightens after a few ties, as in QLS.
auto explored_placements(const ChordalProblem& problem, Kernel kernel, bool with_history) {
  Random random(22);
  Neighbourhood neighbourhood(problem, random, {}, kernel);
  neighbourhood.reset(ScenarioBuilder(problem, random, {}).greedy_scenario());
  std::vector<std::int64_t> history(with_history ? problem.edges() : 0);
  for (std::int64_t& weight : history) weight = random.below(4);
  std::vector<std::pair<Bases, Change>> visited;
  for (Variable v = 0; v < problem.graph().size(); ++v) {
    std::optional<Placement> last;
    neighbourhood.explore(v, {1, Change::unbounded}, history, [&](const Placement& placement) {
      last = placement;
      visited.emplace_back(placement.bases, placement.change);
      return Change{placement.change.cost, placement.change.history - (visited.size() % 8 == 0 ? 1 : 0)};
    });
    neighbourhood.move(last.value());
  }
  return std::tuple(visited, neighbourhood.placements_visited(), random.bits());
}

TEST_CASE("Both kernels visit the same neighbours in the same order, on every SIMD target", "[solvers]") {
  Random random(23);
  for (const std::string& model : kernel_models) {
    for (std::size_t index = 0; index < 12; ++index) {
      CAPTURE(model, index);
      Network network = generated(model, index, built_in_calculi()[index % 4]);
      if (index >= 8) {
        for (Constraint& c : network.constraints) {
          c.weight = 2 + random.below(4);
          c.hard = random.chance(0.05);
        }
      }
      const Objective objective = objective_of(network);
      const ChordalProblem problem(objective, triangulation_number(index));
      require_as_plain(
          [&](Kernel kernel) { return explored_placements(problem, kernel, index / 4 != 1 && index != 11); });
    }
  }
}

TEST_CASE("The papers' networks are searched in lanes wherever the processor has AVX2", "[solvers]") {
  const Objective objective = objective_of(generated("A(20,12,6.5)"));
  const ChordalProblem problem(objective, Triangulation::fill_in);
  REQUIRE((LaneSearch::make(problem, {}) != nullptr) == ((hwy::SupportedTargets() & HWY_AVX2) != 0));
}

}  // namespace
}  // namespace maxqcn
