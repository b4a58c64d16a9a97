// Least degree first, which is quick, and shows whether GreedyFillIn can be afforded.
#include "solvers/auto/chordal_graph.hpp"

#include <algorithm>

#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

constexpr Effort effort_of_chordal_edge = 500, effort_of_filled_in_triangle = 40;

// A variable with k earlier neighbours is in k * k / 2 triangles, and k varies.
std::size_t estimated_triangles(const Graph& chordal) {
  return chordal.edges().size() * (chordal.edges().size() / std::max(chordal.size(), 1U));
}

}  // namespace

Effort effort_of_triangles(const Graph& chordal) {
  return effort_of_filled_in_triangle * estimated_triangles(chordal);
}

std::optional<Graph> chordal_graph(const Graph& graph, FillLimit limit, Search& search) {
  std::optional<Graph> chordal = least_degree_fill(graph, limit, search.poller());
  search.exert(effort_of_chordal_edge *
               (chordal ? chordal->edges().size() : std::min(limit.edges, auto_tuning::most_encoded_edges)));
  if (!chordal || chordal->edges().size() == graph.edges().size() ||
      estimated_triangles(*chordal) > auto_tuning::most_filled_in_triangles)
    return chordal;
  Graph sparser = greedy_fill_in(graph, search.poller());
  search.exert(effort_of_triangles(*chordal));
  return sparser;
}

}  // namespace maxqcn
