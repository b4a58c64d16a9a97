// What the annealer walks on: an arrangement that is always consistent, with a random move for each of its
// sites. Moves are steered by guide costs, which are rounded weights times a multiplier. The cost reported is
// exact.
#pragma once

#include <memory>
#include <vector>

#include "search/chordal_problem.hpp"
#include "search/moves/endpoint_order.hpp"

namespace maxqcn {

/// The odds of a move, by how much its guide cost is above the best one's. Past the end they are 0.
using Odds = std::vector<std::uint32_t>;

class Walk {
 public:
  virtual ~Walk() = default;

  virtual std::size_t sites() const = 0;
  /// Counts its effort with the search.
  virtual void move(std::size_t site, const Odds& odds) = 0;
  virtual void randomise() = 0;
  virtual void reset(const Witness& witness) = 0;
  virtual void set_multiplier(EdgeId pair, Guide multiplier) = 0;

  virtual Cost cost() const = 0;
  virtual Base relation(EdgeId pair) const = 0;
  virtual Witness witness() const = 0;
};

/// A move draws a variable's new place from all of them at once.
std::unique_ptr<Walk> interval_walk(const Objective& objective, Search& search);
std::unique_ptr<Walk> point_walk(const Objective& objective, Search& search);
/// A move changes what one link claims.
std::unique_ptr<Walk> region_walk(const Objective& objective, Search& search);
/// For any calculus. A move gives one variable new relations to all its neighbours.
std::unique_ptr<Walk> scenario_walk(const ChordalProblem& problem, Search& search);

}  // namespace maxqcn
