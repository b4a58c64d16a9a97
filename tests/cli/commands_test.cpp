// The program as a user runs it: output, exit statuses and messages.
#include "formats/json_text.hpp"
#include "qcn/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Each command's help has an example that runs", "[cli]") {
  const Workspace space;
  REQUIRE_THAT(space.run("maxqcn --version").out, has_text("maxqcn 0."));
  for (const std::string_view command : split(",solve,check,decode,labels,closure,verify,generate,convert,"
                                              "encode,covering,experiment,man,completion",
                                              ',')) {
    const std::string help = space.run("maxqcn " + std::string(command) + " --help").out;
    const std::string example(trim(help.substr(help.find("Example:") + 8)));
    const Outcome outcome = space.run(example);
    CAPTURE(example, outcome.errors);
    REQUIRE(outcome.exit_code == (command == "check" ? 1 : 0));
  }
}

TEST_CASE("solve --json keeps its contract, and verify rejects each kind of tampering", "[cli]") {
  const Workspace space;
  const Json answer = Json::parse(space.run("maxqcn solve - --json --explain <examples/conference.csv").out);
  REQUIRE(answer["status"] == "optimal");
  REQUIRE(answer["cost"] == 0.7);
  REQUIRE(answer["lower_bound"] == 0.7);
  REQUIRE(answer["variables"][1] == "keynote");
  REQUIRE(answer["intervals"].size() == 6);
  REQUIRE(answer["violated"][0]["origin"] == "line 5");
  REQUIRE(answer["violated"][0]["holds"] == ">");
  REQUIRE(answer["violated"][0]["conflict"].size() == 2);
  REQUIRE(answer["violated"][0]["another_repair_keeps_it"] == false);
  REQUIRE(answer["trace"].back()[2] == 0.7);
  for (const char* field : {"name", "seconds", "seconds_to_best", "work"}) REQUIRE(answer.contains(field));

  const auto verdict = [&](const char* file, Json tampered, const char* pointer, const Json& value) {
    tampered[Json::json_pointer(pointer)] = value;
    space.write("answer.json", tampered.dump(2));
    return space.run(std::string("maxqcn verify examples/") + file + " answer.json").exit_code;
  };
  REQUIRE(verdict("conference.csv", answer, "/seconds", 0) == 0);
  REQUIRE(verdict("conference.csv", answer, "/cost", 0.6) == 1);
  REQUIRE(verdict("conference.csv", answer, "/lower_bound", 0.1) == 1);
  REQUIRE(verdict("conference.csv", answer, "/intervals/0", {90, 91}) == 1);
  REQUIRE(verdict("conference.csv", answer, "/violated", Json::array()) == 1);
  REQUIRE(verdict("conference.csv", answer, "/intervals/0", "soon") == 2);
  const Json regions = Json::parse(space.run("maxqcn solve examples/parks.sparq --json").out);
  REQUIRE(verdict("parks.sparq", regions, "/work", 0) == 0);
  REQUIRE(verdict("parks.sparq", regions, "/scenario/0/2", "EQ") == 1);
  REQUIRE(
      space.run("maxqcn solve examples/meetings.csp --json | sed 2d | maxqcn verify examples/meetings.csp -")
          .exit_code == 1);
}

TEST_CASE("The answer no is exit 1", "[cli]") {
  const Workspace space;
  space.write("hard.csv", "from,to,relation,weight\na,b,before,hard\nb,c,meets,hard\nb,a,before,hard\n");
  const Outcome outcome = space.run("maxqcn solve hard.csv");
  REQUIRE(outcome.exit_code == 1);
  REQUIRE_THAT(outcome.out, has_text("line 2: a is before b [hard]\n  line 4: b is before a [hard]\n"));
  REQUIRE(space.run("maxqcn check hard.csv").exit_code == 1);
  REQUIRE(space.run("maxqcn generate 'S(12,6,3)' --count 3 | maxqcn check -").exit_code == 0);
  REQUIRE(space.run("maxqcn generate 'S(30,20,6.5)' | maxqcn check - --work-limit 1").exit_code == 3);
}

TEST_CASE("closure counts base relations over all pairs", "[cli]") {
  REQUIRE(Workspace().run(R"(printf '3 #x\n0 1 (m)\n1 2 (m)\n.\n' | maxqcn closure - --json)").out ==
          "{\"name\":\"x\",\"closed\":true,\"base_relations\":42}\n");
}

TEST_CASE("Bad usage is exit 2 with a cause", "[cli]") {
  const Workspace space;
  for (const auto& [command, cause] : std::vector<std::pair<std::string, std::string>>{
           {"slove x", "choose from solve"},
           {"solve", "solve takes FILE"},
           {"solve missing.csp", "missing.csp: cannot be read"},
           {"solve examples/parks.sparq --jsn", "--jsn"},
           {"solve examples/parks.sparq --seed x", "--seed takes"},
           {"solve examples/parks.sparq --time-limit=-1", "--time-limit takes"},
           {"solve examples/parks.sparq --solver qls:x=1", "no option 'x'"},
           {"solve examples/conference.csv --repair --relabel", "--repair needs a value"},
           {"solve examples/conference.csv --repair out.xlsx", "not .xlsx"},
           {"verify examples/conference.csv examples/conference.csv", "use 'check'"},
           {"solve examples/parks.sparq --calculus allen", "parks.sparq:2: unknown relation 'ntpp'"},
           {"solve examples/parks.sparq --repair examples/../examples/parks.sparq", "is an input file"},
           {"solve examples/parks.sparq >/dev/full", "cannot be written"},
           {"generate 'A(5,9,2)'", "d must be"},
           {"convert examples/parks.sparq --to timeml", "not rcc8"}}) {
    const Outcome outcome = space.run("maxqcn " + command);
    CAPTURE(command);
    REQUIRE(outcome.exit_code == 2);
    REQUIRE_THAT(outcome.errors, has_text(cause));
  }
}

TEST_CASE("A folder is solved and repaired in order, and one bad file does not stop the rest", "[cli]") {
  const Workspace space;
  space.run("mkdir in && cp examples/*.{csv,csp,sparq,tml} in && echo '1 #bad' >in/bad.csp");
  const Outcome outcome = space.run("maxqcn solve in --repair out --threads 3");
  REQUIRE(outcome.exit_code == 2);
  REQUIRE_THAT(outcome.errors, has_text("in/bad.csp:1:"));
  REQUIRE_THAT(outcome.out, has_text("5 networks in 4 files: 4 with a least repair, 1 with nothing to drop"));
  REQUIRE(space.run("maxqcn check out | cut -d' ' -f1,2").out ==
          "conference: consistent\nmonday: consistent\ntuesday: consistent\nparks: consistent\nreport: "
          "consistent\n");
}

TEST_CASE("Ctrl-C prints the best answer so far", "[cli]") {
  const Workspace space;
  const Outcome outcome = space.run(
      "maxqcn generate 'A(30,25,6.5)' >hard.csp && timeout --preserve-status -s INT 2 maxqcn solve hard.csp "
      "--time-limit inf --json "
      "| maxqcn verify hard.csp -");
  REQUIRE(outcome.exit_code == 0);
}

TEST_CASE("An encoded network has the same optimum for clasp", "[cli]") {
  const Workspace space;
  space.write("loop.csv", "from,to,relation,weight\na,a,before,5\na,b,before,2\nb,c,meets,3\nc,a,before,4\n");
  REQUIRE(space.run("maxqcn encode loop.csv | clasp --quiet=1,0 | grep '^o' | tail -1").out == "o 7\n");
}

}  // namespace
}  // namespace maxqcn
