// The random models have their distributions, and the networks of stored results never change.
#include <map>

#include "generators/hard_network.hpp"
#include "generators/main_suite.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

// Stored results name networks by checksum, so these numbers must never change.
TEST_CASE("The main suite, its triangulations and the other models are pinned", "[generators]") {
  const std::vector<Network> suite = main_suite();
  REQUIRE(suite.size() == 280);
  REQUIRE(suite.front().constraints.size() == 80);
  REQUIRE(suite.back().constraints.size() == 147);
  std::uint64_t networks = 0;
  std::uint64_t graphs = 0;
  for (const Network& network : suite) {
    networks = mix(networks ^ checksum(network));
    for (const auto method : {Triangulation::fill_in, Triangulation::maximum_cardinality}) {
      const Graph graph = triangulate(constraint_graph(network), method);
      for (const Edge edge : graph.edges()) graphs = mix(graphs ^ (edge.from * 20 + edge.to));
    }
  }
  CHECK(networks == 0x111e6a4b8006fd47U);
  CHECK(checksum(generated("A(20,~25%,2.5)")) == 0x6a59a1b746dd992dU);
  CHECK(checksum(generated("H(30,12,6.5,3)")) == 0x9f8b18e71c3de9f4U);
  CHECK(graphs == 0x7853075a050dd7f1U);
}

TEST_CASE("Random::below gives Boost's own numbers, from the same draws", "[generators]") {
  Random random(9);
  boost::random::mt19937_64 engine(9);
  std::size_t different = 0;
  // Counts of every width: the wider, the more often a draw is near a bucket's end, or rejected.
  for (unsigned round = 0; round < 200'000; ++round) {
    const std::uint64_t count = (mix(round) >> (round % 64)) | 2U;
    const auto expected = boost::random::uniform_int_distribution<std::uint64_t>(0, count - 1)(engine);
    different += random.below(count) == expected ? 0U : 1U;
  }
  REQUIRE(different == 0);
}

TEST_CASE("Model A draws pairs and base relations uniformly", "[generators]") {
  constexpr double networks = 2000;
  std::map<Edge, double> pairs;
  std::map<Base, double> bases;
  for (std::size_t index = 0; index < 2000; ++index) {
    const Network network = generated("A(7,3,6.5)", index);
    std::map<Edge, double> own;
    for (const Constraint& c : network.constraints) {
      pairs[{c.from, c.to}] += own[{c.from, c.to}] += 1;
      for (const Base base : c.relation) ++bases[base];
    }
    REQUIRE(own.size() == 10);
  }
  REQUIRE(pairs.size() == 21);
  for (const auto& entry : pairs) REQUIRE(entry.second / networks == Approx(10.0 / 21).margin(0.05));
  for (const auto& entry : bases) REQUIRE(entry.second / networks / 10 == Approx(0.5).margin(0.015));
  REQUIRE(generated("A(40,75%,9.5)").constraints.size() == 585);
}

TEST_CASE("With ~ each pair is drawn on its own", "[generators]") {
  constexpr int networks = 3000;
  for (const char* model : {"A(9,~25%,2)", "S(9,~2,2)"}) {
    REQUIRE(to_string(parse_model(model)) == model);
    std::map<Edge, double> pairs;
    double squares = 0;
    for (std::size_t index = 0; index < networks; ++index) {
      const Network network = generated(model, index);
      for (const Constraint& c : network.constraints) ++pairs[{c.from, c.to}];
      const double deviation = static_cast<double>(network.constraints.size()) - 9;
      squares += deviation * deviation;
    }
    REQUIRE(pairs.size() == 36);
    for (const auto& entry : pairs) REQUIRE(entry.second / networks == Approx(0.25).margin(0.035));
    REQUIRE(squares / networks == Approx(36 * 0.25 * 0.75).epsilon(0.1));  // The binomial variance.
  }
  REQUIRE(generated("A(9,~100%,2)").constraints.size() == 36);
  REQUIRE(generated("A(9,~0,2)").constraints.empty());
  REQUIRE(generated("A(1,~0,2)").constraints.empty());
  // The time grows with the pairs drawn, not with the five million million passed over.
  REQUIRE(static_cast<double>(generated("A(3000000,~0.002,2)").constraints.size()) ==
          Approx(3000).margin(250));
}

TEST_CASE("Model H keeps only solvable networks on which backtracking meets dead ends", "[generators]") {
  const Splits splits(*allen_calculus(), horn_class(*allen_calculus()));
  int easy = 0;
  for (std::size_t index = 0; index < 6; ++index) {
    const Network network = generated("H(30,12,6.5,3)", index);
    REQUIRE(resists_backtracking(network, splits, 3));
    REQUIRE(!resists_backtracking(network, splits, 10'000'000));
    REQUIRE(solved(network).cost == 0);
    easy += resists_backtracking(generated("S(30,12,6.5)", index), splits, 3) ? 0 : 1;
  }
  REQUIRE(easy > 0);
  // Single relations never need a choice.
  REQUIRE_THROWS_WITH(generated("H(6,4,1,0)"), has_text("easier than that"));
}

TEST_CASE("Model S is consistent even where model A is not", "[generators]") {
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (std::size_t index = 0; index < 5; ++index) {
      REQUIRE(solved(generated("S(7,6,1.2)", index, calculus)).cost == 0);
      REQUIRE(solved(generated("A(7,6,1.2)", index, calculus)).cost > 0);
    }
  }
}

TEST_CASE("Model BA attaches by degree", "[generators]") {
  const Network network = generated("BA(3000,2)", 0, rcc8_calculus());
  REQUIRE(network.constraints.size() == 2 * 2998);
  std::vector<std::size_t> degree(network.size);
  double bases = 0;
  for (const Constraint& c : network.constraints) {
    ++degree[c.from];
    ++degree[c.to];
    bases += c.relation.size();
  }
  REQUIRE(bases / 5996 == Approx(4).margin(0.1));
  // The model's law gives degree m to 2 / (m + 2) of the variables; uniform attachment, to 1 / (m + 1).
  REQUIRE(static_cast<double>(std::ranges::count(degree, 2U)) / 3000 == Approx(0.5).margin(0.04));
  REQUIRE(std::ranges::max(degree) > 50);
}

TEST_CASE("Impossible models are refused", "[generators]") {
  for (const char* model :
       {"A(20,20,6.5)", "A(20,8,14)", "A(20,8)", "B(3,1)", "BA(5,1.5)", "A(0,0,1)", "A(20,nan,2)", "BA(5,~1)",
        "A(9,~~2,2)", "H(9,2,2)", "H(9,2,2,-1)", "H(20000,2,2,1)", "A(4000000000,1,1)"}) {
    CAPTURE(model);
    REQUIRE_THROWS_AS(generated(model), UserError);
  }
}

}  // namespace
}  // namespace maxqcn
