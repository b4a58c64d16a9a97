// Chordal graphs that contain a given graph. Ties go to the lowest variable, so every solver and every
// machine gets the same graph. Those without a limit of their own throw UserError past limits::chordal_edges.
#pragma once

#include <limits>

#include "qcn/graph.hpp"
#include "qcn/limits.hpp"

namespace maxqcn {

enum class Triangulation { fill_in, maximum_cardinality, complete };

/// GreedyFillIn (Bodlaender and Koster, 2010): eliminate the variable that needs the fewest new edges.
Graph greedy_fill_in(const Graph& graph, const Poll& poll = {});

/// Eliminates in the reverse order of maximum cardinality search.
Graph maximum_cardinality_fill(const Graph& graph, const Poll& poll = {});

/// How large a chordal graph may grow before it is of no use.
struct FillLimit {
  std::size_t edges = limits::chordal_edges;
  std::size_t triangles = std::numeric_limits<std::size_t>::max();
};

/// Eliminates a variable of least degree. It adds more edges than GreedyFillIn, but takes time in proportion
/// to the edges and not the triangles. Nothing past the limit.
std::optional<Graph> least_degree_fill(const Graph& graph, FillLimit limit, const Poll& poll = {});

Graph complete_graph(Variable size);

Graph triangulate(const Graph& graph, Triangulation method, const Poll& poll = {});

/// Throws UserError if a chordal graph with so many edges is past the limit.
void require_room_for_edges(std::size_t edges);

}  // namespace maxqcn
