// The default solver beside the papers' local searches, and beside itself on two threads.
#include <fmt/core.h>

#include "benchmarks/compare/compare.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

void print_costs(const std::vector<Network>& networks, const std::string& spec, double seconds) {
  Budget budget;
  budget.seconds = seconds;
  budget.processor_time = true;
  std::string costs;
  double total = 0;
  for (const Network& network : networks) {
    const Result result = solve(network, SolverSpec(spec), budget);
    costs += result.witness ? fmt::format(" {}", result.cost) : " none";
    total +=
        result.witness ? static_cast<double>(result.cost) : static_cast<double>(network.constraints.size());
  }
  fmt::print("  {} for {} s from {} on: mean cost {:.1f} ({})\n", spec, seconds, networks.front().name,
             total / static_cast<double>(networks.size()), costs.substr(1));
}

}  // namespace

void compare_local_searches() {
  fmt::print("Answers within a limit on processor time, against the papers' local searches\n");
  const std::vector<Network> regions = drawn("A(100,14,4)", 5, rcc8_calculus());
  for (const char* spec : {"hitting-set", "auto"}) print_costs(regions, spec, 0.1);
  for (const char* spec : {"qls", "eamq"}) print_costs(regions, spec, 10);
  for (const auto& intervals : {data_or_drawn("random/allen-40-loose.csp", drawn("A(40,75%,9.5)", 10)),
                                data_or_drawn("random/allen-40-tight.csp", drawn("A(40,100%,2.5)", 10))}) {
    for (const char* spec : {"auto", "anneal", "endpoint-weighting"}) print_costs(intervals, spec, 2);
  }
}

void compare_threads() {
  fmt::print("Hard proofs on two threads, against one\n");
  double alone = 0;
  double together = 0;
  Budget shared;
  shared.spare_threads = [] { return 1U; };
  for (const Network& network : drawn("A(20,14.5,6.5)", 5)) {
    const Result one = solve(network, SolverSpec("auto"), {});
    const Result two = solve(network, SolverSpec("auto"), shared);
    if (one.cost != two.cost) throw std::runtime_error("the two optima of " + network.name + " differ");
    fmt::print("  {}: cost {} in {:.1f} s, and {:.1f} s\n", network.name, one.cost, one.seconds, two.seconds);
    alone += one.seconds;
    together += two.seconds;
  }
  fmt::print("  in all {:.1f} s, and {:.1f} s; ratio {:.2f}\n", alone, together, alone / together);
}

}  // namespace maxqcn
