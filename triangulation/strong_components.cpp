// Boost's search keeps its own stack, so a timeline may be a million deep. Its headers are heavy, and stay in
// here.
#include "triangulation/strong_components.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

namespace maxqcn {

std::vector<Variable> strong_components(Variable nodes, const std::vector<Edge>& arcs) {
  std::vector<std::pair<Variable, Variable>> ends;
  ends.reserve(arcs.size());
  for (const Edge arc : arcs) ends.emplace_back(arc.from, arc.to);
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                           boost::no_property, Variable, std::size_t>
      graph(boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), nodes);
  std::vector<Variable> component(nodes);
  boost::strong_components(
      graph, boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));
  return component;
}

}  // namespace maxqcn
