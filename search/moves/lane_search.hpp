// Neighbourhood's search, for networks so small that each variable has a byte lane of one vector. A choice
// then narrows all the open edges in a few instructions, where the plain search loops over them and
// mispredicts.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "search/moves/placement.hpp"

namespace maxqcn {

class LaneSearch {
 public:
  static constexpr Variable lanes = 32;

  /// Null if the problem has more variables than lanes, or a pair whose violations differ in cost, or if the
  /// processor has no such vectors.
  static std::unique_ptr<LaneSearch> make(const ChordalProblem& problem, Poll poll);

  struct Task {
    Variable variable = 0;
    /// The scenario, with a row for each variable, and `lanes` more entries at the end.
    const Base* matrix = nullptr;
    std::span<const std::int64_t> history;
    std::uint64_t shuffle = 0;
    const PlacementVisit* visit = nullptr;
  };
  /// As Neighbourhood::explore. `all_satisfied` is the change if the variable's edges all were. Returns the
  /// number of placements visited.
  std::uint64_t explore(const Task& task, Change all_satisfied, Change limit);

  // The rest is for the kernel of each SIMD target.
  using Bytes = std::array<std::uint8_t, lanes>;
  using LaneSet = std::uint32_t;
  /// A variable's edges, read from it. Each is in the lane of its far end.
  struct Star {
    alignas(lanes) Bytes wanted_low{}, wanted_high{};  ///< The two bytes of each relation.
    /// The plain search keeps its open edges in a list, and breaks ties by their places in it.
    alignas(lanes) Bytes place{};
    LaneSet edges = 0;
  };
  static constexpr std::uint8_t not_open = 0xFF;  ///< As a place.
  /// By a base relation from x to y, and a byte of a relation: what each one from y to z forbids from x to z.
  using Forbidden =
      std::array<std::array<std::array<std::uint8_t, limits::base_relations>, 2>, limits::base_relations>;
  struct State {
    const Task* task = nullptr;
    Change limit;
    const Star* star = nullptr;
    std::size_t row_length = 0;
    Relation universal;
    alignas(lanes) Forbidden forbidden{};
    /// Each violation costs at least `least_penalty`, so counting them gives a bound. The rest is added up
    /// only if there is any, and only within that bound.
    Cost least_penalty = 0;
    bool has_surplus = false;
    std::array<Change, lanes> surplus{};
    Bytes chosen{};  ///< The base relations on the way to the current node.
    unsigned nodes = 0;
  };
  using Run = void (*)(LaneSearch&, State&, Change all_satisfied);
  void visit_chosen(Change change);
  void poll() const {
    if (poll_) poll_();
  }

 private:
  LaneSearch(const ChordalProblem& problem, Poll poll, Run run);

  const ChordalProblem& problem_;
  Poll poll_;
  Run run_;
  std::vector<Star> stars_;
  bool weights_differ_ = false;
  State state_;
  Placement placement_;
  std::uint64_t visited_ = 0;
};

}  // namespace maxqcn
