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

/// One base relation on each edge of a chordal graph.
using Scenario = std::vector<ScenarioEdge>;

using Witness = std::variant<Timeline, Scenario>;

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

/// `bases[e]` on each edge e of the graph.
Scenario scenario_on(const Graph& graph, const std::vector<Base>& bases);

}  // namespace maxqcn
