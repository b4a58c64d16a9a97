// The neighbours of a G-scenario: all consistent G-scenarios that differ from it at one variable only.
// This is QLS's bestNeighborsAux and EAMQ's exploreNeighborhoodAux. With the rest of the scenario fixed,
// closure reduces to one table look-up for each pair of the variable's edges.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "qcn/closure.hpp"
#include "search/moves/lane_search.hpp"

namespace maxqcn {

class Neighbourhood {
 public:
  using Visit = PlacementVisit;

  /// Both kernels visit the same placements in the same order. The plain one never uses a LaneSearch. Nor
  /// does `most_tabled` change them: a network of more variables gets no table of all pairs.
  Neighbourhood(const ChordalProblem& problem, Random& random, Poll poll, Kernel kernel = Kernel::vectorised,
                std::size_t most_tabled = limits::matrix_variables);

  void reset(const Bases& scenario);
  void move(const Placement& placement);
  const Bases& scenario() const { return scenario_; }
  Cost cost() const { return cost_; }
  /// The cost of the variable's own edges: the most that moving it can save.
  Cost cost_at(Variable variable) const { return cost_at_[variable]; }

  /// Visits, in a random order, each placement whose change is at most the limit; the current placement is
  /// one of them. `history` has a weight for each edge, or is empty.
  void explore(Variable variable, Change limit, std::span<const std::int64_t> history, const Visit& visit);
  /// By all explorations so far.
  std::uint64_t placements_visited() const { return placements_visited_; }

 private:
  // An edge of the moving variable that has no base relation yet, read from that variable.
  struct Open {
    std::uint16_t other;  // The variable at its far end, as `table_` numbers it.
    std::uint16_t slot;   // Its place among the moving variable's edges.
    Relation possible, wanted;

    // Whether its relation no longer matters to the cost: all that is possible satisfies it, or nothing does.
    bool decided() const { return !possible.intersects(wanted) || possible.subset_of(wanted); }
    unsigned urgency() const;
  };
  // What does not change about such an edge during one exploration.
  struct Slot {
    EdgeId edge;
    bool reversed;   // Whether scenarios read it from the far end.
    bool graded;     // Whether its violations differ in cost.
    Change penalty;  // Of its cheapest violation.
  };

  bool costs_match_recount() const;
  void set_edge(EdgeId edge, Base base);
  void table_neighbours(std::span<const Graph::Neighbour> neighbours);
  void explore_plainly(Variable variable, Change all_satisfied, std::span<const std::int64_t> history);
  void branch(Open* open, std::size_t count, std::size_t pick, Change change);
  void assign(Open* open, std::size_t count, Open chosen, Relation choices, Change change);

  const ChordalProblem& problem_;
  Random& random_;
  Poll poll_;
  /// The composition table, and a column for `no_edge`, which allows anything.
  std::array<std::array<Relation, no_edge + 1>, no_edge> compose_{};
  Bases scenario_;
  /// The scenario again, with a row for each variable. A network that is too large for that gets a row for
  /// each neighbour of the moving variable.
  std::vector<Base> table_;
  bool tables_all_;
  std::size_t row_length_;
  Cost cost_;
  std::vector<Cost> cost_at_;
  std::unique_ptr<LaneSearch> lane_search_;  ///< If the problem suits it.

  std::vector<Slot> slots_;
  std::vector<Open> stack_;  ///< The open edges of each level of the search, one level after another.
  Placement placement_;
  Change limit_;
  const Visit* visit_ = nullptr;
  std::uint64_t shuffle_ = 0;  ///< The random bits that decide the order of this exploration.
  unsigned nodes_ = 0;
  std::uint64_t placements_visited_ = 0;
};

/// EAMQ's exploreNeighborhood: moves to a best neighbour if it is strictly better. False if none is.
bool improve_once(Neighbourhood& neighbourhood, Variable size);

}  // namespace maxqcn
