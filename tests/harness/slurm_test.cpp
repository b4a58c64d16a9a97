// Slurm's scripts and submissions, against stand-ins for its commands. slurm.sh has a real cluster.
#include "tests/harness/lab.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A dry run prints a Slurm script that keeps odd names as text", "[harness]") {
  const Lab lab;
  const Outcome dry = lab.experiment(
      "run",
      R"('it'\''s $(touch x)' --slurm --dry-run --tasks 1 --partition short --time 1:00:00 --throttle 4 )"
      R"(--account a_1 --qos low --sbatch "--exclusive --comment='b # c'" >job.sh)");
  REQUIRE(dry.exit_code == 0);
  for (const std::string option : {"array=1-1%4", "partition=short", "time=1:00:00", "account=a_1", "qos=low",
                                   "exclusive", "comment=\"b # c\""}) {
    REQUIRE_THAT(lab.read("job.sh"), has_text("\n#SBATCH --" + option + "\n"));
  }
  REQUIRE(lab.run(R"(SLURM_ARRAY_TASK_ID=1 sh job.sh && test -d 'it'\''s $(touch x)' && test ! -e x)")
              .exit_code == 0);
  for (const std::string bad : {"--qos $'a\\nb'", "--sbatch '-N 2'", "--sbatch --array=1-2"})
    REQUIRE(lab.experiment("run", "out --slurm --dry-run " + bad).exit_code == 2);
}

TEST_CASE("More tasks than MaxArraySize allows become several arrays, which do every run once", "[harness]") {
  const Lab lab;
  lab.script("scontrol", "echo 'MaxArraySize            = 3'");
  lab.script("sbatch", R"sh(echo "$@" >>calls; last=${3#*=1-}; while [ "${1#--}" != "$1" ]; do shift; done
      for task in $(seq "${last%\%*}"); do SLURM_ARRAY_TASK_ID=$task sh "$@" >/dev/null; done; wc -l <calls)sh");
  const std::string submit =
      "PATH=$PWD:$PATH maxqcn experiment run s.toml --out out --slurm --tasks 5 --throttle 2";
  REQUIRE_THAT(lab.run(submit).out, has_text("job 1, 2, 3 with 5 tasks"));
  REQUIRE_THAT(lab.read("calls"), has_text("--array=1-1%2 --dependency=afterany:2 "));
  REQUIRE(lab.experiment("status", "out").out == "s: 48 done, 0 failed, 0 left\n");
  lab.run(submit + " --rerun qls");
  REQUIRE(lab.run("cat out/*.jsonl | grep -c '\"cost\"'; ls out/slurm").out == "64\njob-2.sh\njob.sh\n");
}

}  // namespace
}  // namespace maxqcn
