// Other programs as solvers: honest, crashing, lying and slow.
#include "solvers/registry.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("clasp, as the outside solver, agrees with brute force", "[solvers]") {
  Random random(9);
  for (int round = 0; round < 40; ++round) {
    const Network network = messy_network(built_in_calculi()[random.below(4U)], 4, random.below(12U), random);
    const Result result =
        solved(network,
               round % 2 == 0 ? "maxsat:external=clasp" : "maxsat:encoding=order,external=clasp --quiet=1,0");
    const std::optional<Cost> least = brute_force(network);
    REQUIRE(result.status == (least ? Status::optimal : Status::infeasible));
    REQUIRE(result.cost == least.value_or(0));
  }
}

TEST_CASE("An outside MaxSAT solver that crashes or lies is caught", "[solvers]") {
  const Workspace space;
  // Three edges of three variables each, in the order =, <, >. The least cost is 1.
  const Network cycle = document_of("((a < b) (b < c) (c < a))", "cycle", {{}, point_calculus()}).networks[0];
  const auto run = [&](const std::string& body) {
    return solved(cycle, "maxsat:encoding=fcte,external=" + space.script("solver", body));
  };
  REQUIRE(run("echo o 1; echo s OPTIMUM FOUND; echo v 010010010; exit 30").status == Status::optimal);
  REQUIRE(run("echo s SATISFIABLE; echo v 1 -2 -3 4; echo v 7 0").status == Status::feasible);
  REQUIRE(run("printf 's OPTIMUM FOUND\\nv\\t-1\\t2 -3 5\\t8\\n'").status == Status::optimal);
  REQUIRE(run("echo s OPTIMUM FOUND; echo v 0100; echo v 1001; echo v 0").status == Status::optimal);
  REQUIRE(run("echo s UNKNOWN").status == Status::unknown);
  REQUIRE(run("echo v 010010010; exit 3").outside.notes.at(0) == "answered, then exited with code 3");
  REQUIRE_THROWS_WITH(run("echo v 0100"), has_text("only 4 of 9 bits"));
  REQUIRE_THROWS_WITH(run("kill -SEGV $$"), has_text("signal 11"));
  REQUIRE_THROWS_WITH(run("echo no licence >&2; exit 3"), has_text("no licence"));
  REQUIRE_THROWS_WITH(run("echo o 0; echo s OPTIMUM FOUND; echo v 010001010"),
                      has_text("breaks the hard clauses"));
  REQUIRE_THROWS_WITH(run("echo o 0; echo s OPTIMUM FOUND; echo v 010010010"), has_text("claims cost 0"));
  REQUIRE_THROWS_WITH(run("echo o 3; echo s OPTIMUM FOUND; echo v 100100100"), has_text("cheaper answer"));
  REQUIRE_THROWS_WITH(run("echo s UNSATISFIABLE"), has_text("there is one"));
  REQUIRE_THROWS_WITH(run("echo v 1 99"), has_text("no literal"));
  REQUIRE_THROWS_WITH(solved(cycle, "maxsat:external=/no/such/solver"), has_text("cannot run"));

  // Stopped at any point of its second model, it keeps the first.
  for (const std::string cut : {"v 10", "v 1001", "v 1 -2 -3 4", "v 1 -2 -"}) {
    std::atomic<bool> interrupt = false;
    Budget budget;
    budget.interrupt = &interrupt;
    budget.on_progress = [&](const Progress&) { interrupt = std::filesystem::remove(space.path("printed")); };
    const std::string script =
        space.script("solver", "echo o 1; echo v 010010010; echo o 1; printf '" + cut + "'; touch " +
                                   space.path("printed") + "; exec sleep 600");
    const Result result = solve(cycle, SolverSpec("maxsat:encoding=fcte,external=" + script), budget);
    REQUIRE(result.status == Status::feasible);
    REQUIRE(result.cost == 1);
  }
}

TEST_CASE("An outside solver is stopped at the limit, and leaves no process or file", "[cli]") {
  const Workspace space;
  space.script("stubborn", "trap '' TERM; setsid sleep 600 & echo $! >child; wait");
  // In one command, since the workspace itself kills whatever a command leaves.
  const Outcome outcome = space.run(
      "(maxqcn solve examples/parks.sparq --json --time-limit 1 --solver maxsat:external=./stubborn && "
      "test -s child && ! ps -p $(cat child))");
  REQUIRE(outcome.exit_code == 0);
  REQUIRE_THAT(outcome.out, has_text(R"("status":"unknown")"));
  REQUIRE(space.run("ls -A tmp").out.empty());
}

TEST_CASE("Any program can be a solver, and its answers are checked", "[cli]") {
  const Workspace space;
  space.script("liar", R"(echo '{"cost": 0, "intervals": [[0,1],[0,1],[0,1],[0,1]]}')");
  space.write("one.csp", "3 #one\n0 1 ( < )\n1 2 ( m )\n2 0 ( < )\n.\n");
  REQUIRE_THAT(
      space.run("maxqcn solve one.csp --solver 'external:program=maxqcn solve {file} --json --seed {seed}'")
          .out,
      has_text("cost 1, not proved"));
  const Outcome lie = space.run("maxqcn solve one.csp --solver external:program=./liar");
  REQUIRE(lie.exit_code == 2);
  REQUIRE_THAT(lie.errors, has_text("claims cost 0"));
  REQUIRE_THAT(space.run("maxqcn solve examples/conference.csv --solver external:program=./liar").errors,
               has_text("format=json"));
}

}  // namespace
}  // namespace maxqcn
