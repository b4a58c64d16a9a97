// Endpoints that coincide are merged, and each then stands at the length of its longest chain of
// predecessors.
#include "qcn/timeline.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "qcn/calculi.hpp"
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

Places endpoints_in(const Timeline& timeline) {
  Places places;
  places.reserve(2 * timeline.size());
  for (const auto [start, end] : timeline) places.insert(places.end(), {start, end});
  return places;
}

}  // namespace

Endpoints::Endpoints(CalculusKind kind) : per_variable_(kind == CalculusKind::allen ? 2 : 1) {
  if (kind == CalculusKind::point) {
    comparisons_.push_back(
        {0, 0, relation_of(point::less, point::eq), relation_of(point::greater, point::eq)});
    return;
  }
  for (const allen::End x : allen::ends) {
    for (const allen::End y : allen::ends) {
      comparisons_.push_back({static_cast<Variable>(x), static_cast<Variable>(y), allen::not_after(x, y),
                              allen_calculus()->converse(allen::not_after(y, x))});
    }
  }
}

const Endpoints& Endpoints::of(const Calculus& calculus) {
  static const Endpoints intervals(CalculusKind::allen);
  static const Endpoints points(CalculusKind::point);
  assert(is_about_time(calculus.kind()));
  return calculus.kind() == CalculusKind::allen ? intervals : points;
}

std::vector<Edge> Endpoints::inner_arcs(Variable size) const {
  std::vector<Edge> arcs(per_variable_ == 2 ? size : 0);
  for (Variable v = 0; v < arcs.size(); ++v) arcs[v] = {2 * v, 2 * v + 1};
  return arcs;
}

Base Endpoints::between(const Places& places, Edge pair) const {
  if (per_variable_ == 1) return point::between(places[pair.from], places[pair.to]);
  const auto interval = [&](std::size_t v) { return Interval{places[2 * v], places[2 * v + 1]}; };
  return allen::between(interval(pair.from), interval(pair.to));
}

Places Endpoints::places_of(Variable size, const Scenario& scenario) const {
  Partition points(std::size_t{per_variable_} * size);
  std::vector<Edge> arcs = inner_arcs(size);
  for (const auto& [from, to, base] : scenario) {
    for (const Comparison& c : comparisons_) {
      const auto [p, q] = compared({from, to}, c);
      if ((c.at_most & c.at_least).contains(base)) {
        points.join(p, q);
      } else {
        arcs.push_back(c.at_most.contains(base) ? Edge{p, q} : Edge{q, p});
      }
    }
  }
  return places_in_order(points.roots(), std::move(arcs));
}

Places Endpoints::places_in(Variable size, const Witness& witness) const {
  const Scenario* scenario = edges_of(witness);
  return scenario != nullptr ? places_of(size, *scenario) : endpoints_in(std::get<Timeline>(witness));
}

Places places_in_order(const std::vector<Variable>& point, std::vector<Edge> arcs) {
  for (Edge& arc : arcs) arc = {point[arc.from], point[arc.to]};
  const std::vector<std::int64_t> depth = depths(static_cast<Variable>(point.size()), arcs);
  Places places(point.size());
  for (std::size_t p = 0; p < places.size(); ++p) places[p] = depth[point[p]];
  return places;
}

Timeline as_timeline(const Places& places) {
  Timeline timeline(places.size() / 2);
  for (std::size_t v = 0; v < timeline.size(); ++v) timeline[v] = {places[2 * v], places[2 * v + 1]};
  return timeline;
}

Timeline timeline_of(Variable size, const Scenario& scenario) {
  return as_timeline(Endpoints::of(*allen_calculus()).places_of(size, scenario));
}

Places ranked(const Places& places) {
  std::vector<std::pair<std::int64_t, std::size_t>> points;
  points.reserve(places.size());
  for (const std::int64_t place : places) points.emplace_back(place, points.size());
  std::ranges::sort(points, {}, &std::pair<std::int64_t, std::size_t>::first);
  Places ranks(places.size());
  std::int64_t rank = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    rank += i > 0 && points[i].first != points[i - 1].first ? 1 : 0;
    ranks[points[i].second] = rank;
  }
  return ranks;
}

Timeline ranked(const Timeline& timeline) { return as_timeline(ranked(endpoints_in(timeline))); }

}  // namespace maxqcn
