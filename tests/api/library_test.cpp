// The public header, as a program that links the library sees it.
#include <cmath>
#include <future>

#include "api/maxqcn/maxqcn.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A problem built in code is solved in its own weights", "[library]") {
  Problem problem;
  problem.add("a", "before", "b", 2);
  problem.require("b", "before|meets", "c");
  const Problem consistent = problem;
  REQUIRE(problem.add("c", "before", "a", 0.125) == 2);
  const Solution solution = solve(problem);
  REQUIRE(solution.status == Solution::Status::optimal);
  REQUIRE(solution.cost == 0.125);
  REQUIRE(solution.lower_bound == 0.125);
  REQUIRE(solution.violated.at(0).constraint == 2);
  REQUIRE(solution.violated[0].holds == ">");
  REQUIRE(solution.arrangement.intervals.at(0).end < solution.arrangement.intervals.at(1).start);
  REQUIRE(problem.constraint(0).weight == 2);
  REQUIRE(problem.constraint(1).relations == std::vector<std::string>{"<", "m"});
  REQUIRE(solve(consistent).cost == 0);

  problem.require("c", "before", "b");
  REQUIRE(solve(problem).status == Solution::Status::infeasible);
  REQUIRE(!solve(problem).cost);
}

TEST_CASE("What the library refuses is named, and changes nothing", "[library]") {
  Problem problem("rcc8");
  problem.add("a", "po", "b", 1e15);
  REQUIRE_THROWS_WITH(problem.add("a", "po|before", "c"), has_text("'before' is no relation of rcc8"));
  REQUIRE_THROWS_WITH(problem.add("a", " ", "c"), has_text("blank"));
  REQUIRE_THROWS_WITH(problem.add("a", "po", "c", 1e-9), has_text("too large"));
  for (const double weight : {-1.0, HUGE_VAL, std::nan("")})
    REQUIRE_THROWS_AS(problem.add("a", "po", "c", weight), std::runtime_error);
  REQUIRE_THROWS_WITH(problem.variable(2), has_text("no variable 2"));
  REQUIRE(problem.constraint_count() == 1);
  REQUIRE(problem.constraint(0).weight == 1e15);
  REQUIRE_THROWS_WITH(solve(problem, {.solver = "magic"}), has_text("choose from auto"));
  REQUIRE_THROWS_AS(Problem("rcc9"), std::runtime_error);
}

TEST_CASE("A file's problems can be added to, and solved side by side", "[library]") {
  std::vector<Problem> problems = Problem::read(MAXQCN_SOURCE "/examples/meetings.csp");
  REQUIRE(problems.at(1).name() == "tuesday");
  problems[1].add("1", "before", "0", 0.5);
  REQUIRE(problems[1].variable_count() == 3);
  const Problem parks = Problem::read(MAXQCN_SOURCE "/examples/parks.sparq").at(0);
  auto other = std::async(std::launch::async, [&] { return solve(parks); });
  REQUIRE(solve(problems[1]).cost == 0.5);
  const Solution map = other.get();
  REQUIRE(map.cost == 1);
  REQUIRE(map.arrangement.scenario.size() >= 6);
}

// These stay registered, so each tag runs in a process of its own.
TEST_CASE("A registered solver is budgeted and checked like any other", "[library]") {
  std::vector<double> costs;
  const auto run = [&](SolverRun& own) {
    costs.push_back(own.offer({{}, {{0, 1, "ntpp"}}}));
    while (own.step()) costs.push_back(own.offer({{}, {{0, 1, own.option("relation")}}}));
  };
  register_solver({"fixed", "always one relation", run, {{"relation", "ec"}}});
  Problem problem("rcc8");
  problem.add("a", "dc", "b", 0.5);
  problem.require("a", "dc|ec", "b");
  const Solution solution = solve(problem, {.solver = "fixed", .work = 3});
  REQUIRE(costs == std::vector{HUGE_VAL, 0.5, 0.5, 0.5});
  REQUIRE(solution.status == Solution::Status::feasible);
  REQUIRE(solution.work == 3);
  REQUIRE(solve(problem, {.solver = "fixed:relation=dc"}).status == Solution::Status::optimal);
  REQUIRE_THROWS_WITH(solve(problem, {.solver = "fixed:relation=near"}), has_text("wrong answer"));
  REQUIRE_THROWS_WITH(register_solver({"qls", "", run}), has_text("already"));
  REQUIRE_THROWS_WITH(register_solver({"My solver", "", run}), has_text("lower-case"));
}

}  // namespace
}  // namespace maxqcn
