// Where a graph falls apart, and where it is densest.
#pragma once

#include <vector>

#include "qcn/graph.hpp"

namespace maxqcn {

/// The biconnected components, each as its edges in increasing order. Every cycle, and so every
/// contradiction, lies within one of them.
std::vector<std::vector<EdgeId>> biconnected_blocks(const Graph& graph);

/// Removes a variable of least degree again and again, and gives the variables in that order. A degree is the
/// sum of the weights of the edges left.
std::vector<Variable> degeneracy_order(const Graph& graph, const std::vector<std::size_t>& weights);

}  // namespace maxqcn
