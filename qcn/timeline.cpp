// Endpoints that coincide are merged, and each then stands at the length of its longest chain of
// predecessors.
#include "qcn/timeline.hpp"

#include <algorithm>
#include <numeric>

#include "qcn/partition.hpp"

namespace maxqcn {
namespace {

// For each of `points` points, its longest chain of predecessors.
std::vector<std::int64_t> depths(Variable points, const std::vector<Edge>& arcs) {
  std::vector<std::size_t> first(std::size_t{points} + 1);
  std::vector<Variable> waiting(points);
  for (const Edge arc : arcs) {
    ++first[arc.from];
    ++waiting[arc.to];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  std::vector<Variable> successors(arcs.size());
  for (const Edge arc : arcs) successors[--first[arc.from]] = arc.to;

  std::vector<std::int64_t> depth(points);
  std::vector<Variable> ready;
  for (Variable p = 0; p < points; ++p) {
    if (waiting[p] == 0) ready.push_back(p);
  }
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const Variable p = ready[next];
    for (std::size_t i = first[p]; i < first[p + 1]; ++i) {
      const Variable q = successors[i];
      depth[q] = std::max(depth[q], depth[p] + 1);
      if (--waiting[q] == 0) ready.push_back(q);
    }
  }
  if (ready.size() != points) throw BadWitness("the scenario orders its endpoints in a cycle");
  return depth;
}

}  // namespace

Timeline timeline_of(Variable size, const Scenario& scenario) {
  Partition points(2 * std::size_t{size});
  std::vector<Edge> arcs;
  for (Variable v = 0; v < size; ++v) arcs.push_back({2 * v, 2 * v + 1});
  for (const auto& [from, to, base] : scenario) {
    for (const allen::End x : allen::ends) {
      for (const allen::End y : allen::ends) {
        const Variable p = endpoint_of(from, x);
        const Variable q = endpoint_of(to, y);
        const std::strong_ordering order = allen::compare(base, x, y);
        if (std::is_eq(order)) {
          points.join(p, q);
        } else {
          arcs.push_back(std::is_lt(order) ? Edge{p, q} : Edge{q, p});
        }
      }
    }
  }
  return timeline_in_order(points.roots(), std::move(arcs));
}

Timeline timeline_in_order(const std::vector<Variable>& point, std::vector<Edge> arcs) {
  for (Edge& arc : arcs) arc = {point[arc.from], point[arc.to]};
  const std::vector<std::int64_t> depth = depths(static_cast<Variable>(point.size()), arcs);
  Timeline timeline(point.size() / 2);
  for (std::size_t v = 0; v < timeline.size(); ++v)
    timeline[v] = {depth[point[2 * v]], depth[point[2 * v + 1]]};
  return timeline;
}

Timeline ranked(const Timeline& timeline) {
  std::vector<std::pair<std::int64_t, std::size_t>> points;
  points.reserve(2 * timeline.size());
  for (const Interval interval : timeline) {
    points.emplace_back(interval.start, points.size());
    points.emplace_back(interval.end, points.size());
  }
  std::ranges::sort(points, {}, &std::pair<std::int64_t, std::size_t>::first);
  Timeline result(timeline.size());
  std::int64_t rank = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    rank += i > 0 && points[i].first != points[i - 1].first ? 1 : 0;
    Interval& interval = result[points[i].second / 2];
    (points[i].second % 2 == 0 ? interval.start : interval.end) = rank;
  }
  return result;
}

}  // namespace maxqcn
