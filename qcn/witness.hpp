// An answer that can be checked by looking at it.
#pragma once

#include <stdexcept>
#include <variant>
#include <vector>

#include "qcn/allen.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

/// One interval for each variable.
using Timeline = std::vector<Interval>;

/// Every interval equal to every other.
inline Timeline all_equal(Variable size) { return Timeline(size, Interval{0, 1}); }

struct ScenarioEdge {
  Variable from = 0, to = 0;
  Base base = 0;
  bool operator==(const ScenarioEdge&) const = default;
};

/// One base relation on each edge of a chordal graph; without the patchwork property, on every pair.
using Scenario = std::vector<ScenarioEdge>;

/// One base relation on each edge of any graph, for a network too large to triangulate. In a built-in
/// calculus their consistency can still be checked without search.
struct SparseScenario {
  Scenario edges;
  bool operator==(const SparseScenario&) const = default;
};

using Witness = std::variant<Timeline, Scenario, SparseScenario>;

/// The relations of either kind of scenario. Null for a timeline.
const Scenario* edges_of(const Witness& witness);

struct Violation {
  std::size_t constraint = 0;  ///< Its position in the network.
  Base holds = 0;              ///< The relation that the witness has instead.
};

struct Recount {
  Cost cost = 0;  ///< Of the soft constraints.
  bool breaks_hard = false;
  std::vector<Violation> violated;
};

/// The witness is not a consistent arrangement of the network's variables.
class BadWitness : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Checks the witness, with no search, and lists what it violates. Throws BadWitness.
Recount recount(const Network& network, const Witness& witness);

/// The relations, on the edges of another graph, of one arrangement that the sparse scenario describes.
/// Throws BadWitness if it finds that there is none.
Scenario extended_to(const Graph& graph, const Calculus& calculus, const SparseScenario& sparse);

/// `bases[e]` on each edge e of the graph.
Scenario scenario_on(const Graph& graph, const std::vector<Base>& bases);

}  // namespace maxqcn
