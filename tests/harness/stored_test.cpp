// What users keep between releases, and between runs.
#include "generators/main_suite.hpp"
#include "harness/certified.hpp"
#include "harness/optima.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

// The files in tests/fixtures/ are never made again. A later format gets a folder beside them.
TEST_CASE("A version 1 experiment file and results folder open whole", "[harness]") {
  const Workspace space;
  space.run("cp -r '" MAXQCN_SOURCE "/tests/fixtures/version-1/.' .");
  const Outcome status = space.run("maxqcn experiment status study.toml --out results");
  REQUIRE_THAT(status.out, has_text("study: 45 done, 5 failed, 0 left"));
  REQUIRE_THAT(status.errors, !has_text("damaged"));
  for (const char* before : {"true", "maxqcn experiment merge study.toml --out results"}) {
    REQUIRE(
        space.run(std::string(before) + " && maxqcn experiment report study.toml --out results").exit_code ==
        0);
    // Version 1 had no row for the variant whose runs all failed.
    REQUIRE_THAT(space.read("results/report/study-costs.csv"),
                 has_text("random,external:program=false,4 failed"));
    for (const std::string table : {"study-costs.csv", "study-anytime.csv"}) {
      REQUIRE(!space.read("expected/" + table).empty());
      REQUIRE(space.run("grep -v program=false results/report/" + table).out ==
              space.read("expected/" + table));
    }
  }
}

TEST_CASE("A version 2 results folder opens whole", "[harness]") {
  const Workspace space;
  space.run("cp -r '" MAXQCN_SOURCE "/tests/fixtures/version-2/.' .");
  // Some runs of qls have been set aside, and a merge drops those.
  const auto other_lines = [&] { return space.run("zcat -f results/* | grep -v qls | sort").out; };
  const std::string lines = other_lines();
  for (const char* before : {"true", "maxqcn experiment merge study.toml --out results"}) {
    space.run(before);
    const Outcome status = space.run("maxqcn experiment status study.toml --out results");
    REQUIRE_THAT(status.out, has_text("study: 7 done, 2 failed, 1 left") && has_text("| no licence") &&
                                 has_text("done, but answered, then exited with code 3"));
    REQUIRE_THAT(status.errors, !has_text("damaged"));
    REQUIRE(other_lines() == lines);
    space.run("maxqcn experiment report study.toml --out results --report report");
    REQUIRE_THAT(space.read("expected/study-costs.csv"), has_text("maxsat"));
    REQUIRE(space.read("report/study-costs.csv") == space.read("expected/study-costs.csv"));
  }
}

TEST_CASE("An experiment that is killed at 50 random moments ends with the same tables", "[harness]") {
  const Workspace space;
  space.write("s.toml",
              "[suites.small]\nmodel = \"A(10,8,4)\"\ncount = 10\n[[runs]]\n"
              "solvers = [\"qls\", \"anneal\", \"auto\"]\nwork = 100\nrepetitions = 40\n");
  // Each kill comes a random time after the run has begun to store results. Now and then a merge is killed
  // too.
  const Outcome killed = space.run(R"sh(
    maxqcn experiment run s.toml --out plain >/dev/null; RANDOM=1; kills=0; mkdir out
    stored() { cat out/*.jsonl 2>/dev/null | wc -c; }
    while ((kills < 50)); do
      before=$(stored); maxqcn experiment run s.toml --out out --jobs 2 >/dev/null & pid=$!
      while kill -0 $pid && [ "$(stored)" = "$before" ]; do :; done
      sleep 0.00$((RANDOM % 10)); kill -9 $pid; wait $pid
      if (($? == 137)); then ((++kills)); else rm -f out/runs*; fi
      if ((RANDOM % 5 == 0)); then timeout -s KILL 0.0$((10 + RANDOM % 40)) maxqcn experiment merge s.toml --out out; fi
    done
    maxqcn experiment run s.toml --out out --compare plain)sh");
  REQUIRE_THAT(killed.out, has_text("1200 done, 0 failed, 0 left") && has_text("1200 of 1200 runs match"));
  for (const std::string table : {"/report/s-summary.csv", "/report/s-pairs.csv"}) {
    REQUIRE_THAT(space.read("plain" + table), has_text("anneal"));
    REQUIRE(space.read("out" + table) == space.read("plain" + table));
  }
}

TEST_CASE("Each network of the main suite has a certified optimum whose witness checks", "[harness]") {
  const OptimaFile file(MAXQCN_SOURCE "/experiments/main_optima.jsonl");
  const auto certified = read_certified(MAXQCN_SOURCE "/experiments/main_certified.tsv");
  for (const Network& network : main_suite()) {
    const KnownAnswer answer = file.answer_to(network).value();
    REQUIRE(answer.proved);
    REQUIRE(certified.at(checksum(network)).cost == answer.cost);
  }
}

TEST_CASE("A file of optima is the reference, unless a witness or a run contradicts it", "[harness]") {
  const Workspace space;
  space.write("s.toml",
              "[suites.small]\nmodel = \"A(10,8,4)\"\ncount = 3\noptima = \"o.jsonl\"\n[[runs]]\n"
              "solvers = [\"anneal\"]\nwork = 100000\nstop_at_optimum = true\n");
  const auto run_with = [&](const std::string& flags, const std::string& filter) {
    return space.run("maxqcn generate 'A(10,8,4)' --count 3 | maxqcn solve - --json " + flags + " | " +
                     filter + " >o.jsonl && rm -rf out && maxqcn experiment run s.toml --out out");
  };
  REQUIRE(run_with("", "cat").exit_code == 0);
  REQUIRE_THAT(space.read("out/report/README.md"), has_text("3 proved, 0 best-known"));
  REQUIRE(space.run("cat out/*.jsonl | grep -c '\"work\":100000'").out == "0\n");
  REQUIRE_THAT(run_with("", "sed 2d").errors, has_text("no answer to 1 network"));
  REQUIRE_THAT(run_with("", "sed '2s/\"cost\":/&1/'").errors, has_text("o.jsonl:2: this is no answer"));
  REQUIRE_THAT(run_with("", "sed 2p").errors, has_text("o.jsonl:3:") && has_text("twice"));
  space.run("sed -i /stop_at/d s.toml");
  REQUIRE_THAT(run_with("--work-limit 3", "sed 's/feasible/optimal/; s/\"lower_bound\":[0-9]*,//'").errors,
               has_text("contradict"));
}

}  // namespace
}  // namespace maxqcn
