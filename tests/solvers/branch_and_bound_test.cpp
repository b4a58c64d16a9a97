// The branch-and-bound paper's own example, and the statistic that it reports.
#include "qcn/text.hpp"
#include "qcn/timeline.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

TEST_CASE("The branch-and-bound paper's Table I is a consistent scenario", "[papers]") {
  const auto above_diagonal = split("bi mi s d bi d b d f m d oi d bi oi", ' ');
  Network network{"", allen_calculus(), 6};
  for (Variable i = 0; i < 6; ++i) {
    for (Variable j = i + 1; j < 6; ++j) {
      network.constraints.push_back(
          {i, j, Relation::of(*network.calculus->find(above_diagonal[network.constraints.size()]))});
    }
  }
  REQUIRE(solved(network, "bnb").cost == 0);
  network.constraints[1].relation = Relation::of(allen::before);
  REQUIRE(solved(network, "bnb").cost == 1);
}

TEST_CASE("The splitting ratio is pieces over base relations", "[papers]") {
  // {<} is one piece, and the other twelve relations are one more.
  const Network pair = document_of("((A b B))").networks[0];
  REQUIRE(solved(pair, "bnb").statistics.at("splitting_ratio") == Approx(2.0 / 13));
  REQUIRE(solved(pair, "bnb:split=base").statistics.at("splitting_ratio") == 1);
}

}  // namespace
}  // namespace maxqcn
