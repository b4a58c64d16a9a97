// What the two searches for a variable's neighbours share, since they must visit the same ones in the same
// order.
#pragma once

#include <bit>
#include <compare>
#include <functional>
#include <limits>

#include "qcn/limits.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn {

/// How a neighbour differs from the current scenario. Less is better.
struct Change {
  Cost cost = 0;
  std::int64_t history = 0;  ///< In the history weight of the satisfied edges; breaks ties in cost.
  auto operator<=>(const Change&) const = default;
  Change& operator+=(const Change& more) {
    cost += more.cost;
    history += more.history;
    return *this;
  }

  static constexpr std::int64_t unbounded = std::numeric_limits<std::int64_t>::max();
};

/// New relations for the edges of one variable, in the order of `Graph::neighbours`.
struct Placement {
  Variable variable = 0;
  Bases bases;
  Change change;
};

/// Gets a placement, and returns the limit for the rest of the exploration.
using PlacementVisit = std::function<Change(const Placement&)>;

/// Stands for a base relation where the graph has no edge.
inline constexpr Base no_edge = limits::base_relations;

/// A cheap random order of base relations: the usual one, from a random start and around. Each level of the
/// search takes its start from another four bits of one random word.
class Rotation {
 public:
  Rotation(std::uint64_t shuffle, std::size_t level)
      : start_(std::rotr(shuffle, static_cast<int>(4 * level % 64)) % limits::base_relations) {}
  Relation turned(Relation relation) const {
    return Relation::from_bits(
        std::rotr(static_cast<std::uint16_t>(relation.bits()), static_cast<int>(start_)));
  }
  Base turned_back(Base base) const { return static_cast<Base>((base + start_) % limits::base_relations); }

 private:
  std::size_t start_;
};

}  // namespace maxqcn
