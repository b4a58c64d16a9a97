// A variable's place is its distance from one end of the graph less that from the other, smoothed.
#include "solvers/anneal/layout.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "qcn/calculi.hpp"
#include "solvers/anneal/tuning.hpp"

namespace maxqcn {
namespace {

constexpr std::int64_t unreached = -1;

// Gives the source's component, nearest first. Its distances must be `unreached`, and are filled in.
std::vector<Variable> measure_from(Variable source, const Graph& graph,
                                   std::vector<std::int64_t>& distances) {
  std::vector<Variable> queue{source};
  distances[source] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Variable v = queue[next];
    for (const auto [u, edge] : graph.neighbours(v)) {
      if (distances[u] != unreached) continue;
      distances[u] = distances[v] + 1;
      queue.push_back(u);
    }
  }
  return queue;
}

// A random graph is about log n / log d deep. Sizes in bits are logarithms enough, and the same everywhere.
bool is_long(const Graph& graph, std::int64_t depth) {
  const auto bits = [](std::size_t count) { return static_cast<std::int64_t>(std::bit_width(count)); };
  const std::int64_t degree_bits =
      std::max<std::int64_t>(1, bits(2 * graph.edges().size() / graph.size()) - 1);
  return depth * degree_bits >= annealing::least_long_depth * bits(graph.size());
}

std::vector<Variable> smoothed_order(const Graph& graph, std::vector<std::int64_t> places, Search& search) {
  for (unsigned pass = 0; pass < annealing::smoothing_passes; ++pass) {
    search.poll();
    for (Variable v = 0; v < graph.size(); ++v) {
      for (const auto [u, edge] : graph.neighbours(v)) places[v] += places[u];
      places[v] /= 1 + std::ssize(graph.neighbours(v));
    }
  }
  std::vector<Variable> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Variable v) { return places[v]; });
  return order;
}

// Its components follow each other. Nothing if none is long.
std::optional<std::vector<Variable>> order_along(const Graph& graph, Search& search) {
  search.exert(annealing::effort_of_laid_out_pair * graph.edges().size());
  constexpr std::int64_t step = 1 << 10;  // Leaves room for the fractions that smoothing makes.
  std::vector<std::int64_t> from_any(graph.size(), unreached);
  std::vector<std::int64_t> from_first = from_any;
  std::vector<std::int64_t> from_last = from_any;
  std::vector<std::int64_t> places(graph.size());
  std::int64_t deepest = 0;
  std::int64_t start = 0;
  for (Variable root = 0; root < graph.size(); ++root) {
    if (from_any[root] != unreached) continue;
    const Variable last = measure_from(measure_from(root, graph, from_any).back(), graph, from_first).back();
    const std::int64_t depth = from_first[last];
    for (const Variable v : measure_from(last, graph, from_last))
      places[v] = step * (start + depth + from_first[v] - from_last[v]);
    start += 2 * depth + 1;
    deepest = std::max(deepest, depth);
  }
  if (!is_long(graph, deepest)) return std::nullopt;
  return smoothed_order(graph, std::move(places), search);
}

// The links that want their intervals to touch, less those that lie in few triangles of such links. Those are
// likely to be wrong, and one wrong link between distant intervals would fold the order.
Graph trusted_contacts(const Objective& objective, Search& search) {
  std::vector<Edge> edges;
  for (const auto& [edge, terms] : objective.pairs) {
    if (!terms.empty() && !terms.front().relation.intersects(relation_of(allen::before, allen::after)))
      edges.push_back(edge);
  }
  if (edges.empty() || edges.size() > annealing::most_contacts_of_interval * objective.size)
    return {objective.size, {}};
  const Graph contacts(objective.size, std::exchange(edges, {}));
  std::vector<std::size_t> support(contacts.edges().size());
  std::size_t triangles = 0;
  contacts.for_each_triangle([&](Graph::Triangle triangle) {
    search.poll_now_and_then(triangles++);
    for (const EdgeId edge : {triangle.ij, triangle.jk, triangle.ik}) ++support[edge];
  });
  search.exert(annealing::effort_of_supporting_triangle * triangles);
  const std::size_t mean = 3 * triangles / support.size();
  for (EdgeId edge = 0; edge < support.size(); ++edge) {
    if (support[edge] > mean / annealing::weak_support_divisor) edges.push_back(contacts.edges()[edge]);
  }
  return {objective.size, std::move(edges)};
}

// Each overlaps so many of those that follow it.
Timeline staggered(const std::vector<Variable>& order, std::int64_t overlaps) {
  Timeline timeline(order.size());
  std::int64_t start = 0;
  for (const Variable v : order) {
    timeline[v] = {start, start + 2 * overlaps + 1};
    start += 2;
  }
  return timeline;
}

std::size_t violated_pairs(const Objective& objective, const Timeline& timeline) {
  return static_cast<std::size_t>(std::ranges::count_if(objective.pairs, [&](const PairCost& pair) {
    return pair.of(allen::between(timeline[pair.edge.from], timeline[pair.edge.to])) > 0;
  }));
}

}  // namespace

std::optional<Timeline> layout_along_links(const Objective& objective, Search& search) {
  if (objective.pairs.empty()) return std::nullopt;
  std::optional<std::vector<Variable>> order = order_along(objective.graph(), search);
  if (!order) order = order_along(trusted_contacts(objective, search), search);
  if (!order) return std::nullopt;

  std::optional<Timeline> best;
  std::size_t fewest = 0;
  for (int direction = 0; direction < 2; ++direction, std::ranges::reverse(*order)) {
    for (const std::int64_t overlaps : annealing::laid_out_overlaps) {
      search.poll();
      Timeline timeline = staggered(*order, overlaps);
      const std::size_t violated = violated_pairs(objective, timeline);
      if (best && violated >= fewest) continue;
      best = std::move(timeline);
      fewest = violated;
    }
  }
  return best;
}

}  // namespace maxqcn
