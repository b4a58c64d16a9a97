// The paper's bestNeighbors, with the selection step folded in so that the set need not be listed.
#pragma once

#include <optional>
#include <span>
#include <unordered_set>

#include "search/moves/neighbourhood.hpp"

namespace maxqcn {

/// Scenarios already visited, known by a 64-bit hash.
class TabuList {
 public:
  void clear();
  void add(const Bases& scenario);
  bool contains(std::uint64_t hash) const { return hashes_.contains(hash); }
  const Bases& random_member(Random& random) const { return scenarios_[random.below(scenarios_.size())]; }

  /// The exclusive or of a key for each edge, so that a neighbour's hash needs only the edges that differ.
  static std::uint64_t hash(const Bases& scenario);
  static std::uint64_t key(EdgeId edge, Base base);

 private:
  std::unordered_set<std::uint64_t> hashes_;
  std::vector<Bases> scenarios_;
};

/// Ties can be exponentially many, so QLS looks at no more than this many for each variable.
inline constexpr std::size_t sampled_ties = 64;

/// Reports neighbours outside the tabu list, each at least as good as those before it. Those that equal the
/// last one in their change are the best, up to `most_ties` for each variable.
void visit_best_neighbours(const ChordalProblem& problem, Neighbourhood& neighbourhood, const TabuList& tabu,
                           std::span<const std::int64_t> history, std::size_t most_ties,
                           const std::function<void(const Placement&)>& report);

/// A random one of the cheapest neighbours with the least history weight. Nothing if all are tabu.
std::optional<Placement> select_neighbour(const ChordalProblem& problem, Neighbourhood& neighbourhood,
                                          const TabuList& tabu, std::span<const std::int64_t> history,
                                          Random& random);

}  // namespace maxqcn
