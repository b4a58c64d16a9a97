// maxqcn with one more solver: own_solver experiment run own_solver.toml
#include <maxqcn/maxqcn.hpp>

// Throws one interval to a random place, and keeps that unless it costs more.
void descend(maxqcn::SolverRun& run) {
  const std::size_t size = run.problem().variable_count();
  const std::uint64_t width = std::stoull(run.option("width"));
  maxqcn::Arrangement current;
  current.intervals.assign(size, {0, 1});
  for (double cost = run.offer(current); run.step();) {
    maxqcn::Arrangement next = current;
    auto& [start, end] = next.intervals[run.random(size)];
    start = static_cast<std::int64_t>(run.random(width));
    end = start + 1 + static_cast<std::int64_t>(run.random(width));
    if (const double next_cost = run.offer(next); next_cost <= cost) {
      cost = next_cost;
      current = next;
    }
  }
}

int main(int argc, char** argv) {
  maxqcn::register_solver({"descend", "random descent on a grid", descend, {{"width", "20"}}});
  return maxqcn::run_command_line(argc, argv);
}
