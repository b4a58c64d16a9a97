// Outside programs as variants: what is kept of them, what they cost, and how they end.
#include "harness/archive.hpp"
#include "tests/harness/lab.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t one_megabyte = std::size_t{1} << 20U;
// `sleep` never reads, so `tail` goes on holding its 60 MB.
const std::string holding_60_megabytes =
    "head -c 60M /dev/zero | tail -c 60M | (head -c 1 >/dev/null; sleep ";

Record only_record(const Lab& lab, const std::string& body, const std::string& options = "") {
  lab.script("p", body);
  lab.write("s.toml", study_of_program("./p"));
  lab.run("rm -rf out");
  lab.work("out " + options);
  const Archive archive({lab.path("out")});
  REQUIRE(archive.records().size() == 1);
  return *archive.records().front();
}

TEST_CASE("A program's chatter is ignored, and its statistics and its crashes are kept", "[harness]") {
  const Lab lab;
  const Record chatty = only_record(
      lab, R"(echo "{'step': 1}"; echo '{"status": 1}'; echo '{['; echo noise >&2; )" + row_answer +
               R"(; echo '{"statistics": {"nodes": 7, "mode": "a, b", "gap": -2.5e-1}}')");
  REQUIRE(chatty.status == Status::feasible);
  REQUIRE(chatty.statistics == std::map<std::string, double>{{"gap", -0.25}, {"nodes", 7}});
  REQUIRE((chatty.notes.empty() && chatty.error_output.empty()));

  const Record crashed = only_record(lab, row_answer + "; printf 'first\\nlast\\n' >&2; exit 1");
  REQUIRE(crashed.notes == std::vector<std::string>{"answered, then exited with code 1: last"});
  REQUIRE_THAT(lab.experiment("status", "out").out, has_text("1 done") && has_text("| first\n    | last\n"));

  const Record failed = only_record(lab, R"(seq 100000 >&2; echo "{'intervals': []}")");
  REQUIRE_THAT(failed.failure, has_text("single quotes"));
  REQUIRE((failed.error_output.ends_with("99999\n100000\n") && failed.error_output.size() < 10'000));
  REQUIRE_THAT(only_record(lab, R"(echo why >&2; echo '{"intervals": [[0,1]]}')").error_output,
               has_text("why"));
}

TEST_CASE("A grid fills the placeholders of a program's command, and they are keys", "[harness]") {
  const Lab lab;
  lab.script("p", R"(echo "$1" >>calls; )" + row_answer);
  lab.write("s.toml",
            study_of_program("./p {a}-{b}-{a}", "seconds = 60\ngrid = { a = [1, 2], b = [\"x\"] }") +
                "[[tables]]\nname = \"t\"\nrows = [\"a\", \"variant\"]\nmeasure = \"runs\"\n");
  lab.experiment("run", "out");
  REQUIRE(lab.run("sort calls").out == "1-x-1\n2-x-2\n");
  REQUIRE_THAT(lab.read("out/report/s-t.csv"), has_text("2,mine a=2 b=x,1"));
}

TEST_CASE("A run keeps its wall time, and the processor time and memory of all its processes", "[harness]") {
  const Lab lab;
  const Record sleepy = only_record(lab, "sleep 0.5; " + row_answer);
  REQUIRE(sleepy.wall_seconds >= 0.5);
  REQUIRE(sleepy.processor_seconds.value() < *sleepy.wall_seconds - 0.4);
  // The system kills the child once it has had a second of processor time.
  const Record busy =
      only_record(lab, "(ulimit -t 1; while :; do :; done); " + holding_60_megabytes + "1); " + row_answer);
  REQUIRE(busy.processor_seconds >= 0.8);
  REQUIRE((busy.peak_memory > 55 * one_megabyte && busy.peak_memory < 120 * one_megabyte));
}

TEST_CASE("The memory limit is on real use, by any descendant", "[harness]") {
  const Lab lab;
  // dd reserves its whole block, and touches only what it reads.
  REQUIRE(
      only_record(lab, "dd bs=1G if=/dev/null 2>/dev/null && " + row_answer, "--memory 40M").has_result());
  REQUIRE_THAT(only_record(lab, holding_60_megabytes + "600)", "--memory 40M").failure,
               has_text("out of memory"));
}

TEST_CASE("A solver's peak memory is its own run's, and a run past the limit fails", "[harness]") {
  const Lab lab;
  lab.write("s.toml",
            "[suites.one]\nmodel = \"A(10,9,6)\"\ncount = 2\n[[runs]]\nsolvers = [\"anneal\", "
            "\"maxsat:covering=alpha,encoding=fcte\"]\nwork = 1\n");
  lab.work("out");
  const Archive archive({lab.path("out")});
  REQUIRE(archive.records().size() == 4);
#ifndef __SANITIZE_ADDRESS__  // ASan holds on to freed memory.
  for (const Record* record : archive.records())
    REQUIRE((record->peak_memory.value() > 8 * one_megabyte) == (record->solver != "anneal"));
  lab.work("limited --memory 8M");
  REQUIRE_THAT(lab.experiment("status", "limited").out,
               has_text("2 done, 2 failed") && has_text("out of memory"));
#endif
}

TEST_CASE("A worker is pinned to one core, or the command says that it is not", "[harness]") {
  const Lab lab;
  lab.script("p", "nproc >cores; " + row_answer);
  lab.write("s.toml", study_of_program("./p"));
  const bool warned = lab.work("pinned").errors.find("not pinned") != std::string::npos;
  REQUIRE(lab.read("cores") == (warned ? lab.run("nproc").out : "1\n"));
  lab.work("free --no-pin");
  REQUIRE(lab.read("cores") == lab.run("nproc").out);
}

TEST_CASE("A program that hangs under a work budget fails in the end", "[harness]") {
  const Lab lab;
  lab.script("p", "sleep 600");
  lab.write("s.toml", study_of_program("./p", "work = 5"));
  REQUIRE_THAT(lab.work("out --patience 0.2s").errors,
               has_text("neither 'seconds' nor {work}") && has_text("had not ended"));
}

TEST_CASE("A run whose worker crashes is recorded, stops nothing, and can be retried", "[harness]") {
  const Lab lab;
  lab.script("flaky", "test -e mended || { kill -9 $(ps -o ppid= -p $PPID); sleep 600; }\n" + row_answer);
  lab.write("s.toml", study(R"("qls", "external:program=./flaky")"));
  REQUIRE(lab.work("out").exit_code == 1);
  REQUIRE_THAT(lab.experiment("status", "out").out,
               has_text("8 done, 8 failed, 0 left") && has_text("signal 9"));
  lab.run("touch mended");
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 0 runs"));
  REQUIRE_THAT(lab.work("out --retry-failed").out, has_text("16 done, 0 failed"));
}

}  // namespace
}  // namespace maxqcn
