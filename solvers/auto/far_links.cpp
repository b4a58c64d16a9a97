#include "solvers/auto/far_links.hpp"

#include <algorithm>
#include <array>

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
    for (EdgeId edge = 0; (edge = reached_by_[variable]) != pair; path_.push_back(edge))
      variable ^= graph_.edges()[edge].from ^ graph_.edges()[edge].to;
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

// Far links can be each other's detours, so the rest are tried again without those found.
std::vector<EdgeId> far_links(const Objective& objective, std::size_t reach, const Poll& poll) {
  constexpr int most_passes = 4;
  DetourFinder finder(objective);
  std::vector<EdgeId> far;
  for (int pass = 0; pass < most_passes; ++pass) {
    const std::size_t before = far.size();
    for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
      if (pair % 1024 == 0) poll();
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
