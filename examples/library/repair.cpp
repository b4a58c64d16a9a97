#include <iostream>
#include <maxqcn/maxqcn.hpp>

int main() {
  maxqcn::Problem problem("allen");
  problem.require("keynote", "before|meets", "lunch");
  problem.add("lunch", "before", "workshop", 0.8);
  problem.add("workshop", "before", "keynote", 0.3);

  const maxqcn::Solution solution = maxqcn::solve(problem);
  if (!solution.cost) return 1;
  std::cout << "cost " << *solution.cost << "\n";
  for (const auto& violation : solution.violated)
    std::cout << "drop constraint " << violation.constraint << "; " << violation.holds << " holds\n";
  for (std::size_t v = 0; v < problem.variable_count(); ++v) {
    const auto [start, end] = solution.arrangement.intervals[v];
    std::cout << problem.variable(v) << ": " << start << " to " << end << "\n";
  }
}
