// The shapes of real work: that their truths are true, and that the default solver does as well as each
// truth.
#include "generators/shapes.hpp"

#include "qcn/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Each shape is consistent without errors, and with them costs no more than its truth",
          "[generators]") {
  for (const Shape& shape : shapes()) {
    for (const std::string_view calculus : split(shape.calculi, ' ')) {
      CAPTURE(shape.name, calculus);
      const auto drawn = [&](const char* numbers, std::size_t index = 0) {
        return generate_shape(parse_model(std::string(shape.name) + numbers),
                              find_built_in_calculus(calculus), 1, index);
      };
      const auto [network, truth] = drawn("(80,6,10)");
      validate(network);
      REQUIRE(checksum(network) == checksum(drawn("(80,6,10)").network));
      REQUIRE(checksum(network) != checksum(drawn("(80,6,10)", 1).network));
      if (!truth) continue;
      const Result result = solved(network, "auto", 100'000);
      REQUIRE(result.status == Status::optimal);
      REQUIRE(result.cost > 0);
      REQUIRE(result.cost <= *truth);
      const ShapedNetwork faultless = drawn("(80,6,0)");
      REQUIRE(solved(faultless.network).cost == faultless.cost_of_truth);
    }
  }
}

TEST_CASE("A shape is refused outside its calculi and its ranges", "[generators]") {
  REQUIRE_THROWS_WITH(generated("districts(100,4,1)"), has_text("rcc8 or rcc5"));
  REQUIRE_THROWS_WITH(generated("far(100,100,1)"), has_text("d must be"));
  REQUIRE_THROWS_WITH(generated("far(100,6,101)"), has_text("p must be"));
  REQUIRE_THROWS_WITH(generated("farther(100,6,1)"), has_text("labels, scores"));
}

TEST_CASE("A map too large to triangulate is proved, and has a sparse witness", "[generators]") {
  const auto [network, truth] = generate_shape(parse_model("districts(6400,4,1)"), rcc8_calculus(), 1, 0);
  const Result result = solved(network, "auto", 20'000);
  REQUIRE(result.status == Status::optimal);
  REQUIRE(result.cost <= truth);
  // Before any work all regions are equal, which must not take quadratic time to check.
  REQUIRE(solved(generated("districts(40000,4,1)", 0, rcc8_calculus()), "auto", 0).status ==
          Status::feasible);
  REQUIRE(std::holds_alternative<SparseScenario>(*result.witness));
  REQUIRE(
      std::holds_alternative<Scenario>(*solved(generated("districts(400,4,1)", 0, rcc8_calculus())).witness));
}

}  // namespace
}  // namespace maxqcn
