// Tables and verdicts on networks whose right numbers are known by hand.
#include "report/exhibits.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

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
[[tables]]
name = "spread"
columns = [{ measure = "cost_variance", digits = 3 }, { measure = "tied", aggregate = "sum" }]
[[tables]]
name = "alone"
where = { variant = "good" }
columns = [{ measure = "tied", aggregate = "sum" }]
)" + claim("true", pair + "expect = \"less\"") +
                            claim("false", pair + "expect = \"greater\"") +
                            claim("close", pair + "between = [-6.5, 0]") +
                            claim("short", pair + "expect = \"less\"\nneeds_paper_budget = true"));
  const Outcome outcome = space.run("maxqcn experiment run s.toml --out out");
  REQUIRE(space.read("out/report/s-t.csv") ==
          "variant,cost,cost (paper),found,best\ngood,1,1.5,100,10\nidle,7.50,,0,0\nany,1,,100,10\n");
  // The sample variance of 3 to 12 is 55 / 6.
  REQUIRE(space.read("out/report/s-spread.csv") ==
          "variant,cost_variance,tied\ngood,0.000,0\nidle,9.167,0\n");
  REQUIRE(space.read("out/report/s-alone.csv") == "variant,tied\ngood,10\n");
  for (const char* line : {"holds          s: true\n", "does not hold  s: false\n",
                           "undecided      s: close\n", "undecided      s: short\n",
                           "Cost: 1 against 7.50, a difference of -6.50 (95% interval -8.75 to -4.25)"})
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

TEST_CASE("Percent signs and ampersands stay text in a figure", "[report]") {
  const Workspace space;
  space.write("s.toml", R"toml([suites.one]
model = "A(6,75%,3)"
[[runs]]
solvers = { "10% greedy %s" = "qls", "&#xZ" = "anneal" }
work = 5
[[figures]]
name = "tics"
x = "variant"
series = "model"
measure = "cost"
)toml");
  const Outcome outcome = space.run("maxqcn experiment run s.toml --out out");
  REQUIRE_THAT(outcome.errors, !has_text("could not draw"));
  REQUIRE_THAT(space.read("out/report/s-tics.svg"),
               has_text(">10% greedy %s<") && has_text(">&#x26;#xZ<") && has_text("A(6,75%,3)"));
}

TEST_CASE("A report replaces only its own files, and outlasts a figure that cannot be drawn", "[report]") {
  const Workspace space;
  space.write("s.toml", "[suites.one]\nmodel = \"A(8,6,3)\"\n[[runs]]\nsolvers = [\"qls\"]\nwork = 5\n");
  space.run("mkdir paper && echo mine >paper/README.md && echo mine >paper/notes.csv");
  const std::string report = "maxqcn experiment run s.toml --out out --report paper";
  REQUIRE_THAT(space.run(report).errors, has_text("README.md is left as it is"));
  REQUIRE(space.read("paper/s-anytime.svg").starts_with("<?xml"));

  space.run("echo tuned >>paper/s-summary.tex && sed -i 's/= 5/= 50/' s.toml && mkdir broken");
  space.script("broken/gnuplot", "echo no terminal >&2; exit 1");
  const Outcome outcome = space.run("PATH=$PWD/broken:$PATH " + report);
  REQUIRE(outcome.exit_code == 0);
  REQUIRE_THAT(outcome.errors,
               has_text("could not draw s-anytime, s-cactus") && has_text("s-summary.tex is left"));
  REQUIRE_THAT(space.read("paper/index.html"), has_text("could not be drawn") && has_text("a budget of 50"));
  REQUIRE(space.run("ls paper/*.svg paper/*.pdf").out.empty());
  REQUIRE(space.run("cat paper/README.md paper/notes.csv; tail -1 paper/s-summary.tex").out ==
          "mine\nmine\ntuned\n");

  space.write("paper/index.html", "my page");
  REQUIRE(space.run(report).exit_code == 2);
  REQUIRE(space.read("paper/index.html") == "my page");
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
