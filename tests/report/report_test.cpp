// Tables and verdicts on networks whose right numbers are known by hand.
#include <limits>

#include "harness/statistics.hpp"
#include "report/exhibits.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Intervals and tests agree with textbook values", "[report]") {
  const std::vector<double> values{1, 2, 3, 4, 5};
  REQUIRE(estimate_mean(values).high == Approx(3 + 2.776445 * std::sqrt(0.5)));
  REQUIRE(estimate_mean(std::vector<double>(30, 1)).low == Approx(0.9));
  REQUIRE(estimate_share(0, 10).high == Approx(0.308497));
  REQUIRE(estimate_share(5, 10).low == Approx(0.187086));
  REQUIRE(estimate_difference(values, values).high == Approx(2.306004));
  REQUIRE(sign_test(1, 9) == Approx(22.0 / 1024));
  REQUIRE(aggregate({4, 1, 3, 2}, Aggregate::median) == 2.5);
  REQUIRE(aggregate(values, Aggregate::deviation) == Approx(std::sqrt(2.5)));
}

TEST_CASE("A verdict needs the whole interval", "[report]") {
  Claim positive;
  positive.most = std::numeric_limits<double>::infinity();
  positive.strict = true;
  REQUIRE(judge({2, 1, 3}, positive) == Verdict::holds);
  REQUIRE(judge({1, 0, 2}, positive) == Verdict::undecided);
  REQUIRE(judge({-2, -3, -1}, positive) == Verdict::does_not_hold);
  REQUIRE(judge({0, -positive.most, positive.most}, positive) == Verdict::undecided);
}

TEST_CASE("A report has true numbers, published ones beside them, and computed verdicts", "[report]") {
  const Workspace space;
  std::string networks;
  for (int size = 3; size < 13; ++size) {  // Cycles: the optimum is 1, and "all equal" violates every link.
    networks += std::to_string(size - 1) + "\n";
    for (int i = 0; i < size; ++i)
      networks += std::to_string(i) + " " + std::to_string((i + 1) % size) + " ( < m )\n";
    networks += ".\n";
  }
  space.write("cycles.csp", networks);
  space.script(
      "idle",
      R"sh(echo "{\"intervals\": [[0,1]$(for i in $(seq $(head -c2 "$1")); do printf ',[0,1]'; done)]}")sh");
  space.write("paper.csv", "variant,cost\ngood,1.5\n");
  const auto claim = [](const std::string& text, const std::string& rest) {
    return "[[claims]]\ntext = \"" + text + "\"\nmeasure = \"cost\"\n" + rest + "\n";
  };
  const std::string pair = "of = { variant = \"good\" }\nagainst = { variant = \"idle\" }\n";
  space.write("s.toml", R"([suites.mine]
files = ["cycles.csp"]
[[runs]]
solvers = { good = "auto" }
work = 50000
[[runs]]
solvers = { idle = "external:program=./idle" }
work = 0
paper_work = 10
[[tables]]
name = "t"
columns = [{ measure = "cost" }, { measure = "found", aggregate = "percent" }, { measure = "best", aggregate = "sum" }]
portfolio = "any"
published = "paper.csv"
)" + claim("true", pair + "expect = \"less\"") +
                            claim("false", pair + "expect = \"greater\"") +
                            claim("close", pair + "between = [-6.5, 0]") +
                            claim("short", pair + "expect = \"less\"\nneeds_paper_budget = true"));
  const Outcome outcome = space.run("maxqcn experiment run s.toml --out out");
  REQUIRE(space.read("out/report/s-t.csv") ==
          "variant,cost,cost (paper),found,best\ngood,1,1.5,100,10\nidle,7.50,,0,0\nany,1,,100,10\n");
  for (const char* line :
       {"holds          s: true\n", "does not hold  s: false\n", "undecided      s: close\n",
        "undecided      s: short\n", "cost: 1 against 7.50 (difference -8.67 to -4.33"})
    REQUIRE_THAT(outcome.out, has_text(line));
  REQUIRE_THAT(space.read("out/report/README.md"),
               has_text("| good | 1 (1.5) |") && has_text("10 proved, 0 best-known"));
}

TEST_CASE("A user's labels stay text in every output", "[report]") {
  const Workspace space;
  space.write("s.toml", R"toml(title = "<script>alert(1)</script>"
[suites.one]
model = "A(6,4,3)"
[[runs]]
solvers = { "=1+1 <b>|x_y% `touch hacked` it's @z \\" = "qls", "'; system('touch hacked'); '" = "anneal" }
work = 50
)toml");
  REQUIRE(space.run("maxqcn experiment run s.toml --out 'o `x` ut' && mv o\\ * out").exit_code == 0);
  REQUIRE(space.run("find . -name hacked").out.empty());
  REQUIRE_THAT(space.read("out/report/index.html"),
               !has_text("<script>") && !has_text("<b>|") && has_text("data:image/svg+xml"));
  REQUIRE_THAT(space.read("out/report/README.md"), has_text(R"(\<b\>\|x\_y% \`touch)"));
  REQUIRE_THAT(space.read("out/report/s-summary.csv"), has_text("\n'=1+1"));
  REQUIRE_THAT(space.read("out/report/s-summary.tex"),
               has_text(R"(\textbar{}x\_y\%)") && has_text(R"(\textbackslash{} &)"));
  REQUIRE_THAT(space.read("out/report/s-anytime.svg"), has_text("&lt;b>|x_y% `touch hacked`"));
  REQUIRE(space.read("out/report/s-anytime.pdf").starts_with("%PDF"));
}

TEST_CASE("Every published number has its place in the recorded report", "[report]") {
  for (const auto& entry : std::filesystem::directory_iterator(MAXQCN_SOURCE "/experiments")) {
    if (entry.path().extension() != ".toml") continue;
    const Experiment experiment = read_experiment(entry.path(), Profile::standard);
    for (Output output : experiment.outputs) {
      const Published published = read_published(output);
      if (published.empty()) continue;
      output.published =
          MAXQCN_SOURCE "/paper_figures/report/" + experiment.name + "-" + output.name + ".csv";
      Published shown = read_published(output);
      for (const auto& [row, cells] : published) {
        for (const auto& cell : cells) {
          CAPTURE(output.published, cell.first);
          REQUIRE(shown[row][cell.first + " (paper)"] == cell.second);
        }
      }
    }
  }
}

}  // namespace
}  // namespace maxqcn
