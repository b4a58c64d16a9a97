// One wrong link between distant events ties everything between them into a knot. Such a link stands out,
// because no short path runs beside it. Each search for one stops after a fixed number of steps, so the whole
// takes linear time.
#include <algorithm>
#include <array>

#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/tuning.hpp"

namespace maxqcn {
namespace {

class DetourFinder {
 public:
  explicit DetourFinder(const Objective& objective)
      : graph_(objective.graph()),
        removed_(objective.pairs.size()),
        reached_(objective.size),
        reached_by_(objective.size) {}

  // Two far links can run side by side, so one detour is not enough.
  std::size_t steps_to_two_detours(EdgeId pair) {
    steps_ = 0;
    seek_detour(pair);
    const std::vector<EdgeId> first = path_;
    for (const EdgeId edge : first) removed_[edge] = true;
    seek_detour(pair);
    for (const EdgeId edge : first) removed_[edge] = false;
    return steps_;
  }

 private:
  void trace_back(Variable variable, EdgeId pair) {
    while (reached_by_[variable] != pair) {
      path_.push_back(reached_by_[variable]);
      variable = other_end(graph_.edges()[path_.back()], variable);
    }
  }

  // Breadth first from both ends, in turns. Leaves the detour in `path_`. If one side is cut off, no long
  // cycle passes this way, and that is as good as a detour.
  void seek_detour(EdgeId pair) {
    path_.clear();
    stamp_ += 2;
    const auto [from, to] = graph_.edges()[pair];
    queues_[0].assign(1, from);
    queues_[1].assign(1, to);
    reached_[from] = stamp_;
    reached_[to] = stamp_ + 1;
    reached_by_[from] = reached_by_[to] = pair;
    for (std::size_t next = 0; next < std::min(queues_[0].size(), queues_[1].size()); ++next) {
      for (const unsigned side : {0U, 1U}) {
        for (const auto& [other, edge] : graph_.neighbours(queues_[side][next])) {
          if (++steps_ >= greedy_tuning::most_detour_steps) return;
          if (edge == pair || removed_[edge] || reached_[other] == stamp_ + side) continue;
          if (reached_[other] >= stamp_) {
            path_.push_back(edge);
            for (const Variable end : {other, queues_[side][next]}) trace_back(end, pair);
            return;
          }
          reached_by_[other] = edge;
          reached_[other] = stamp_ + side;
          queues_[side].push_back(other);
        }
      }
    }
  }

  Graph graph_;
  std::vector<bool> removed_;
  std::vector<std::uint64_t> reached_;
  std::vector<EdgeId> reached_by_, path_;
  std::uint64_t stamp_ = 0;
  std::size_t steps_ = 0;
  std::array<std::vector<Variable>, 2> queues_;
};

// Where links join variables at random, nearly all are remote, and each takes the longest to measure.
bool most_have_detours(DetourFinder& finder, std::size_t pairs, Search& search) {
  const std::size_t stride = 1 + pairs / greedy_tuning::sampled_detours;
  std::size_t remote = 0;
  for (std::size_t pair = 0; pair < pairs; pair += stride) {
    const std::size_t steps = finder.steps_to_two_detours(static_cast<EdgeId>(pair));
    search.exert(greedy_tuning::effort_of_arc * steps);
    remote += steps >= greedy_tuning::most_detour_steps ? stride : 0;
  }
  return 2 * remote < pairs;
}

}  // namespace

std::vector<std::size_t> remoteness_of_pairs(const Objective& objective, Search& search) {
  DetourFinder finder(objective);
  if (!most_have_detours(finder, objective.pairs.size(), search)) return {};
  std::vector<std::size_t> steps(objective.pairs.size());
  for (EdgeId pair = 0; pair < steps.size(); ++pair) {
    search.poll_now_and_then(pair);
    steps[pair] = finder.steps_to_two_detours(pair);
    search.exert(greedy_tuning::effort_of_arc * steps[pair]);
  }
  return steps;
}

}  // namespace maxqcn
