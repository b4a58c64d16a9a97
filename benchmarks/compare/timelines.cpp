// How time and memory grow on long timelines with scattered errors.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "benchmarks/compare/compare.hpp"
#include "benchmarks/peak_memory.hpp"
#include "generators/random.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

// Intervals of length 1 to 40, starting 4 apart on average, numbered at random. Each has 3 links to its next
// 20, and 1% of the links get a random relation. With `far`, they also lead to a random interval.
std::pair<Network, Timeline> long_timeline(Variable size, bool far) {
  Random random(default_seed);
  Timeline by_start(size);
  for (Interval& interval : by_start) {
    interval.start = random.below(4 * std::int64_t{size});
    interval.end = interval.start + 1 + random.below(40);
  }
  std::ranges::stable_sort(by_start, {}, &Interval::start);
  std::vector<Variable> number(size);
  std::iota(number.begin(), number.end(), 0);
  random.shuffle(number);
  Network network{"timeline", allen_calculus(), size};
  Timeline hidden(size);
  for (Variable i = 0; i < size; ++i) {
    hidden[number[i]] = by_start[i];
    std::vector<Variable> next(std::min(20U, size - 1 - i));
    std::iota(next.begin(), next.end(), i + 1);
    random.shuffle(next);
    next.resize(std::min<std::size_t>(next.size(), 3));
    for (const Variable j : next) {
      Constraint link{number[i], number[j], Relation::of(allen::between(by_start[i], by_start[j]))};
      if (random.chance(0.01)) {
        link.relation = Relation::of(random.pick(network.calculus->universal()));
        if (far) link.to = random.below(size);
      }
      network.constraints.push_back(link);
    }
  }
  return {std::move(network), std::move(hidden)};
}

}  // namespace

void compare_timelines() {
  fmt::print("Long timelines, against the hidden timeline that they were drawn from\n");
  Budget budget;
  budget.seconds = 15;
  for (const auto& [size, far] :
       {std::pair{10'000U, false}, {100'000U, false}, {1'000'000U, false}, {100'000U, true}}) {
    reset_peak_memory();
    const auto [network, hidden] = long_timeline(size, far);
    const Result result = solve(network, SolverSpec("auto"), budget);
    fmt::print("  {} intervals{}: cost {}, at least {}, hidden {}; {:.2f} s, {:.0f} MB\n", size,
               far ? ", wrong links far" : "", result.cost, result.lower_bound, recount(network, hidden).cost,
               result.seconds, peak_megabytes());
  }
}

}  // namespace maxqcn
