// Files that could be taken for something else get the right answer, or a message that names the doubt.
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Decode neither takes another column for a label nor passes over a document's in silence",
          "[cli]") {
  const Workspace space;
  struct Case {
    const char *table, *message;
    int exit_code;
  };
  for (const auto& [table, message, exit_code] : std::vector<Case>{
           {"doc,i,j,from,to,before,after\nd,3,4,x,y,.1,.9\n", "the column 'i' may or may not score a label",
            2},
           {"doc,from,to,before,after,p\nd,x,y,.1,.6,.9\n", "the column 'p' may or may not score a label", 2},
           {"from,to,label,cost\na,b,before,0.1\na,b,after,2.3\n", "scores are maximised", 2},
           {"story,e1,e2,before,after\nA,1,2,0.9,0.1\nB,1,2,0.2,0.8\n",
            "'story' is only copied; if it tells documents apart", 0},
           {"note_id,from,to,label,score\n7,a,b,before,1\n7,a,b,after,2\n", "'note_id' is only copied", 0},
           {"from,to,before,after\nx,x,0.9,0.1\n", "it pairs 'x' with itself", 1}}) {
    CAPTURE(table);
    space.write("t.csv", table);
    const Outcome outcome = space.run("maxqcn decode t.csv");
    REQUIRE_THAT(outcome.errors, has_text(message));
    REQUIRE(outcome.exit_code == exit_code);
  }
}

TEST_CASE("Scores that are all tiny are still told apart", "[cli]") {
  const Workspace space;
  space.write("t.csv", "from,to,before,after\na,b,1e-12,9e-12\nb,c,1e-12,8e-12\na,c,3e-12,2e-12\n");
  REQUIRE(space.run("maxqcn decode t.csv | cut -d, -f3").out == "label\nafter\nafter\nafter\n");
}

TEST_CASE("A repair that loses the label that told the scheme says so", "[cli]") {
  const Workspace space;
  space.write("t.csv",
              "from,to,relation,weight\na,b,contains,1\nb,a,contains,1\na,c,within,0.1\na,c,overlaps,1\n");
  REQUIRE_THAT(space.run("maxqcn solve t.csv --repair out.csv").errors,
               has_text("would be read as allen; use it with --labels gis"));
  REQUIRE(space.run("maxqcn check out.csv --labels gis").exit_code == 0);
}

TEST_CASE("A confidence in words, and an event beside its own trigger, get warnings", "[cli]") {
  const Workspace space;
  space.write(
      "t.tml",
      R"(<TimeML><TLINK lid="l1" timeID="t1" relatedToTime="t2" relType="BEFORE" confidence="high"/></TimeML>)");
  const Outcome words = space.run("maxqcn solve t.tml");
  REQUIRE(words.exit_code == 0);
  REQUIRE_THAT(words.errors, has_text("'high' is no number, so its link weighs 1"));
  space.write("t.ann",
              "T1\tEvent 0 3\tran\nT2\tEvent 4 8\tfell\nE1\tEvent:T1\nR1\tBEFORE Arg1:E1 Arg2:T2\nR2\tBEFORE "
              "Arg1:T2 Arg2:T1\n");
  REQUIRE_THAT(space.run("maxqcn solve t.ann").errors,
               has_text("'T1' and 'E1' are an event and its trigger"));
}

TEST_CASE("A table of the networks with one cost says when there is none", "[cli]") {
  const Workspace space;
  space.write("s.toml", R"toml(suites.s = { model = "A(20,14,4)" }
runs = [{ name = "short", solvers = ["anneal"], work = 1 }, { name = "long", solvers = ["qls"], work = 50 }]
tables = [{ name = "t", measure = "cost", same_cost = true }])toml");
  space.run("maxqcn experiment run s.toml --out out");
  REQUIRE_THAT(space.read("out/report/README.md"), has_text("On no network do all the runs end at one cost"));
}

}  // namespace
}  // namespace maxqcn
