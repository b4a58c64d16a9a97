// An edge's triangles are not stored. They are found each time, from the neighbours of its two ends.
#include "search/sparse_closure.hpp"

#include <algorithm>
#include <bit>

namespace maxqcn {
namespace {

constexpr Effort effort_of_revision = 30, effort_of_neighbour = 6;
// Past this ratio of two variables' neighbours, searching the longer list beats walking it.
constexpr std::size_t most_walked_ratio = 8;

}  // namespace

SparseClosure::SparseClosure(const Calculus& calculus, const Graph& graph, Search& search)
    : calculus_(calculus),
      graph_(graph),
      search_(search),
      relations_(2 * graph.edges().size(), calculus.universal()) {}

void SparseClosure::store(Side side, Relation relation) {
  relations_[side] = relation;
  relations_[ChordalOrder::opposite(side)] = calculus_.converse(relation);
}

inline bool SparseClosure::narrow(Side side, Relation relation) {
  const Relation before = relations_[side];
  const Relation after = before & relation;
  if (after == before) return true;
  if (after.empty()) return false;
  trail_.push_back({side, before});
  store(side, after);
  queue_[after.size()].push_back(side / 2);
  queued_sizes_ |= 1U << after.size();
  return true;
}

bool SparseClosure::revise(EdgeId edge) {
  auto [i, j] = graph_.edges()[edge];
  if (graph_.neighbours(i).size() > graph_.neighbours(j).size()) std::swap(i, j);
  const auto fewer = graph_.neighbours(i);
  const auto more = graph_.neighbours(j);
  const Side ij = ChordalOrder::side_of(edge, i, j);
  const Relation forward = relations_[ij];
  const Relation backward = relations_[ChordalOrder::opposite(ij)];
  const bool searching = more.size() > most_walked_ratio * fewer.size();
  search_.exert(effort_of_revision + effort_of_neighbour * fewer.size());
  search_.poll_now_and_then(revisions_++);
  auto of_j = more.begin();
  for (const auto [k, edge_of_i] : fewer) {
    if (searching) of_j = std::ranges::lower_bound(of_j, more.end(), k, {}, &Graph::Neighbour::variable);
    while (of_j != more.end() && of_j->variable < k) ++of_j;
    if (of_j == more.end()) break;
    if (of_j->variable != k) continue;
    const Side ik = ChordalOrder::side_of(edge_of_i, i, k);
    const Side jk = ChordalOrder::side_of(of_j->edge, j, k);
    if (!narrow(ik, calculus_.compose(forward, relations_[jk])) ||
        !narrow(jk, calculus_.compose(backward, relations_[ik])))
      return false;
  }
  return true;
}

bool SparseClosure::refine(Edge edge, Relation relation) {
  if (!narrow(side_of(edge), relation)) return false;
  while (queued_sizes_ != 0) {
    const auto size = static_cast<unsigned>(std::countr_zero(queued_sizes_));
    const EdgeId next = queue_[size].back();
    queue_[size].pop_back();
    if (queue_[size].empty()) queued_sizes_ &= ~(1U << size);
    const bool stale = relations_[2 * std::size_t{next}].size() != size;
    if (!stale && !revise(next)) return false;
  }
  return true;
}

void SparseClosure::undo(Mark mark) {
  for (; queued_sizes_ != 0; queued_sizes_ &= queued_sizes_ - 1)
    queue_[static_cast<std::size_t>(std::countr_zero(queued_sizes_))].clear();
  for (; trail_.size() > mark; trail_.pop_back()) store(trail_.back().side, trail_.back().before);
}

}  // namespace maxqcn
