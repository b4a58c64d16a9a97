// Runs that survive, and tables that do not depend on how the runs were shared out.
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

std::string study(const std::string& solvers, const std::string& budget = "work = 60") {
  return "[suites.small]\nmodel = \"A(10,{d},4)\"\nd = [6, 8]\ncount = 4\n\n[[runs]]\nsolvers = [" + solvers +
         "]\n" + budget + "\n";
}

struct Lab : Workspace {
  Lab() { write("s.toml", study(R"("qls", "anneal", "maxsat")", "work = 60\nrepetitions = 2")); }

  Outcome experiment(const std::string& action, const std::string& options) const {
    return run("maxqcn experiment " + action + " s.toml --out " + options);
  }
  std::string tables(const std::string& folder) const {
    REQUIRE(experiment("report", folder).exit_code == 0);
    const std::string summary = read(folder + "/report/s-summary.csv");
    REQUIRE_THAT(summary, has_text("anneal,16,"));
    return summary + read(folder + "/report/s-pairs.csv");
  }
  std::string undisturbed() const {
    experiment("run", "plain --jobs 1");
    return tables("plain");
  }
};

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
  lab.experiment("run", "again");
  lab.experiment("export", "again --to kept");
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

TEST_CASE("After kill -9 no worker lives on, and the same command carries on", "[harness]") {
  const Lab lab;
  lab.script("slow",
             "test -e go || { echo $$ $PPID >pids; exec sleep 600; }\nexec maxqcn solve \"$1\" --json");
  lab.write("s.toml", study(R"("qls", "anneal", "external:program=./slow")"));
  const Outcome killed = lab.run(
      "maxqcn experiment run s.toml --out out --jobs 1 & until test -s pids; do sleep 0.05; done; kill -9 "
      "$!; "
      "for i in $(seq 100); do ps -o stat= -p \"$(cat pids)\" | grep -qv Z || exit 0; sleep 0.1; done; exit "
      "1");
  REQUIRE(killed.exit_code == 0);
  lab.run("touch go");
  REQUIRE_THAT(lab.experiment("run", "out").out, has_text("24 done, 0 failed, 0 left"));
  REQUIRE(lab.run("cat out/*.jsonl | wc -l").out == "24\n");
}

TEST_CASE("A run that crashes is recorded, stops nothing, and can be retried", "[harness]") {
  const Lab lab;
  lab.script("flaky", "test -e mended || kill -9 $PPID\nexec maxqcn solve \"$1\" --json");
  lab.write("s.toml", study(R"("qls", "external:program=./flaky")"));
  REQUIRE(lab.experiment("run", "out").exit_code == 1);
  REQUIRE_THAT(lab.experiment("status", "out").out,
               has_text("8 done, 8 failed, 0 left") && has_text("signal 9"));
  REQUIRE_THAT(lab.read("out/report/index.html"), has_text("Incomplete: 8 runs"));
  lab.run("touch mended");
  REQUIRE_THAT(lab.experiment("run", "out").out, has_text("Ran 0 runs"));
  REQUIRE_THAT(lab.experiment("run", "out --retry-failed").out, has_text("16 done, 0 failed"));
}

#ifndef __SANITIZE_ADDRESS__  // ASan reserves more address space than any limit allows.
TEST_CASE("A run that passes its memory limit is recorded as failed", "[harness]") {
  const Lab lab;
  lab.write("s.toml",
            "[suites.one]\nmodel = \"A(30,9,6)\"\n[[runs]]\nsolvers = [\"anneal\", "
            "\"maxsat:covering=alpha,triangulation=none\"]\nwork = 9\n");
  lab.experiment("run", "out --memory 150M");
  REQUIRE_THAT(lab.experiment("status", "out").out,
               has_text("1 done, 1 failed") && has_text("out of memory"));
}
#endif

TEST_CASE("Only new work is run, and a long run serves a shorter budget", "[harness]") {
  const Lab lab;
  const std::string expected = lab.undisturbed();
  const std::string original = lab.read("s.toml");
  lab.write("s.toml", study(R"("anneal", "qls")", "work = 300\nrepetitions = 2"));
  lab.experiment("run", "out");
  lab.write("s.toml", original);
  REQUIRE_THAT(lab.experiment("run", "out").out, has_text("Ran 16 runs"));
  REQUIRE(lab.tables("out") == expected);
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
  lab.run(R"(sed -i 's/"version":1/"version":2/' other/*.jsonl)");
  REQUIRE_THAT(lab.experiment("status", "other").errors,
               has_text(":1: results of format version 2 need a newer maxqcn"));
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

TEST_CASE("A study of a user's own files passes on their warnings", "[harness]") {
  const Lab lab;
  lab.write("mine.csv", "from,to,relation,wieght\na,b,before,2\n");
  lab.write("s.toml", "[suites.mine]\nfiles = [\"mine.csv\"]\n[[runs]]\nsolvers = [\"qls\"]\nwork = 5\n");
  REQUIRE_THAT(lab.experiment("status", "out").errors,
               has_text("mine.csv:1: the column 'wieght' is not used"));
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

TEST_CASE("A dry run prints a Slurm script that keeps odd names as text", "[harness]") {
  const Lab lab;
  const Outcome dry = lab.experiment(
      "run", R"('it'\''s $(touch x)' --slurm --dry-run --tasks 1 --partition short --time 1:00:00 >job.sh)");
  REQUIRE(dry.exit_code == 0);
  REQUIRE_THAT(lab.read("job.sh"),
               has_text("--array=1-1\n") && has_text("--partition=short\n") && has_text("--time=1:00:00\n"));
  REQUIRE(lab.run(R"(SLURM_ARRAY_TASK_ID=1 sh job.sh && test -d 'it'\''s $(touch x)' && test ! -e x)")
              .exit_code == 0);
}

}  // namespace
}  // namespace maxqcn
