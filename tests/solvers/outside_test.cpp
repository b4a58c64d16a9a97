// Other programs as solvers: honest, crashing, lying and slow.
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
  REQUIRE_THROWS_WITH(run("kill -SEGV $$"), has_text("signal 11"));
  REQUIRE_THROWS_WITH(run("echo no licence >&2; exit 3"), has_text("no licence"));
  REQUIRE_THROWS_WITH(run("echo o 0; echo s OPTIMUM FOUND; echo v 010001010"),
                      has_text("breaks the hard clauses"));
  REQUIRE_THROWS_WITH(run("echo o 0; echo s OPTIMUM FOUND; echo v 010010010"), has_text("claims cost 0"));
  REQUIRE_THROWS_WITH(run("echo o 3; echo s OPTIMUM FOUND; echo v 100100100"), has_text("cheaper answer"));
  REQUIRE_THROWS_WITH(run("echo s UNSATISFIABLE"), has_text("there is one"));
  REQUIRE_THROWS_WITH(run("echo v 1 99"), has_text("no literal"));
  REQUIRE_THROWS_WITH(solved(cycle, "maxsat:external=/no/such/solver"), has_text("cannot run"));
}

TEST_CASE("An outside solver is stopped at the limit, and leaves no process or file", "[cli]") {
  const Workspace space;
  space.script("stubborn", "trap '' TERM; sleep 600 & echo $! >child; wait");
  const Outcome outcome = space.run(
      "maxqcn solve examples/parks.sparq --json --time-limit 1 --solver maxsat:external=./stubborn");
  REQUIRE_THAT(outcome.out, has_text(R"("status":"unknown")"));
  REQUIRE(space.run("ls -A tmp").out.empty());
  REQUIRE(space.run("test -s child && ! ps -o stat= -p $(cat child) | grep -v Z").exit_code == 0);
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
