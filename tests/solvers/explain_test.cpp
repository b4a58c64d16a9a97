// Explanations name constraints that really conflict.
#include "solvers/auto/explain.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

bool can_all_hold(const Network& network, const std::vector<std::size_t>& chosen) {
  Network part{"", network.calculus, network.size};
  for (const std::size_t index : chosen)
    part.constraints.emplace_back(network.constraints[index]).hard = true;
  return brute_force(part).has_value();
}

// The last `fixed` members need not be needed.
void require_minimal_conflict(const Network& network, const std::vector<std::size_t>& set,
                              std::size_t fixed) {
  REQUIRE_FALSE(can_all_hold(network, set));
  for (std::size_t i = 0; i + fixed < set.size(); ++i) {
    std::vector<std::size_t> rest = set;
    std::erase(rest, set[i]);
    REQUIRE(can_all_hold(network, rest));
  }
}

TEST_CASE("Explanations are minimal conflicts among kept constraints, and know of other repairs",
          "[explain]") {
  Random random(10);
  std::map<Alternative, int> alternatives;
  int hard_conflicts = 0;
  for (int round = 0; round < 300; ++round) {
    const Network network =
        messy_network(built_in_calculi()[random.below(4U)], 4, 4 + random.below(8U), random);
    const Result result = solved(network);
    if (result.status == Status::infeasible) {
      const Conflict conflict = hard_conflict(network, {});
      for (const std::size_t index : conflict.constraints) REQUIRE(network.constraints[index].hard);
      require_minimal_conflict(network, conflict.constraints, 0);
      ++hard_conflicts;
      continue;
    }
    const std::vector<Explanation> explanations = explain(network, result, {});
    REQUIRE(explanations.size() == result.violated.size());
    for (const Explanation& explanation : explanations) {
      Network keeping = network;
      keeping.constraints[explanation.constraint].hard = true;
      REQUIRE(explanation.alternative ==
              (brute_force(keeping) == result.cost ? Alternative::keeps_it : Alternative::none));
      ++alternatives[explanation.alternative];
      if (explanation.could_be_kept) {
        REQUIRE(network.constraints[explanation.constraint].weight == 0);
        continue;
      }
      std::vector<std::size_t> set = explanation.against.value().constraints;
      for (const std::size_t index : set)
        REQUIRE(std::ranges::count(result.violated, index, &Violation::constraint) == 0);
      set.push_back(explanation.constraint);
      require_minimal_conflict(network, set, 1);
    }
  }
  REQUIRE(hard_conflicts > 5);
  REQUIRE(alternatives[Alternative::keeps_it] > 50);
  REQUIRE(alternatives[Alternative::none] > 50);
}

TEST_CASE("A conflict reads as a chain", "[explain]") {
  const Network network =
      document_of("from,to,relation,weight\nc,d,before,2\na,b,before,2\nd,a,before,1\nb,c,before,2\n")
          .networks[0];
  REQUIRE(explain(network, solved(network), {}).at(0).against->constraints ==
          std::vector<std::size_t>{1, 3, 0});
}

TEST_CASE("Without time, a conflict says that it is not minimal", "[explain]") {
  const Network network =
      document_of("from,to,relation,weight\na,b,before,hard\nb,c,meets,hard\nb,a,before,hard\n").networks[0];
  Budget none;
  none.seconds = 0;
  REQUIRE_FALSE(hard_conflict(network, none).minimal);
  REQUIRE(hard_conflict(network, {}).constraints.size() == 2);
}

}  // namespace
}  // namespace maxqcn
