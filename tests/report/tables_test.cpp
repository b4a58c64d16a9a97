// What a table or a figure does about runs that failed, are missing or were cut off.
#include "tests/report/stored_runs.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

using enum Dictated::End;

const std::string two_on_four = R"toml([suites.r]
model = "A(8,6,3)"
count = 4
[[runs]]
solvers = { a = "qls", b = "anneal" }
work = 100
)toml";
const std::string cost_table = "[[tables]]\nname = \"t\"\nmeasure = \"cost\"\n";

TEST_CASE("A mean over the runs that survived is marked in every rendering", "[report]") {
  const StoredRuns runs(
      two_on_four + cost_table + "[[figures]]\nname = \"f\"\nkind = \"anytime\"\nmeasure = \"cost\"\n",
      [](const std::string& variant, int network) {
        return Dictated{10 * network, variant == "b" && network >= 2 ? failed : cut_off};
      });
  REQUIRE(runs.csv() == "variant,cost,remark\na,15,\nb,5,2 of 4 runs failed\n");
  for (const std::string& text :
       {summary_text(runs.report), html_page(runs.report, {}), markdown_page(runs.report, {})})
    REQUIRE_THAT(text, has_text("5\u2020") && has_text("2 of 4 runs failed"));
  REQUIRE_THAT(latex_table(runs.exhibit()), has_text("b & 5\\dag{} & 2 of 4 runs failed \\\\"));
  REQUIRE_THAT(csv_table(runs.exhibit(1).table), has_text(",5,2 of 4 runs failed\n"));
  REQUIRE_THAT(draw_figure(runs.exhibit(1)).svg, has_text("b: 2 of 4 runs failed"));
}

TEST_CASE("A variant whose runs all failed has a row, and a failure finds no optimum", "[report]") {
  const StoredRuns runs(
      two_on_four + "[[tables]]\nname = \"t\"\nmeasure = \"found\"\naggregate = \"percent\"\n",
      [](const std::string& variant, int network) {
        return Dictated{1, variant == "b" || network == 0 ? failed : cut_off};
      });
  REQUIRE(runs.csv() == "variant,found,remark\na,75,1 of 4 runs failed\nb,4 failed,\n");
}

TEST_CASE("While runs are missing, rows are compared on the same networks", "[report]") {
  const StoredRuns runs(
      two_on_four + "[[runs]]\nsolvers = { c = \"eamq\" }\nwork = 5\n" + cost_table,
      [](const std::string& variant, int network) {
        return Dictated{10 * network, variant == "c" || (variant == "b" && network >= 2) ? missing : cut_off};
      });
  REQUIRE(runs.csv() == "variant,cost,remark\na,5,on 2 of 4 networks\nb,5,on 2 of 4 networks\nc,not run,\n");
}

TEST_CASE("After a budget is raised, the runs that finished early are no sample", "[report]") {
  const StoredRuns runs(two_on_four + "[[tables]]\nname = \"t\"\nmeasure = \"proved\"\n",
                        [](const std::string&, int network) {
                          return Dictated{1, network == 1 ? cut_off : proved, 1, 10};
                        });
  REQUIRE(runs.csv() == "variant,proved,remark\na,1,on 1 of 4 networks\nb,1,on 1 of 4 networks\n");
}

TEST_CASE("A row is marked if it was planned on fewer networks, and split if it has two budgets",
          "[report]") {
  const auto same = [](const std::string&, int) { return Dictated{3}; };
  const std::string other_suite =
      "[suites.s]\nmodel = \"A(9,6,3)\"\n[[runs]]\nsuites = [\"s\"]\nsolvers = { c = \"eamq\" }\nwork = 5\n";
  REQUIRE_THAT(StoredRuns(two_on_four + other_suite + cost_table, same).csv(),
               has_text("c,3,planned on only 1 of the 5 networks\n"));
  REQUIRE(
      StoredRuns(two_on_four + "[[runs]]\nsolvers = { a = \"qls\" }\nwork = 0\n" + cost_table, same).csv() ==
      "variant,budget,cost\na,100,3\na,0,no answer\nb,100,3\n");
}

TEST_CASE("Cut-off times are marked, penalised, or shared out over the successes", "[report]") {
  const StoredRuns runs(R"toml([suites.r]
model = "A(8,6,3)"
count = 4
[[runs]]
solvers = ["maxsat"]
seconds = 10
[[tables]]
name = "t"
columns = [{ measure = "seconds" }, { measure = "par2" }, { title = "ert", measure = "seconds_to_target", target_cost = 2, aggregate = "ert" }]
[[numbers]]
name = "meanTime"
measure = "seconds"
digits = 1
)toml",
                        [](const std::string&, int network) {
                          return network < 2 ? Dictated{2, proved, 4} : Dictated{3, cut_off, 10};
                        });
  REQUIRE(runs.csv() == "variant,seconds,par2,ert,remark\nmaxsat,7,12,12,2 of 4 runs cut off\n");
  REQUIRE(latex_macros(runs.exhibit(1)) == "\\newcommand{\\meanTime}{7.0\\ddag{}} % 2 of 4 runs cut off\n");
}

TEST_CASE("A scatter plot has every network, and a curve has a band", "[report]") {
  const StoredRuns runs(
      two_on_four + R"toml([[figures]]
name = "s"
kind = "scatter"
measure = "cost"
x = { variant = "a" }
y = { variant = "b" }
[[figures]]
name = "l"
x = "n"
measure = "cost"
)toml",
      [](const std::string& variant, int network) {
        return variant == "a" ? Dictated{10 + network} : Dictated{20, network == 3 ? no_answer : cut_off};
      });
  REQUIRE_THAT(runs.csv(), has_text("-1\",10,20\n") && has_text("-4\",13,no answer\n"));
  REQUIRE(runs.exhibit().series.front().points.back().marked);
  REQUIRE(draw_figure(runs.exhibit()).fault.empty());
  REQUIRE(csv_table(bands_table(runs.exhibit(1))) ==
          "series,x,95% from,95% to\na,8,9.45,13.55\n");  // t = 3.182.
}

TEST_CASE("Counts out of fewer networks than the paper's are shown as shares", "[report]") {
  const Workspace paper;
  paper.write("p.csv", "variant,solved\na,27\n");
  const StoredRuns runs(two_on_four +
                            "[[tables]]\nname = \"t\"\nmeasure = \"solved\"\naggregate = "
                            "\"sum\"\npaper_networks = 70\npublished = \"" +
                            paper.path("p.csv") + "\"\n",
                        [](const std::string&, int network) { return Dictated{network}; });
  REQUIRE_THAT(summary_text(runs.report), has_text("25% (39%)"));
}

TEST_CASE("One folder is set against another, network by network", "[report]") {
  const StoredRuns before(two_on_four, [](const std::string&, int) { return Dictated{5, cut_off, 2}; });
  const StoredRuns now(two_on_four, [](const std::string& variant, int network) {
    return Dictated{variant == "a" && network > 0 ? 3 : 5};
  });
  const Outcome outcome =
      now.space.run("maxqcn experiment report s.toml --out out --baseline " + before.space.path("out"));
  REQUIRE_THAT(outcome.out, has_text("against the baseline"));
  REQUIRE_THAT(now.space.read("out/report/s.baseline.csv"),
               has_text("runs,a,4,3,1,0,-1.50,") && has_text("runs,b,4,0,4,0,0,") && has_text(",0.500,"));
}

TEST_CASE("Networks with one name stay apart, and a mistyped statistic is refused", "[report]") {
  const Workspace space;
  space.run("mkdir train test");
  space.write("train/doc.csv", "from,to,relation,weight\na,b,before,1\nb,a,before,1\n");
  space.write("test/doc.csv", "from,to,relation,weight\na,b,before,9\nb,a,before,9\n");
  const std::string study =
      "[suites.own]\nfiles = [\"train\", \"test\"]\n[[runs]]\nsolvers = [\"qls\", \"maxsat\"]\nwork = "
      "50\nrepetitions = 2\n";
  space.write("s.toml", study + cost_table + "portfolio = \"both\"\n");
  REQUIRE_THAT(space.run("maxqcn experiment run s.toml --out out").errors,
               has_text("repetitions of 'maxsat' in runs 'runs' are identical"));
  REQUIRE(space.read("out/report/s-t.csv") == "variant,cost\nqls,5\nmaxsat,5\nboth,5\n");
  space.write("s.toml", study + "[[tables]]\nname = \"t\"\nmeasure = \"stat.clauzes\"\n");
  const Outcome outcome = space.run("maxqcn experiment run s.toml --out out");
  REQUIRE(outcome.exit_code == 2);
  REQUIRE_THAT(outcome.errors, has_text("s.toml:7: none of these runs records the statistic 'clauzes'") &&
                                   has_text("clauses"));
}

TEST_CASE("A statistic of a longer run is not taken for a shorter one's", "[report]") {
  const Workspace space;
  const auto study = [](const std::string& work) {
    return "[suites.r]\nmodel = \"A(12,9,4)\"\n[[runs]]\nsolvers = [\"qls\"]\nwork = " + work +
           "\n[[tables]]\nname = \"t\"\nmeasure = \"stat.scenarios\"\n";
  };
  space.write("s.toml", study("500"));
  space.run("maxqcn experiment run s.toml --out long");
  space.write("s.toml", study("5"));
  space.run("maxqcn experiment report s.toml --out long; maxqcn experiment run s.toml --out short");
  REQUIRE(space.read("long/report/s-t.csv") == "variant,stat.scenarios\nqls,unknown\n");
  space.run("maxqcn experiment run s.toml --out long");
  REQUIRE(space.read("long/report/s-t.csv") == space.read("short/report/s-t.csv"));
}

}  // namespace
}  // namespace maxqcn
