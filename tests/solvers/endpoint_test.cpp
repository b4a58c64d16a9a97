// The endpoint paper's moves against plain code and recounts, and its searches against their absence.
#include <hwy/targets.h>

#include "qcn/timeline.hpp"
#include "search/moves/endpoint_order.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

std::vector<std::array<std::int64_t, 3>> scanned(SlotTable& table, const SlotQuery& query, Kernel kernel) {
  std::vector<std::array<std::int64_t, 3>> cells{{0, 0, table.scan(query, kernel)}};
  for (const SlotCell& cell : table.cheap) cells.push_back({cell.start, cell.end, cell.cost});
  return cells;
}

TEST_CASE("The slot table equals its plain version on every SIMD target, and moves keep the cost exact",
          "[solvers]") {
  Random random(8);
  for (int round = 0; round < 30; ++round) {
    Network network = messy_network(allen_calculus(), 2 + random.below(22U), random.below(200U), random);
    for (Constraint& c : network.constraints) c.hard = false;
    const Objective objective = objective_of(network);
    EndpointOrder order(objective, {}, random);
    for (int move = 0; move < 25; ++move) {
      SlotTable& table = order.lift(random.below(network.size));
      const SlotCell current = order.current();
      const SlotQuery query =
          move % 2 == 0 ? SlotQuery{current.cost, 5} : SlotQuery{no_ceiling, 0, {&current, 1}};
      const auto expected = scanned(table, query, Kernel::plain);
      for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        const auto found = scanned(table, query, Kernel::vectorised);
        hwy::SetSupportedTargetsForTest(0);
        REQUIRE(found == expected);
      }
      const SlotCell cell = table.cheap[random.below(table.cheap.size())];
      const Cost predicted = order.cost() + cell.cost - current.cost;
      order.put(cell);
      REQUIRE(order.cost() == predicted);
      REQUIRE(order.cost() == recount(network, order.timeline()).cost);
    }
  }
}

TEST_CASE("The endpoint paper's example has the ranks that it gives", "[papers]") {
  const Timeline ranks{{0, 1}, {2, 3}, {3, 4}};
  REQUIRE(ranked({{12, 15}, {27, 30}, {30, 45}}) == ranks);
  const Network network = document_of("((X b Y) (Y m Z) (Z bi X))").networks[0];
  for (const char* spec : {"endpoint-tabu", "endpoint-restart", "endpoint-weighting"}) {
    REQUIRE(solved(network, spec, 10'000).witness == Witness(ranks));
  }
}

TEST_CASE("Each way out of a local minimum beats its absence", "[papers]") {
  const auto total = [](const char* spec) {
    Cost sum = 0;
    for (std::size_t index = 0; index < 20; ++index)
      sum += solved(generated("S(24,20,8)", index), spec, 6000).cost;
    return sum;
  };
  const Cost stuck = total("endpoint-restart:max-restart=1000000");
  REQUIRE(total("endpoint-restart:max-restart=5") < stuck);
  REQUIRE(total("endpoint-weighting") < stuck);
  REQUIRE(total("endpoint-tabu") < stuck);
}

}  // namespace
}  // namespace maxqcn
