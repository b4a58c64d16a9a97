// Each search for a detour stops after a fixed number of steps, so the whole takes linear time.
#include "solvers/auto/far_links.hpp"

#include <algorithm>
#include <array>

#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

class DetourFinder {
 public:
  explicit DetourFinder(const Objective& objective)
      : graph_(objective.graph()),
        removed_(objective.pairs.size()),
        reached_(objective.size),
        reached_by_(objective.size) {}

  bool is_removed(EdgeId pair) const { return removed_[pair]; }
  void remove(EdgeId pair) { removed_[pair] = true; }

  // Two far links can run side by side, so one detour is not enough.
  bool has_two_detours(EdgeId pair, std::size_t reach) {
    if (!has_detour(pair, reach)) return false;
    const std::vector<EdgeId> first = path_;
    for (const EdgeId edge : first) removed_[edge] = true;
    const bool found = has_detour(pair, reach);
    for (const EdgeId edge : first) removed_[edge] = false;
    return found;
  }

 private:
  void trace_back(Variable variable, EdgeId pair) {
    while (reached_by_[variable] != pair) {
      path_.push_back(reached_by_[variable]);
      variable = other_end(graph_.edges()[path_.back()], variable);
    }
  }

  // Breadth first from both ends, in turns. Leaves the detour in `path_`.
  bool has_detour(EdgeId pair, std::size_t reach) {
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
          if (reach-- == 0) return false;
          if (edge == pair || removed_[edge] || reached_[other] == stamp_ + side) continue;
          if (reached_[other] >= stamp_) {
            path_.push_back(edge);
            for (const Variable end : {other, queues_[side][next]}) trace_back(end, pair);
            return true;
          }
          reached_by_[other] = edge;
          reached_[other] = stamp_ + side;
          queues_[side].push_back(other);
        }
      }
    }
    return true;  // One side is cut off, so no long cycle passes this way.
  }

  Graph graph_;
  std::vector<bool> removed_;
  std::vector<std::uint64_t> reached_;
  std::vector<EdgeId> reached_by_, path_;
  std::uint64_t stamp_ = 0;
  std::array<std::vector<Variable>, 2> queues_;
};

}  // namespace

std::vector<EdgeId> far_links(const Objective& objective, std::size_t reach, const Poll& poll) {
  DetourFinder finder(objective);
  std::vector<EdgeId> far;
  for (int pass = 0; pass < auto_tuning::most_detour_passes; ++pass) {
    const std::size_t before = far.size();
    for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
      poll_now_and_then(poll, pair);
      const std::vector<Term>& terms = objective.pairs[pair].terms;
      if (finder.is_removed(pair) || terms.empty() || terms.back().hard ||
          finder.has_two_detours(pair, reach))
        continue;
      finder.remove(pair);
      far.push_back(pair);
    }
    if (far.size() == before) break;
  }
  std::ranges::sort(far);
  return far;
}

}  // namespace maxqcn
