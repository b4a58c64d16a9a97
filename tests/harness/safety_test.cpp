// Signals, disks without locks, and other people's files: nothing is lost, and nothing is left behind.
#include <csignal>

#include "tests/harness/lab.hpp"

namespace maxqcn {
namespace {

// Its one run waits for the file `go`, and has a child that has left its process group.
struct WaitingLab : Lab {
  WaitingLab() {
    script("p",
           "setsid sleep 600 & echo $! >daemon\ntest -e go || echo $$ >solver\n"
           "until test -e go; do sleep 0.02; done\n" +
               row_answer);
    write("s.toml", study_of_program("./p"));
  }
  // Starts the run as $harness, and goes on once its program has started.
  Outcome during_run(const std::string& commands) const {
    return run("(" + with_await +
               "rm -f solver; maxqcn experiment run s.toml --out out --jobs 1 --no-report & harness=$!\n"
               "await test -s solver\n" +
               commands + ")");
  }
};

TEST_CASE("A run that a signal ends is left, with no process or file behind it", "[harness]") {
  const WaitingLab lab;
  const std::string nothing_lives = "; wait $harness; status=$?; gone solver && gone daemon && exit $status";
  REQUIRE(lab.during_run("kill -TERM $harness" + nothing_lives).exit_code == 128 + SIGTERM);
  REQUIRE(lab.during_run("kill -HUP $harness" + nothing_lives).exit_code == 128 + SIGHUP);
  REQUIRE_THAT(lab.during_run("kill -INT $harness" + nothing_lives).errors, has_text("with 1 left"));
  REQUIRE_THAT(lab.during_run("kill -TERM $(cat solver)" + nothing_lives).errors,
               has_text("left for next time"));
  REQUIRE(lab.run("ls -A tmp out").out == "out:\n.lock\n\ntmp:\n");
  REQUIRE(
      lab.during_run("kill -KILL $harness; await gone solver; await gone daemon; await rmdir tmp; mkdir tmp")
          .exit_code == 0);
  REQUIRE(lab.experiment("status", "out").out == "s: 0 done, 0 failed, 1 left\n");
  const Outcome ended = lab.during_run("touch go" + nothing_lives);
  REQUIRE(ended.exit_code == 0);
  REQUIRE_THAT(ended.out, has_text("1 done, 0 failed, 0 left"));
}

TEST_CASE("An answer that a program gives to a scheduler's signal is not taken for a finished run",
          "[harness]") {
  const WaitingLab lab;
  lab.script("p", "answer() { " + row_answer +
                      "; exit; }\ntrap answer TERM; sleep 1; echo $$ >solver; sleep 600 & wait");
  lab.during_run("kill $(cat solver); await gone solver; kill $harness; wait");
  REQUIRE(lab.experiment("status", "out").out == "s: 0 done, 0 failed, 1 left\n");
}

TEST_CASE("Status shows the runs in progress, and a sitting's end gives them up", "[harness]") {
  const WaitingLab lab;
  const Outcome outcome = lab.during_run("maxqcn experiment status s.toml --out out; kill $harness; wait");
  REQUIRE_THAT(outcome.out, has_text("Running: process ") && has_text("\n  mine on A(10,8,4)-1, for "));
  const Outcome capped = lab.work("out --stop-after 0.2");
  REQUIRE(capped.exit_code == 0);
  REQUIRE_THAT(capped.out, has_text("0 done, 0 failed, 1 left"));
}

TEST_CASE("Where a lock does not hold, a merge loses no run and a shard repeats none", "[harness]") {
  const WaitingLab lab;
  lab.write("s.toml",
            "[[runs]]\nreference = true\nsolvers = [\"qls\"]\nwork = 1\n" + study_of_program("./p"));
  // With the lock's file gone, each command locks a new one, as if it were alone on its machine.
  const Outcome outcome = lab.during_run(R"sh(
      rm out/.lock; maxqcn experiment merge s.toml --out out; rm out/.lock
      for i in 1 2; do maxqcn experiment run s.toml --out out --shard $i/2 >shard.$i 2>&1 & done
      await grep -q waiting shard.1; await grep -q waiting shard.2
      touch go; wait; cat shard.* | grep -c 'Ran 0 runs')sh");
  REQUIRE_THAT(outcome.errors, has_text("stays, since a run is still writing to it"));
  REQUIRE(outcome.out.ends_with("\n2\n"));
  REQUIRE_THAT(lab.experiment("merge", "out").out, has_text("2 done, 0 failed, 0 left"));
  REQUIRE(lab.run("ls -A out").out == ".lock\nruns.jsonl.gz\n");
}

TEST_CASE("A command on another machine counts as running until it has long been silent", "[harness]") {
  const Lab lab;
  lab.work("out");
  lab.run("mv out/*.jsonl out/runs-1-2-3.jsonl; echo 'process 3 on node7' >out/.running-1-2-3-4-1-8");
  REQUIRE_THAT(lab.experiment("status", "out").out, has_text("Running: process 3 on node7, shard 1/8"));
  REQUIRE_THAT(lab.work("out --shard 2/4").errors, !has_text("waiting"));
  REQUIRE_THAT(lab.experiment("merge", "out").errors, has_text("runs-1-2-3.jsonl stays"));
  lab.run("touch -d '1 hour ago' out/.running-*");
  lab.experiment("merge", "out");
  REQUIRE(lab.run("ls -A out").out == ".lock\nruns.jsonl.gz\n");
}

TEST_CASE("Merge and export touch no file that is not theirs, and keep each damaged one", "[harness]") {
  const Lab lab;
  lab.work("out");
  lab.run(
      R"((cd out; cp runs-* backup.jsonl; printf '{"note":1}' >notes.jsonl; printf '{"version":7}' >runs-5.jsonl; : >empty.jsonl))");
  const std::string listing = "cksum out/{backup,notes,runs-5,empty}.jsonl";
  const std::string before = lab.run(listing).out;
  REQUIRE_THAT(lab.experiment("merge", "out").errors, has_text("notes.jsonl: this file holds no runs"));
  for (const std::string text : {"first", "second"}) {
    lab.write("out/runs.jsonl.gz", text);
    REQUIRE_THAT(lab.experiment("merge", "out").out, has_text("48 done"));
  }
  REQUIRE(lab.run(listing).out == before);
  REQUIRE(lab.run("cat out/runs.jsonl.gz.damaged{,-2}").out == "firstsecond");
  lab.run("mkdir kept; echo mine >kept/s.jsonl.gz");
  REQUIRE(lab.experiment("export", "out --to kept --replace").exit_code == 2);
  REQUIRE(lab.read("kept/s.jsonl.gz") == "mine\n");
}

}  // namespace
}  // namespace maxqcn
