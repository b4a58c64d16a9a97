// The triangulation that the default solver encodes, and that a proof's formula is written on.
#pragma once

#include "search/search.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn {

/// Nothing past the limit. The search is charged with the effort.
std::optional<Graph> chordal_graph(const Graph& graph, FillLimit limit, Search& search);

/// About what it takes to visit each triangle of a chordal graph.
Effort effort_of_triangles(const Graph& chordal);

}  // namespace maxqcn
