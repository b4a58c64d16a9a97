// The solvers' inner loops. items_per_second counts each solver's own unit of work.
#include <benchmark/benchmark.h>

#include "generators/models.hpp"
#include "qcn/calculi.hpp"
#include "qcn/closure.hpp"
#include "sat/encodings/compute_covering.hpp"
#include "search/moves/endpoint_order.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

Network sample(const char* model, std::size_t index = 0) {
  return generate(parse_model(model), allen_calculus(), default_seed, index);
}

void closure(benchmark::State& state, Kernel kernel) {
  const Network network = sample("S(1000,20,4)");
  while (state.KeepRunning()) {
    Closure closed(*network.calculus, network.size, kernel);
    benchmark::DoNotOptimize(close_network(network, closed));
  }
}
BENCHMARK_CAPTURE(closure, vectorised, Kernel::vectorised)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(closure, plain, Kernel::plain)->Unit(benchmark::kMillisecond);

void slot_table(benchmark::State& state, Kernel kernel) {
  const Objective objective = objective_of(sample("A(20,12,6.5)"));
  Random random(default_seed);
  EndpointOrder order(objective, {}, random);
  for (Variable v = 0; state.KeepRunning(); v = (v + 1) % objective.size) {
    SlotTable& table = order.lift(v);
    table.scan({order.current().cost}, kernel);
    order.put(table.cheap.front());
  }
}
BENCHMARK_CAPTURE(slot_table, vectorised, Kernel::vectorised);
BENCHMARK_CAPTURE(slot_table, plain, Kernel::plain);

// Whole runs, set-up included, on ten networks.
void solver(benchmark::State& state, const char* spec, const char* model, Work work) {
  std::vector<Network> networks;
  for (std::size_t index = 0; index < 10; ++index) networks.push_back(sample(model, index));
  Budget budget;
  budget.work = work;
  Work done = 0;
  while (state.KeepRunning()) {
    for (const Network& network : networks) done += solve(network, SolverSpec(spec), budget).work;
  }
  state.SetItemsProcessed(static_cast<std::int64_t>(done));
}
BENCHMARK_CAPTURE(solver, qls, "qls", "A(20,12,6.5)", 1000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, anneal, "anneal", "A(20,12,6.5)", 50'000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, eamq, "eamq", "A(20,12,6.5)", 4000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, eamq_vars, "eamq:crossover=vars-a", "A(20,12,6.5)", 4000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, endpoint_tabu, "endpoint-tabu", "A(40,75%,9.5)", 7900)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, endpoint_restart, "endpoint-restart", "A(40,75%,9.5)", 7900)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, endpoint_weighting, "endpoint-weighting", "A(40,75%,9.5)", 7900)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, bnb, "bnb", "A(20,10,6.5)", 60'000)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(solver, auto_to_proof, "auto", "A(20,12,6.5)", ~Work{0})->Unit(benchmark::kMillisecond);

// Once only, because the candidate triples are remembered: the first covering pays for them.
void coverings(benchmark::State& state, const std::vector<std::pair<unsigned, unsigned>>& limits) {
  while (state.KeepRunning()) {
    for (const auto& [max_rel, max_cl] : limits)
      benchmark::DoNotOptimize(compute_covering(*allen_calculus(), max_rel, max_cl));
  }
}
BENCHMARK_CAPTURE(coverings, largest, {{11, 99}})->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(coverings, all_16,
                  {{1, 99},
                   {3, 99},
                   {5, 99},
                   {6, 99},
                   {7, 99},
                   {8, 99},
                   {9, 99},
                   {10, 99},
                   {11, 99},
                   {5, 7},
                   {5, 8},
                   {5, 9},
                   {5, 10},
                   {6, 10},
                   {6, 11},
                   {6, 12}})
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace maxqcn
