// The commands on what people have: folders of annotations, their own labels, and a classifier's scores.
#include <cstdlib>

#include "formats/json_text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A corpus's README is skipped, and its namesakes stay apart in answers and repairs", "[cli]") {
  const Workspace space;
  space.run(
      "mkdir -p in/one in/two; echo About >in/README.md; echo Text >in/n.txt; touch in/n.ann;"
      "for f in one/s.gold two/s.gold one/s.mine; do echo a,b,meets >in/$f; done");
  const Outcome outcome = space.run("maxqcn solve in --repair out | cut -d: -f1");
  REQUIRE(outcome.out.starts_with("n\ns.gold\ns.mine\ns.gold\n"));
  REQUIRE(outcome.errors ==
          "note: in/README.md: skipped, since its name says that it is no data\nnote: in: skipped 1 text "
          "that the annotations refer to\n");
  REQUIRE(space.read("out/two/s.gold") == "a,b,meets\n");
}

TEST_CASE("The answer names its scheme and speaks its labels", "[cli]") {
  const Workspace space;
  space.write("links.csv", "from,to,relation,weight\na,b,cuts,2\nb,a,fills,1\n");
  const Json answer = Json::parse(space
                                      .run("maxqcn labels stratigraphy >mine.csv; maxqcn solve links.csv "
                                           "--labels mine.csv --json --plot p.svg")
                                      .out);
  REQUIRE(answer["labels"] == "mine.csv");
  REQUIRE(answer["violated"][0]["label"] == "fills");
  REQUIRE(answer["violated"][0]["holds_label"] == "below");
  REQUIRE_THAT(space.read("p.svg"), has_text("instead: b below a"));
  REQUIRE_THAT(space.run("maxqcn check links.csv").out, has_text(" s), with the labels of stratigraphy"));
  REQUIRE_THAT(space.run("maxqcn solve links.csv --lables x").errors, has_text("did you mean '--labels'?"));
  REQUIRE_THAT(space.run("maxqcn solve links.csv --labels mine.csv --repair mine.csv").errors,
               has_text("is the table of labels"));
  REQUIRE(Json::parse(space.run("echo '<TimeML/>' | maxqcn solve - --json").out)["variables"] ==
          Json::array());
}

TEST_CASE("Weights near the limit are explained", "[cli]") {
  const Workspace space;
  space.write("w.csv", "a,b,meets,15e17\nb,c,meets,15e17\nc,a,meets,15e17\n");
  const Outcome outcome = space.run("maxqcn solve w.csv --explain");
  REQUIRE(outcome.exit_code == 0);
  REQUIRE_THAT(outcome.out, has_text("Another repair that costs no more keeps it."));
}

TEST_CASE("decode answers each document, and says which has no consistent labels", "[cli]") {
  const Workspace space;
  const Json answer =
      Json::parse(space.run("maxqcn decode examples/scores/story.csv --json --threads 2 | head -1").out);
  REQUIRE(answer["status"] == "optimal");
  REQUIRE(answer["score"] == 1.8);
  REQUIRE(answer["top_score"] == 1.95);
  REQUIRE(answer["pairs"][2]["label"] == "BEFORE");
  REQUIRE(answer["pairs"][2]["top_label"] == "AFTER");
  const Outcome outcome =
      space.run(R"(printf 'doc,from,to,before,after\nx,a,a,1,0\ny,a,b,0,1\n' | maxqcn decode -)");
  REQUIRE(outcome.exit_code == 1);
  REQUIRE(outcome.out == "doc,from,to,label,score,changed,top_label\nx,a,a,,,,\ny,a,b,after,1,false,after\n");
  REQUIRE_THAT(outcome.errors, has_text("<stdin>:2: 'x': no choice among its scored labels is consistent"));
}

TEST_CASE("Nine links of the geologic timescale must go", "[data]") {
  const char* folder = std::getenv("MAXQCN_DATA");
  if (folder == nullptr) return;
  const Workspace space;
  const std::string solve = std::string("maxqcn solve '") + folder + "/timescale/isc2020.ttl' --repair ";
  REQUIRE_THAT(space.run(solve + "less.ttl").out,
               has_text("drop 9 of 1186 constraints, cost 9, proved least"));
  REQUIRE(space.run(solve + "other.ttl --relabel && maxqcn check less.ttl other.ttl").exit_code == 0);
}

}  // namespace
}  // namespace maxqcn
