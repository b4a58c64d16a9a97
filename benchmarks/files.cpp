// Reading, writing and the harness, with their peak memory.
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <fstream>

#include "benchmarks/peak_memory.hpp"
#include "formats/document.hpp"
#include "harness/runner.hpp"
#include "qcn/calculi.hpp"
#include "report/report.hpp"
#include "solvers/maxsat/encodings.hpp"
#include "solvers/registry.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

template <class Body>
void with_peak_memory(benchmark::State& state, Body body) {
  reset_peak_memory();
  while (state.KeepRunning()) body();
  state.counters["peak_MB"] = peak_megabytes();
}

void write_fcte_alpha(benchmark::State& state) {
  const TemporaryFolder folder;
  const Network network = generate(parse_model("A(20,12,6.5)"), allen_calculus(), default_seed, 0);
  const SolverSpec spec("maxsat:encoding=fcte,covering=alpha,triangulation=none");
  with_peak_memory(state, [&] {
    std::ofstream file(folder.path() / "network.wcnf");
    encode_network(file, network, spec.options());
  });
}
BENCHMARK(write_fcte_alpha)->Unit(benchmark::kMillisecond);

// One network, in which each event has three weighted links to its next twenty.
void read_links(benchmark::State& state) {
  const TemporaryFolder folder;
  const std::string path = folder.path() / "links.csv";
  {
    Random random(default_seed);
    std::ofstream file(path);
    file << "from,to,relation,weight\n";
    for (std::int64_t link = 0; link < state.range(0); ++link) {
      file << fmt::format("e{},e{},{},0.{}\n", link / 3, link / 3 + 1 + random.below(20),
                          link % 2 == 0 ? "before" : "meets|overlaps", random.below(1'000'000));
    }
  }
  with_peak_memory(state, [&] { benchmark::DoNotOptimize(read_document(Source::read(path))); });
  state.SetItemsProcessed(state.range(0) * static_cast<std::int64_t>(state.iterations()));
}
BENCHMARK(read_links)->Arg(100'000)->Arg(1'000'000)->Arg(10'000'000)->Unit(benchmark::kMillisecond);

std::vector<Experiment> study_of(const TemporaryFolder& folder, const char* model, int networks, int work) {
  write_file(
      folder.path() / "study.toml",
      fmt::format("[suites.all]\nmodel = \"{}\"\ncount = {}\n[[runs]]\nwork = {}\nrepetitions = 25\n"
                  "solvers = [\"anneal\", \"endpoint-tabu\", \"endpoint-restart\", \"endpoint-weighting\"]\n",
                  model, networks, work));
  return {read_experiment(folder.path() / "study.toml", Profile::quick)};
}

// The solvers do no work, so this is all that the harness adds to a run.
void harness_runs(benchmark::State& state) {
  std::size_t runs = 0;
  while (state.KeepRunning()) {
    const TemporaryFolder folder;
    RunOptions options;
    options.folder = folder.path();
    runs += run_plan(Plan(study_of(folder, "A(20,12,6.5)", 50, 0), Profile::quick), options).done;
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(runs));
}
BENCHMARK(harness_runs)->UseRealTime()->Unit(benchmark::kMillisecond);

void report_over_100000_runs(benchmark::State& state) {
  const TemporaryFolder folder;
  const auto plan = [&] { return Plan(study_of(folder, "A(20,12,6.5)", 1000, 60), Profile::quick); };
  RunOptions options;
  options.folder = folder.path();
  options.workers = 2;
  run_plan(plan(), options);
  with_peak_memory(state, [&] {
    const Plan again = plan();
    write_report(build_report(again, Store(again, {folder.path()})), folder.path() / "report");
  });
}
BENCHMARK(report_over_100000_runs)->Iterations(1)->UseRealTime()->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace maxqcn
