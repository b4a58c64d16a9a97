// The neighbours of a G-scenario: all consistent G-scenarios that differ from it at one variable only.
// This is QLS's bestNeighborsAux and EAMQ's exploreNeighborhoodAux. With the rest of the scenario fixed,
// closure reduces to one table look-up for each pair of the variable's edges.
#pragma once

#include <array>
#include <compare>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "search/chordal_problem.hpp"

namespace maxqcn {

/// How a neighbour differs from the current scenario. Less is better.
struct Change {
  Cost cost = 0;
  std::int64_t history = 0;  ///< In the history weight of the satisfied edges; breaks ties in cost.
  auto operator<=>(const Change&) const = default;

  static constexpr std::int64_t unbounded = std::numeric_limits<std::int64_t>::max();
};

/// New relations for the edges of one variable, in the order of `Graph::neighbours`.
struct Placement {
  Variable variable = 0;
  Bases bases;
  Change change;
};

class Neighbourhood {
 public:
  /// Gets a placement, and returns the limit for the rest of the exploration.
  using Visit = std::function<Change(const Placement&)>;

  Neighbourhood(const ChordalProblem& problem, Random& random, Poll poll);

  void reset(const Bases& scenario);
  void move(const Placement& placement);
  const Bases& scenario() const { return scenario_; }
  Cost cost() const { return cost_; }
  /// The cost of the variable's own edges: the most that moving it can save.
  Cost cost_at(Variable variable) const { return cost_at_[variable]; }

  /// Visits, in a random order, each placement whose change is at most the limit; the current placement is
  /// one of them. `history` has a weight for each edge, or is empty.
  void explore(Variable variable, Change limit, std::span<const std::int64_t> history, const Visit& visit);

 private:
  // An edge of the moving variable that has no base relation yet, read from that variable.
  struct Open {
    std::uint16_t other, slot;
    Relation possible, wanted;
  };
  struct Slot {
    EdgeId edge;
    bool reversed, graded;  // `graded`: violations differ in cost.
    Change penalty;
  };
  static constexpr Base no_edge = 16;

  static unsigned urgency(const Open& open);
  void set_edge(EdgeId edge, Base base);
  void branch(Open* open, std::size_t count, std::size_t pick, Change change);
  void assign(Open* open, std::size_t count, Open chosen, Relation choices, Change change);

  const ChordalProblem& problem_;
  Random& random_;
  Poll poll_;
  std::array<std::array<Relation, no_edge + 1>, no_edge> compose_{};
  Bases scenario_;
  std::vector<Base> matrix_;
  Cost cost_;
  std::vector<Cost> cost_at_;

  std::vector<Slot> slots_;
  std::vector<Open> stack_;
  Placement placement_;
  Change limit_;
  const Visit* visit_ = nullptr;
  std::uint64_t shuffle_ = 0;
  unsigned nodes_ = 0;
};

/// EAMQ's exploreNeighborhood: moves to a best neighbour if it is strictly better. False if none is.
bool improve_once(Neighbourhood& neighbourhood, Variable size);

}  // namespace maxqcn
