// `solve --proof` and `make certify` as users meet them, and the proofs that the checker must turn down.
#include <fmt/core.h>

#include "formats/json_text.hpp"
#include "tests/proof/checker.hpp"
#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

const char* const cycle = "a,b,before,2\nb,c,before,3\nc,a,before,4\n";

TEST_CASE("VeriPB rejects a wrong bound, and a proof for another network", "[proof]") {
  if (!has_veripb()) return;
  const Workspace space;
  space.write("n.csv", cycle);
  REQUIRE(space.run("maxqcn solve n.csv --proof .").exit_code == 0);
  REQUIRE(verdict_on(space) == verified(2, 2));

  // Each edit still parses, so it is the reasoning that is turned down.
  const auto verdict_after = [&](const std::string& edit) {
    REQUIRE(space.run("sed -E '" + edit + "' n.pbp >edited.pbp; cmp -s n.pbp edited.pbp").exit_code == 1);
    return verdict_on(space, "n.opb edited.pbp");
  };
  REQUIRE(verdict_after("s/BOUNDS 2/BOUNDS 1/") == verified(1, 2));
  REQUIRE_THAT(verdict_after("s/BOUNDS 2/BOUNDS 3/"), has_text("Error") && !has_text("VERIFIED"));
  REQUIRE_THAT(verdict_after("s/BOUNDS 2( : [0-9]+) 2/BOUNDS 1\\1 1/"),
               has_text("Error") && !has_text("VERIFIED"));

  // These have formulas of the same size. The first has no contradiction; in the second it costs less.
  for (const char* other :
       {"a,b,before,2\nb,c,before,3\nc,a,after,4\n", "a,b,before,2\nb,c,before,1\nc,a,before,4\n"}) {
    space.write("other.csv", other);
    space.run("maxqcn solve other.csv --proof .");
    REQUIRE_THAT(verdict_on(space, "other.opb other.pbp"), has_text("VERIFIED"));
    REQUIRE_THAT(verdict_on(space, "other.opb n.pbp"), has_text("Error") && !has_text("VERIFIED"));
  }
}

TEST_CASE("The command that the answer gives checks it, whatever the file holds", "[proof]") {
  if (!has_veripb()) return;
  const Workspace space;
  const auto verdict_for = [&](const std::string& text, const std::string& flags = "") {
    space.write("it's a $file.csv", text);
    space.run("rm -rf p; maxqcn solve it*.csv --proof p " + flags + " | sed -n 's/.*: veripb //p' >files");
    return verdict_on(space, space.read("files"));
  };
  REQUIRE(verdict_for("a,b,before,0.25\nb,a,before,0.5\n") == verified(25, 25));
  REQUIRE(verdict_for("a,b,before,hard\nb,c,before,hard\nc,a,before,hard\n") == verified({}, {}));
  REQUIRE(verdict_for("a,b,before,hard\n") == verified(0, 0));
  REQUIRE(verdict_for("a,a,before,hard\n") == verified({}, {}));
  REQUIRE(verdict_for("a,b,before,15e17\nb,c,before,15e17\nc,a,before,15e17\n") ==
          verified(1'500'000'000'000'000'000, 1'500'000'000'000'000'000));
  REQUIRE(verdict_for(cycle, "--target 9") == verified(0, 9));
  REQUIRE(verdict_for("<TimeML/>") == verified(0, 0));
}

TEST_CASE("Another solver finds the same optimum in the formula", "[cli]") {
  const Workspace space;
  for (const std::string calculus : {"allen", "rcc8", "rcc5", "point"}) {
    const Outcome ours = space.run(fmt::format(
        "maxqcn generate 'A(6,5,1.5)' --calculus {0} | maxqcn solve - --json --calculus {0} --proof {0}",
        calculus));
    const Json answer = Json::parse(ours.out);
    REQUIRE(answer["cost"] > 0);
    REQUIRE_THAT(space.run("clasp -q <" + shell_word(answer["proof"]["formula"].get<std::string>())).out,
                 has_text("OPTIMUM FOUND") && has_text("Optimization   : " + answer["cost"].dump() + "\n"));
  }
}

TEST_CASE("Proofs are named after their networks, and stay in their folder", "[cli]") {
  const Workspace space;
  space.write("n.csp", "1 #../up\n0 1 ( < )\n.\n1 #same\n0 1 ( < )\n.\n1 #SAME\n0 1 ( > )\n.\n");
  const Outcome outcome = space.run("maxqcn solve n.csp --proof p/q --json >answers && LC_ALL=C ls -A p/q");
  REQUIRE(outcome.out == "SAME-2.opb\nSAME-2.pbp\n_._up.opb\n_._up.pbp\nsame.opb\nsame.pbp\n");
  REQUIRE_THAT(space.read("answers"),
               has_text(R"("proof":{"formula":"p/q/SAME-2.opb","proof":"p/q/SAME-2.pbp","unit":1,)"));
}

TEST_CASE("What cannot be certified is refused by name, and leaves no file", "[cli]") {
  const Workspace space;
  space.write("n.csv", cycle);
  const auto refusal = [&](const std::string& command) {
    const Outcome outcome = space.run("mkdir -p p; " + command);
    REQUIRE(outcome.exit_code == 2);
    REQUIRE(space.run("ls -A p").out.empty());
    return outcome.errors;
  };
  REQUIRE_THAT(refusal("maxqcn solve n.csv --proof p --solver qls"), has_text("--solver qls"));
  REQUIRE_THAT(refusal("mkdir -p q/n.pbp; maxqcn solve n.csv --proof q"),
               has_text("n.pbp: cannot be written"));
  REQUIRE_THAT(refusal("maxqcn solve n.csv --proof n.csv"), has_text("n.csv: cannot be made a folder"));
  REQUIRE_THAT(refusal("maxqcn generate 'A(3000,8,4)' --calculus rcc8 | maxqcn solve - --proof p"),
               has_text("too large for --proof"));
  space.write("c.spec", "comp_table_file c.comp\nconverse_file c.conv\nidentity e\ncalculus_size 2\n");
  space.write("c.conv", "e :: e\nx :: x\n");
  space.write("c.comp", "e : e :: ( e )\ne : x :: ( x )\nx : e :: ( x )\nx : x :: ( e x )\n");
  REQUIRE_THAT(refusal("printf 'from,to,relation\\na,b,x' | maxqcn solve - --calculus c.spec --proof p"),
               has_text("not the calculus file"));
  // A limit on the size of files makes writes fail, as a full disk does: in the formula, and in the proof.
  space.run("maxqcn generate 'A(20,13,6.5)' >hard.csp");
  REQUIRE_THAT(refusal("ulimit -f 100; maxqcn solve hard.csp --proof p"),
               has_text(".opb: cannot be written"));
  REQUIRE_THAT(refusal("ulimit -f 700; maxqcn solve hard.csp --proof p"),
               has_text(".pbp: cannot be written"));

  const Outcome late = space.run("maxqcn solve hard.csp --proof p --time-limit 0.000001; ls -A p");
  REQUIRE_THAT(late.out, has_text("No proof was written") && !has_text(".opb"));
  REQUIRE_THAT(space
                   .run("maxqcn solve hard.csp --proof p --work-limit 9; maxqcn solve hard.csp --proof p "
                        "--time-limit 0.000001")
                   .errors,
               has_text(".pbp is from an earlier run"));
  REQUIRE(space.run("cp n.csv p; maxqcn solve p --proof p").errors == "note: p: skipped 2 files of proofs\n");
}

TEST_CASE("A signal during a proof leaves an answer, and no part of a file", "[cli]") {
  const Workspace space;
  space.run("maxqcn generate 'A(40,30,4)' >n.csp");
  for (const char* const signal : {"TERM", "HUP"}) {
    const Outcome outcome = space.run(
        fmt::format("maxqcn solve n.csp --time-limit 600 --proof {0} >out & "
                    "until ls {0}/*.pbp* >/dev/null 2>&1; do sleep 0.01; done; kill -{0} $!; wait; ls -A {0}",
                    signal));
    REQUIRE_THAT(outcome.out, !has_text(".part"));
    REQUIRE_THAT(space.read("out"), has_text("drop"));
  }
}

TEST_CASE("The report calls certified the optima that VeriPB confirmed, and only those", "[proof]") {
  if (!has_veripb()) return;
  const Workspace space;
  const auto certify = [&](const std::string& count) {
    return space.run("maxqcn generate 'A(8,7,4)' --count " + count +
                     " | " MAXQCN_SOURCE "/scripts/certify.sh maxqcn t/c.tsv");
  };
  REQUIRE(certify("1").exit_code == 0);
  REQUIRE_THAT(certify("2").out, has_text("-2: VERIFIED") && !has_text("-1: ") && has_text("2 certified"));
  // A checker that says no, or confirms some other bound, adds no row.
  for (const char* const fake : {"exit 1", "echo s VERIFIED BOUNDS 0 '<= obj <=' 99"}) {
    space.run("mkdir -p fake");
    space.script("fake/veripb", std::string("[ $1 = --version ] || ") + fake);
    const Outcome outcome = space.run("maxqcn generate 'A(8,7,4)' --count 3 | PATH=fake:$PATH " MAXQCN_SOURCE
                                      "/scripts/certify.sh maxqcn t/c.tsv");
    REQUIRE(outcome.exit_code == 1);
    REQUIRE_THAT(outcome.out, has_text("2 certified and 1 rejected"));
  }
  const auto certify_output_of = [&](const std::string& command, const std::string& table) {
    return space.run(command + " | " MAXQCN_SOURCE "/scripts/certify.sh maxqcn " + table);
  };
  REQUIRE_THAT(
      certify_output_of("cp t/c.tsv . && maxqcn generate 'A(8,7,4)' --seed 9 | sed 's/$/\\r\\n/'", "c.tsv")
          .out,
      has_text("3 certified"));
  REQUIRE_THAT(certify_output_of("maxqcn generate 'labels(8,4,9)'", "t/d.tsv").errors,
               has_text("GQR's format"));
  REQUIRE_THAT(certify_output_of("true", "s.txt").errors, has_text("GQR's format"));
  REQUIRE_THAT(certify_output_of("true", "examples/conference.csv").errors, has_text("does not start with"));
  REQUIRE(space.run("ls t").out == "c.tsv\n");

  space.write(
      "s.toml",
      "[suites.small]\nmodel = \"A(8,7,4)\"\ncount = 3\noptima = \"o.jsonl\"\ncertified = \"edited.tsv\"\n"
      "[[runs]]\nsolvers = [\"anneal\"]\nwork = 100\n");
  space.run("maxqcn generate 'A(8,7,4)' --count 3 | maxqcn solve - --json >o.jsonl");
  const auto run_after = [&](const std::string& edit) {
    return space.run("sed -E '" + edit + "' t/c.tsv >edited.tsv; maxqcn experiment run s.toml --out out");
  };
  REQUIRE(run_after("").exit_code == 0);
  REQUIRE_THAT(space.read("out/report/README.md"),
               has_text("2 certified (VeriPB has checked a proof), 1 more proved"));
  REQUIRE(run_after(R"(3s/\t[0-9a-f]{16}/\t123/; s/$/\r/)").exit_code == 0);
  REQUIRE_THAT(space.read("out/report/README.md"), has_text("1 certified"));
  REQUIRE_THAT(run_after("3s/<= [0-9]+$/<= 99/").errors,
               has_text("edited.tsv:3: the verdict does not confirm"));
  REQUIRE_THAT(run_after(R"(3s/\t[0-9]+(\t[0-9]+\t.*)VER.*/\t99\1VERIFIED BOUNDS 99 <= obj <= 99/)").errors,
               has_text("edited.tsv:3: this contradicts"));
  REQUIRE_THAT(run_after("1s/1/2/").errors, has_text("version 1"));
}

}  // namespace
}  // namespace maxqcn
