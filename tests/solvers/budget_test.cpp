// Specs, budgets, seeds and traces: what all solvers promise.
#include <hwy/targets.h>

#include "qcn/error.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

std::vector<std::pair<Work, Cost>> steps_up_to(const Result& result, Work work) {
  std::vector<std::pair<Work, Cost>> steps;
  for (const Improvement& step : result.trace) {
    if (step.work <= work) steps.emplace_back(step.work, step.cost);
  }
  return steps;
}

TEST_CASE("The same seed and work give the same answer, and a short run is a prefix of a long one",
          "[solvers]") {
  const Network network = generated("A(16,13,5)");
  for (const Solver& solver : solvers()) {
    if (solver.name == "external") continue;
    CAPTURE(solver.name);
    const Work work = solver.name == "auto" ? 9000 : 600;
    const Result whole = solved(network, solver.name, work);
    REQUIRE(whole.work == work);
    REQUIRE(whole.status == Status::feasible);
    REQUIRE(whole.trace.back().cost == whole.cost);
    REQUIRE(whole.witness == solved(network, solver.name, work).witness);
    for (const Work part : {Work{1}, whole.trace.back().work - 1, whole.trace.back().work}) {
      REQUIRE(steps_up_to(solved(network, solver.name, part), work) == steps_up_to(whole, part));
    }
    // These two make no random choice so early.
    if (solver.name != "maxsat" && solver.name != "hitting-set")
      REQUIRE(whole.witness != solved(network, solver.name, work, 2).witness);
  }
}

TEST_CASE("Every SIMD target that this processor has gives the same run", "[solvers]") {
  const Network network = generated("A(24,14,5)");
  for (const std::string& spec : solver_names()) {
    if (spec == "external" || spec == "maxsat") continue;
    const Result usual = solved(network, spec, 400);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      CAPTURE(spec, hwy::TargetName(target));
      hwy::SetSupportedTargetsForTest(target);
      const Result result = solved(network, spec, 400);
      hwy::SetSupportedTargetsForTest(0);
      REQUIRE(result.witness == usual.witness);
      REQUIRE(steps_up_to(result, 400) == steps_up_to(usual, 400));
    }
  }
}

TEST_CASE("Reaching a target stops the search and proves nothing", "[solvers]") {
  const Network network = generated("A(20,14,6.5)");
  Budget budget;
  budget.target = 45;
  for (const char* spec : {"auto", "anneal", "qls", "eamq", "endpoint-tabu"}) {
    const Result result = solve(network, SolverSpec(spec), budget);
    REQUIRE(result.status == Status::feasible);
    REQUIRE(result.cost <= 45);
    REQUIRE((result.trace.size() == 1 || result.trace[result.trace.size() - 2].cost > 45));
  }
}

TEST_CASE("A time limit and an interrupt each end every solver", "[solvers]") {
  const Network network = generated("A(30,28,6.5)");
  const std::atomic<bool> interrupt = true;
  Budget timed;
  timed.seconds = 0.05;
  Budget interrupted;
  interrupted.interrupt = &interrupt;
  for (const Solver& solver : solvers()) {
    if (solver.name == "external") continue;
    REQUIRE(solve(network, SolverSpec(solver.name), timed).status != Status::optimal);
    REQUIRE(solve(network, SolverSpec(solver.name), interrupted).work <= 1);
  }
}

TEST_CASE("Before any search, a large map keeps every link that makes no region a part", "[solvers]") {
  for (const auto& [calculus, names] : {std::pair{rcc8_calculus(), "dc|ec|po"}, {rcc5_calculus(), "dr|po"}}) {
    const Network network = generated("A(2000,6,1.5)", 0, calculus);
    const Relation flat = relation_named(*calculus, names);
    const auto needs_a_part = [&](const Constraint& c) { return !c.relation.intersects(flat); };
    const Result result = solved(network, "auto", 0);
    REQUIRE(result.status == Status::feasible);
    REQUIRE(result.cost == static_cast<Cost>(std::ranges::count_if(network.constraints, needs_a_part)));
  }
}

TEST_CASE("A wrong answer never leaves a search", "[solvers]") {
  const Network network = generated("A(5,4,2)");
  const Budget budget;
  const auto lie = [](Search& search) { search.bounds().offer(0, [] { return Timeline(5, {0, 1}); }); };
  REQUIRE_THROWS_AS(Search(network, budget, 1).conduct(lie), std::logic_error);
}

TEST_CASE("A spec has one canonical spelling", "[solvers]") {
  REQUIRE(SolverSpec("QLS: weights=OFF, restarts=on ,div-loops=07").text() == "qls:div-loops=7,weights=off");
  REQUIRE(SolverSpec("maxsat:external=clasp --quiet=1,0,covering=beta").options().text("external") ==
          "clasp --quiet=1,0");
}

TEST_CASE("A bad spec is refused with what is valid", "[solvers]") {
  const auto refused = [](const std::string& spec, const char* text,
                          const CalculusPtr& calculus = allen_calculus()) {
    REQUIRE_THROWS_WITH(solved(generated("A(4,2,2)", 0, calculus), spec, 1), has_text(text));
  };
  refused("tabu", "choose from auto, anneal");
  refused("qls:colour=red", "choose from restarts");
  refused("qls:weights=maybe", "on|off");
  refused("qls:weights", "on|off");
  refused("qls:weights=on,weights=off", "twice");
  refused("qls:div-loops=0", "1..");
  refused("eamq:population=10", "less than population");
  refused("maxsat:covering=5/2", "no covering");
  refused("anneal", "needs the calculus allen", rcc8_calculus());
  refused("maxsat:encoding=order", "built-in", as_if_from_file(*rcc5_calculus()));
}

TEST_CASE("Solvers whose memory would not fit refuse at once", "[solvers]") {
  const Network large{"large", allen_calculus(), 200'000, {{0, 1, Relation::of(allen::before)}}};
  for (const char* spec : {"qls", "eamq", "bnb", "maxsat:triangulation=none"})
    REQUIRE_THROWS_AS(solved(large, spec), UserError);
  REQUIRE_THROWS_WITH(solved(generated("A(200,3,6.5)"), "maxsat:triangulation=none,covering=alpha"),
                      has_text("clauses"));
  REQUIRE(solved(large).status == Status::optimal);
}

}  // namespace
}  // namespace maxqcn
