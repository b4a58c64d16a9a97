// A solver's own code cannot ask about an option in a way that is always answered with "no".
#include "search/options.hpp"

#include "qcn/error.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A mistyped option name or choice in a solver is a logic error", "[solvers]") {
  const std::vector declared{Option::choice("split", "horn|base", ""), Option::integer("width", 3, 1, 9, "")};
  Options options(declared);
  REQUIRE(options.is("split", "horn"));
  REQUIRE_FALSE(options.is("split", "base"));
  REQUIRE(options.integer("width") == 3);

  REQUIRE_THROWS_AS(options.is("split", "hron"), std::logic_error);
  REQUIRE_THROWS_AS(options.is("splat", "horn"), std::logic_error);
  REQUIRE_THROWS_AS(options.on("split"), std::logic_error);
  REQUIRE_THROWS_AS(options.is("width", "3"), std::logic_error);
  REQUIRE_THROWS_AS(options.integer("split"), std::logic_error);
  REQUIRE_THROWS_AS(options.text("height"), std::logic_error);
  REQUIRE_THROWS_AS(options.set("split", "hron"), UserError);
}

}  // namespace
}  // namespace maxqcn
