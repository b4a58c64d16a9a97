// The solver that docs/extending.md shows.
#include "examples/greedy_solver.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("The example solver runs, as the manual prints it", "[solvers]") {
  const Solver solver = greedy_solver();
  const Options options(solver.options);
  const Network network = generated("A(4,3,1)");
  Budget budget;
  budget.work = 200;
  const Result result =
      Search(network, budget, default_seed).conduct([&](Search& search) { solver.run(options, search); });
  REQUIRE(result.cost == brute_force(network));

  const Workspace space;
  const std::string manual(Source::read(MAXQCN_SOURCE "/docs/extending.md").text());
  const std::string code = space.read("examples/greedy_solver.hpp");
  const std::size_t begin = code.find("inline void");
  REQUIRE_THAT(manual, has_text(code.substr(begin, code.rfind("\n}  // namespace") - begin)));
  REQUIRE_THAT(manual, has_text(space.read("examples/ablation.toml")));
  REQUIRE_THAT(std::string(Source::read(MAXQCN_SOURCE "/docs/library.md").text()),
               has_text(space.read("examples/library/repair.cpp")));
}

}  // namespace
}  // namespace maxqcn
