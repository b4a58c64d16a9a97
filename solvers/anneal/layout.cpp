// A variable's place is its distance from one end of the graph less that from the other, smoothed.
#include "solvers/anneal/layout.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "solvers/anneal/tuning.hpp"

namespace maxqcn {
namespace {

struct Distances {
  std::vector<std::int64_t> to;  // By variable. 0 where there is no path.
  Variable farthest;
};

Distances distances_from(const Graph& graph, Variable source) {
  std::vector<std::int64_t> distances(graph.size());
  std::vector<Variable> queue{source};
  for (std::size_t next = 0; next < queue.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Variable v = queue[next];
    for (const auto [u, edge] : graph.neighbours(v)) {
      if (u == source || distances[u] != 0) continue;
      distances[u] = distances[v] + 1;
      queue.push_back(u);
    }
  }
  return {std::move(distances), queue.back()};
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

// Hard constraints count as one each, since they could otherwise add up past any integer.
std::size_t violated_pairs(const Objective& objective, const Timeline& timeline) {
  return static_cast<std::size_t>(std::ranges::count_if(objective.pairs, [&](const PairCost& pair) {
    return pair.of(allen::between(timeline[pair.edge.from], timeline[pair.edge.to])) > 0;
  }));
}

}  // namespace

std::optional<Timeline> layout_along_links(const Objective& objective, Search& search) {
  if (objective.pairs.empty()) return std::nullopt;
  const Graph graph = objective.graph();
  const Distances from_first = distances_from(graph, distances_from(graph, graph.edges()[0].from).farthest);
  if (!is_long(graph, from_first.to[from_first.farthest])) return std::nullopt;
  search.exert(annealing::effort_of_laid_out_pair * objective.pairs.size());
  const Distances from_last = distances_from(graph, from_first.farthest);
  constexpr std::int64_t step = 1 << 10;  // Leaves room for the fractions that smoothing makes.
  std::vector<std::int64_t> places(graph.size());
  for (Variable v = 0; v < graph.size(); ++v) places[v] = step * (from_first.to[v] - from_last.to[v]);
  std::vector<Variable> order = smoothed_order(graph, std::move(places), search);

  std::optional<Timeline> best;
  std::size_t fewest = 0;
  for (int direction = 0; direction < 2; ++direction, std::ranges::reverse(order)) {
    for (const std::int64_t overlaps : annealing::laid_out_overlaps) {
      search.poll();
      Timeline timeline = staggered(order, overlaps);
      const std::size_t violated = violated_pairs(objective, timeline);
      if (best && violated >= fewest) continue;
      best = std::move(timeline);
      fewest = violated;
    }
  }
  return best;
}

}  // namespace maxqcn
