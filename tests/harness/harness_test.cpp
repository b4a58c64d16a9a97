// Runs that survive, and tables that do not depend on how the runs were shared out.
#include "tests/harness/lab.hpp"

namespace maxqcn {
namespace {

TEST_CASE("One job, two jobs, shards, and two runs at once give the same tables", "[harness]") {
  const Lab lab;
  const std::string expected = lab.undisturbed();
  REQUIRE_THAT(lab.experiment("run", "two --jobs 2 --compare plain").out, has_text("48 of 48 runs match"));
  REQUIRE(lab.tables("two") == expected);
  for (const char* options : {"a --shard 1/3", "b --shard 2/3", "c --shard 3/3"})
    lab.experiment("run", options);
  REQUIRE_THAT(lab.experiment("merge", "a --from b,c").out, has_text("48 done, 0 failed, 0 left"));
  REQUIRE(lab.run("ls a").out == "runs.jsonl.gz\n");
  REQUIRE(lab.tables("a") == expected);
  lab.run("for i in 1 2; do maxqcn experiment run s.toml --out both & done; wait");
  REQUIRE(lab.run("cat both/*.jsonl | wc -l").out == "48\n");
  REQUIRE(lab.tables("both") == expected);
}

TEST_CASE("Export gives each experiment a file of its own, and together they are a results folder",
          "[harness]") {
  const Lab lab;
  lab.write("t.toml", study(R"("eamq")"));
  lab.run("maxqcn experiment run s.toml t.toml --out all");
  REQUIRE_THAT(lab.run("maxqcn experiment export s.toml t.toml --out all --to kept").out,
               has_text("Wrote 48 runs") && has_text("Wrote 8 runs"));
  const std::string other = lab.read("kept/t.jsonl.gz");
  lab.work("again");
  REQUIRE_THAT(lab.experiment("export", "again --to kept").out, has_text("No new runs"));
  lab.experiment("export", "again --to kept --replace");
  REQUIRE(lab.run("ls kept").out == "s.jsonl.gz\nt.jsonl.gz\n");
  REQUIRE(lab.read("kept/t.jsonl.gz") == other);
  REQUIRE(lab.tables("kept") == lab.tables("all"));
  REQUIRE_THAT(lab.experiment("export", "empty --to kept").errors, has_text("holds no results"));
}

TEST_CASE("A torn line, a damaged line and a full disk lose no finished run", "[harness]") {
  const Lab lab;
  const std::string expected = lab.undisturbed();
  lab.run("cp -r plain torn && truncate -s -20 torn/*.jsonl && sed -i '3s/steps/spets/' torn/*.jsonl");
  const Outcome status = lab.experiment("status", "torn");
  REQUIRE(status.out == "s: 46 done, 0 failed, 2 left\n");
  REQUIRE_THAT(status.errors, has_text(":3: this line is damaged"));
  REQUIRE_THAT(lab.experiment("run", "torn").out, has_text("Ran 2 runs"));
  REQUIRE(lab.tables("torn") == expected);

  const Outcome full = lab.run("(ulimit -f 4; maxqcn experiment run s.toml --out full --jobs 1)");
  REQUIRE(full.exit_code == 2);
  REQUIRE_THAT(full.errors, has_text("Finished runs are safe"));
  REQUIRE_THAT(lab.experiment("run", "full").out, !has_text("Ran 48") && has_text("48 done"));
  REQUIRE(lab.tables("full") == expected);
}

TEST_CASE("A record grows by a small file for each sitting, and resumes from itself", "[harness]") {
  const Lab lab;
  lab.write("s.toml", study(R"("qls")") + "[[runs]]\nname = \"a, b\"\nsolvers = [\"anneal\"]\nwork = 9\n" +
                          "[[runs]]\nname = \"timed\"\nsolvers = [\"bnb\"]\nseconds = 0.001\n");
  lab.run("mkdir kept");
  const auto sitting = [&](const std::string& options) {
    lab.run("rm -rf new");
    return lab.work("new --from kept " + options).out;
  };
  const auto exported = [&](const std::string& options) {
    return lab.experiment("export", "new --from kept --to kept " + options).out;
  };
  REQUIRE_THAT(sitting("--stop-after 0"), has_text("Ran 0 runs"));
  REQUIRE_THAT(sitting("--runs 'a, b'"), has_text("8 done, 0 failed, 16 left"));
  exported("");
  const std::string first = lab.read("kept/s.jsonl.gz");
  REQUIRE_THAT(sitting("--budget work"), has_text("Ran 8 runs") && has_text("8 left"));
  REQUIRE_THAT(exported(""), has_text("Wrote 8 runs to kept/s.more-"));
  REQUIRE_THAT(sitting("--budget seconds"), has_text("Ran 8 runs") && has_text("0 left"));
  exported("");
  REQUIRE(lab.read("kept/s.jsonl.gz") == first);
  REQUIRE(lab.run("ls -A kept | wc -l; zcat kept/* | wc -l").out == "3\n24\n");
  REQUIRE_THAT(sitting(""), has_text("Ran 0 runs"));
  exported("--replace");
  REQUIRE(lab.run("ls -A kept; zcat kept/* | wc -l").out == "s.jsonl.gz\n24\n");
  REQUIRE_THAT(lab.work("new --runs timed,tiemd").errors, has_text("--runs names 'tiemd'"));
}

TEST_CASE("Runs go network by network, the first of each model first, with the variants mixed", "[harness]") {
  const Lab lab;
  lab.work("out");
  const std::string networks = R"(cut -d'"' -f10 out/*.jsonl | uniq)";
  REQUIRE(lab.run(networks + " | sed 's/.*-//' | tr -d '\\n'").out == "11223344");
  REQUIRE(std::stoi(lab.run(R"(cut -d'"' -f18 out/*.jsonl | uniq | wc -l)").out) > 8 * 3);
}

TEST_CASE("Other set-ups, later formats and changed results are all called out", "[harness]") {
  const Lab lab;
  lab.undisturbed();
  lab.run(
      R"(cp -r plain other && sed -i 's/Boost [0-9.]*/Boost 0.1/; /"anneal"/s/"work":\[0,/"work":[1,/' other/*.jsonl)");
  REQUIRE_THAT(lab.experiment("run", "other").errors,
               has_text("48 stored runs came from a different set-up: libraries (Boost 0.1"));
  const Outcome compared = lab.experiment("report", "plain --compare other");
  REQUIRE(compared.exit_code == 1);
  REQUIRE_THAT(compared.out, has_text("32 of 48 runs match") && has_text("another library version"));
  lab.run(R"(sed -i 's/"version":2/"version":3/' other/*.jsonl)");
  REQUIRE_THAT(lab.experiment("status", "other").errors,
               has_text(":1: results of format version 3 need a newer maxqcn"));
}

TEST_CASE("A run that only counts its encoding is not held against one that searched", "[harness]") {
  const Lab lab;
  lab.write("s.toml", study(R"("maxsat:covering=beta")"));
  lab.experiment("run", "searched");
  lab.write("s.toml", study(R"("maxsat:covering=beta")", "work = 0"));
  const Outcome outcome = lab.experiment("run", "counted --compare searched");
  REQUIRE(outcome.exit_code == 1);  // Nothing at all could be compared.
  REQUIRE_THAT(outcome.out, has_text("0 of 0 runs") && has_text("8 not recorded"));
}

TEST_CASE("Under another CaDiCaL, paths that differ are left out, but bounds must agree", "[harness]") {
  const Lab lab;
  lab.work("plain");
  const auto compared = [&](const std::string& edit) {
    lab.run("rm -rf other; cp -r plain other; sed -i -E 's/CaDiCaL [^\"]*/CaDiCaL 9.9/; " + edit +
            "' other/*.jsonl");
    return lab.experiment("report", "plain --compare other");
  };
  const std::string delay = R"(s/"work":\[([0-9]+)/"work":[1\1/)";
  const Outcome excused = compared("/maxsat/" + delay);
  REQUIRE(excused.exit_code == 0);
  REQUIRE_THAT(excused.out,
               has_text("Left out: 16 runs of maxsat") && has_text("9.9") && has_text("32 of 32"));
  REQUIRE_THAT(lab.work("other").out, has_text("Ran 16 runs"));
  REQUIRE(compared("/qls/" + delay).exit_code == 1);
  const Outcome refuted = compared(R"(/maxsat/s/"lower_bound":[0-9]+/"lower_bound":99/)");
  REQUIRE(refuted.exit_code == 1);
  REQUIRE_THAT(refuted.out, has_text("a recorded run proves a lower bound of 99"));
}

TEST_CASE("CaDiCaL's environment variables change no run", "[harness]") {
  const Lab lab;
  lab.write("s.toml", study(R"("maxsat")"));
  lab.work("plain");
  REQUIRE_THAT(lab.run("CADICAL_PHASE=0 maxqcn experiment run s.toml --out other --compare plain").out,
               has_text("8 of 8 runs match"));
}

TEST_CASE("Suites may be named after profiles, and may still depend on them", "[harness]") {
  const Lab lab;
  const std::string runs =
      "[[runs]]\nsolvers = { quick = [\"qls\"], paper = [\"qls\", \"bnb\"] }\nwork = 1\n";
  lab.write("s.toml", "[suites.paper]\nmodel = \"A(5,3,4)\"\n[suites.quick]\nmodel = \"A(6,3,4)\"\n" + runs);
  REQUIRE(lab.experiment("status", "out").out == "s: 0 done, 0 failed, 2 left\n");
  lab.write(
      "s.toml",
      "[suites.paper.a]\nmodel = \"A(5,3,4)\"\ncount = 5\n[suites.quick.a]\nmodel = \"A(6,3,4)\"\n" + runs);
  REQUIRE(lab.experiment("status", "out").out == "s: 0 done, 0 failed, 1 left\n");
  REQUIRE(lab.experiment("status", "out --profile paper").out == "s: 0 done, 0 failed, 10 left\n");
}

TEST_CASE("A study of a user's own files passes on their warnings", "[harness]") {
  const Lab lab;
  lab.write("mine.csv", "from,to,relation,wieght\na,b,before,2\n");
  lab.write("s.toml", "[suites.mine]\nfiles = [\"mine.csv\"]\n[[runs]]\nsolvers = [\"qls\"]\nwork = 5\n");
  REQUIRE_THAT(lab.experiment("status", "out").errors,
               has_text("mine.csv:1: the column 'wieght' is not used"));
}

TEST_CASE("A suite's labels mean what its scheme says", "[harness]") {
  const Lab lab;
  lab.write("mine.csv", "from,to,relation\na,b,overlap\nb,a,overlap\n");
  lab.write("s.toml",
            "[suites.plain]\nfiles = \"mine.csv\"\nlabels = \"allen\"\n[suites.clinical]\nfiles = "
            "\"mine.csv\"\nlabels = \"thyme\"\n"
            "[[runs]]\nsolvers = [\"bnb\"]\nwork = 99\n[[tables]]\nname = \"t\"\nrows = \"suite\"\nmeasure = "
            "\"cost\"\n");
  lab.experiment("run", "out");
  REQUIRE(lab.read("out/report/s-t.csv") == "suite,cost\nplain,1\nclinical,0\n");
}

TEST_CASE("A mistake in an experiment file is named with its line before anything runs", "[harness]") {
  const Lab lab;
  const std::string good = study(R"("qls")");
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {good + "repeats = 2", "s.toml:9: unknown key 'repeats'"},
           {good + "repetitions = ", "s.toml:9: "},
           {good + "repetitions = { quick = 1, paper = 0 }", "s.toml:9: 'repetitions' must be"},
           {good + R"(grid = { weights = ["on", "half"] })", "s.toml:9: option weights takes on|off"},
           {good + R"(suites = ["large"])", "s.toml:9: unknown suite 'large'"},
           {good + "repetitions = { quick = 1, standrd = 2 }", "s.toml:9: unknown profile 'standrd'"},
           {study(R"("qls")", "work = { small = 5, smal = 7 }"), "s.toml:8: unknown suite 'smal'"},
           {good + "[[runs]]\nsolvers = { quick = \"qls\", paper = \"bnb\" }\nwork = 1",
            "s.toml:10: 'quick' and 'paper' could be labels"},
           {"[suites.quick]\nmodel = \"A(5,3,4)\"\n[suites.paper]\nmodel = \"A(6,3,4)\"\n[[runs]]\nsolvers = "
            "[\"qls\"]\nwork = { quick = 1, paper = 2 }",
            "s.toml:7: 'quick' could be a suite or a profile"},
           {good + "[[runs]]\nsolvers = { qls = \"bnb\" }\nwork = 60",
            "s.toml:9: 'qls' has this suite and budget at line 6"},
           {good + "depends_on = \"s.toml\"", "s.toml:9: 'depends_on' is for outside programs"},
           {study_of_program("true {a}", "work = 1\ngrid = { b = [1] }"),
            "s.toml:6: 'b' is no option of external"},
           {study(R"("qsl")"), "s.toml:7: unknown solver 'qsl'"},
           {study(R"("eamq:best=70")"), "s.toml:6: eamq needs best"},
           {study(R"("qls")", ""), "s.toml:6: runs need a budget"},
           {good + "[suites.mine]\nfiles = [\"none.csp\"]", "s.toml:10: there is no file"},
           {good + "[[tables]]\nname = \"t\"\nmeasure = \"speed\"", "s.toml:11: unknown measure 'speed'"},
           {good + "[[tables]]\nname = \"t\"\nmeasure = \"cost\"\nwhere = { variant = \"QLS\" }",
            "s.toml:12: no run has variant = 'QLS'"},
           {"version = 2\n" + good, "s.toml:1: this version of the format needs a newer maxqcn"}}) {
    lab.write("s.toml", text);
    const Outcome outcome = lab.experiment("run", "out");
    REQUIRE(outcome.exit_code == 2);
    REQUIRE_THAT(outcome.errors, has_text(message));
    REQUIRE(lab.run("test -e out").exit_code == 1);
  }
}

}  // namespace
}  // namespace maxqcn
