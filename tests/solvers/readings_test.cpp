// Where a paper can be read in two ways, the option for the other way does what it says.
#include <cmath>
#include <set>

#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

const std::vector<std::string> endpoint_searches{"endpoint-tabu", "endpoint-restart", "endpoint-weighting"};

std::vector<Cost> costs_on_the_way(const Result& result) {
  std::vector<Cost> costs;
  for (const Improvement& step : result.trace) costs.push_back(step.cost);
  return costs;
}

TEST_CASE("Endpoint search can pass over the intervals that violate nothing", "[papers]") {
  const Network last_two{"", allen_calculus(), 50, {{48, 49, Relation::of(allen::equals)}}};
  for (const std::string& name : endpoint_searches) {
    REQUIRE(solved(last_two, name, 1000).work == 49);
    const Result skipping = solved(last_two, name + ":visit=violated", 1000);
    REQUIRE(skipping.cost == 0);
    REQUIRE(skipping.work == 1);
  }
}

TEST_CASE("Counting changes as moves alters the count, and not the search", "[papers]") {
  const Network network = generated("A(20,14,4)");
  for (const std::string name : {"endpoint-tabu:entry=change,", "endpoint-restart:", "endpoint-weighting:"}) {
    const Result by_visits = solved(network, name + "count=visits", 600);
    REQUIRE(by_visits.statistics.at("visits") == 600);
    const auto changes = static_cast<Work>(by_visits.statistics.at("changes"));
    REQUIRE(changes < 600);
    const Result by_changes = solved(network, name + "count=changes", changes);
    REQUIRE(by_changes.statistics.at("changes") == by_visits.statistics.at("changes"));
    REQUIRE(by_changes.statistics.at("visits") >= 600);
    REQUIRE(costs_on_the_way(by_changes) == costs_on_the_way(by_visits));
  }
}

TEST_CASE("A search that changes nothing still uses up its work", "[papers]") {
  // Once all three coincide, no interval has another place as good.
  const Relation equals = Relation::of(allen::equals);
  const Network stuck{
      "",
      allen_calculus(),
      3,
      {{0, 1, equals, false, 5}, {1, 2, equals, false, 4}, {0, 2, Relation::of(allen::before), false, 1}}};
  for (const char* spec : {"endpoint-tabu:count=changes,entry=change",
                           "endpoint-restart:count=changes,max-restart=1000000000"}) {
    const Result result = solved(stuck, spec, 200);
    REQUIRE(result.work == 200);
    REQUIRE(result.statistics.at("changes") < 200);
  }
}

TEST_CASE("Tabu entries made at each visit expire within a long sweep, and those made at a change do not",
          "[papers]") {
  const Network network = generated("A(60,40,2.5)");
  const auto answer = [&](const std::string& options) {
    return solved(network, "endpoint-tabu:" + options, 3000).witness;
  };
  REQUIRE(answer("length=1") == answer("length=50"));
  REQUIRE(answer("length=1,entry=change") != answer("length=50,entry=change"));
}

TEST_CASE("Each selection rule of branch and bound takes its own path to the one optimum", "[papers]") {
  const Network network = generated("A(8,7,4)");
  const Cost optimum = solved(network).cost;
  std::set<Work> nodes;
  for (const std::string rule : {"fewest", "first", "random", "tightest", "failures"}) {
    for (const char* pieces : {",try=satisfying", ",try=violating"}) {
      const Result result = solved(network, "bnb:select=" + rule + pieces);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.cost == optimum);
      nodes.insert(result.work);
    }
  }
  REQUIRE(nodes.size() == 10);
}

TEST_CASE("Branch and bound selects the pair, and tries the piece, that its options name", "[papers]") {
  // After one node, the splitting ratio tells which pair was split: C before D makes two pieces, the other
  // more.
  const Network two = document_of("((A (b bi) B) (C b D))").networks[0];
  const auto first_ratio = [&](const char* spec) {
    return solved(two, spec, 1).statistics.at("splitting_ratio");
  };
  REQUIRE(first_ratio("bnb:select=tightest") == Approx(2.0 / 13));
  REQUIRE(first_ratio("bnb:select=first") > 2.5 / 13);
  REQUIRE(costs_on_the_way(solved(two, "bnb")) == std::vector<Cost>{0});
  REQUIRE(costs_on_the_way(solved(two, "bnb:try=violating")) == std::vector<Cost>{2, 1, 0});
}

TEST_CASE("MaxSAT without variable elimination takes another path to the same optimum", "[papers]") {
  const Network network = generated("A(11,10,4.5)");
  const Result with = solved(network, "maxsat");
  const Result without = solved(network, "maxsat:elimination=off");
  REQUIRE(without.status == Status::optimal);
  REQUIRE(without.cost == with.cost);
  REQUIRE(without.work != with.work);
  REQUIRE(with.statistics.at("encoding_seconds") > 0);
  REQUIRE(with.statistics.at("loading_seconds") > 0);
  REQUIRE(with.statistics.at("encoding_seconds") + with.statistics.at("loading_seconds") <
          with.trace.front().seconds);
}

TEST_CASE("QLS and EAMQ count their diversifications", "[papers]") {
  const Network network = generated("A(12,11,4)");
  // Ten to begin with; then 8 children in each generation, but 9 random individuals in each third.
  const auto eamq =
      solved(network, "eamq:population=10,best=2,div-period=3", 10 + 2 * (8 + 8 + 9) + 1).statistics;
  REQUIRE(eamq.at("generations") == 7);
  REQUIRE(eamq.at("diversifications") == 2);
  const auto qls = solved(network, "qls:restart-div=3", 300).statistics;
  REQUIRE(qls.at("restarts") > 0);
  REQUIRE(qls.at("restarts") == std::floor(qls.at("diversifications") / 3));
  REQUIRE(qls.at("scenarios") > 300);
  REQUIRE(solved(network, "qls:restarts=off", 300).statistics.at("restarts") == 0);
}

TEST_CASE("A reading that would change nothing is refused", "[papers]") {
  const auto refused = [](const char* spec, const char* text) {
    REQUIRE_THROWS_WITH(solved(generated("A(4,2,2)"), spec, 1), has_text(text));
  };
  refused("eamq:completion=parents", "for the vars crossovers");
  refused("maxsat:covering=beta,tie-seed=1", "takes no tie-seed");
  refused("maxsat:encoding=order,tie-seed=1", "no covering");
  refused("maxsat:encoding=order,elimination=off", "fcte and fctex");
}

}  // namespace
}  // namespace maxqcn
