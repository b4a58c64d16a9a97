// Where a directed graph has its cycles.
#pragma once

#include <vector>

#include "qcn/graph.hpp"

namespace maxqcn {

/// For each of so many nodes, the number of its strongly connected component, which is less than their count.
std::vector<Variable> strong_components(Variable nodes, const std::vector<Edge>& arcs);

}  // namespace maxqcn
