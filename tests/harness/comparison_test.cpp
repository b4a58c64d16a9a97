// Which differences in a solver's statistics count as a mismatch with a recorded run.
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A new statistic, or one in seconds, is no mismatch; a changed or lost one is", "[harness]") {
  const Workspace workspace;
  workspace.write(
      "s.toml",
      "[suites.one]\nmodel = \"A(8,6,3)\"\ncount = 2\n[[runs]]\nsolvers = [\"maxsat\"]\nwork = 20\n");
  REQUIRE(workspace.run("maxqcn experiment run s.toml --out fresh").exit_code == 0);
  const auto against_edited = [&](const std::string& edit) {
    REQUIRE(workspace
                .run("rm -rf old && mkdir old && cat fresh/*.jsonl > same && sed '" + edit +
                     "' same > old/runs.jsonl && ! cmp same old/runs.jsonl")
                .exit_code == 0);
    return workspace.run("maxqcn experiment report s.toml --out fresh --compare old").out;
  };
  REQUIRE_THAT(against_edited(R"(s/"edges":[^,]*,//)"), has_text("2 of 2 runs match"));
  REQUIRE_THAT(against_edited(R"(s/"encoding_seconds":[^,]*/"encoding_seconds":9/)"),
               has_text("2 of 2 runs match"));
  REQUIRE_THAT(against_edited(R"(s/"edges":/"edges":9/)"), has_text("its statistics differ"));
  REQUIRE_THAT(against_edited(R"(s/"edges":/"corners":/)"), has_text("its statistics differ"));
}

}  // namespace
}  // namespace maxqcn
