// Solves one part of a network that does not come apart any further. Several searches take turns and share
// their bounds. No one of them suits every network, so each has a share of the effort that follows from how
// it is doing, and the turn goes to the one that is furthest behind its share.
#pragma once

#include <limits>
#include <memory>
#include <optional>

#include "solvers/anneal/walk.hpp"
#include "solvers/auto/greedy/greedy.hpp"

namespace maxqcn {

namespace proof {
class BlockProof;
}

class BlockSolver {
 public:
  BlockSolver(const Objective& objective, Search& search, Bounds& bounds);
  ~BlockSolver();

  /// A first answer, by the greedy builder. Hard constraints may rule it out.
  void start();
  /// Before the first round. Then only the searches that can write a proof may raise the lower bound.
  void write_to(proof::BlockProof& proof) { proof_ = &proof; }
  /// Each round is longer than the last.
  void play_round();
  /// Starts, and plays until the bounds meet.
  void solve();

 private:
  /// In the order of their first turns, other things being equal.
  enum Player : std::size_t {
    ascent,
    reheating,  // These two walk on endpoints or on a map's links.
    annealing,
    branching,
    embedding,
    reheating_scenarios,  // From here on each needs a triangulation.
    annealing_scenarios,
    backtracking,
    cores,  // From here on each needs an encoding.
    refuting,
    dropping,
    players
  };
  struct Searches;
  struct Account {
    Effort spent = 0;
    Work work = 0;
    Effort advance = 0;  ///< For setting up. It counts as spent until the first turn.
    Cost best_found = std::numeric_limits<Cost>::max();
  };

  // These are in shares.cpp.
  double gap() const;
  double strength_of(Cost bound) const;
  bool cores_lead() const;
  bool can_refute() const;
  bool refutation_in_reach() const;
  double share_of_walk(bool on_scenarios) const;
  double share_of_annealer(bool on_scenarios, bool fresh) const;
  double share_of_ascent() const;
  double share_of_branching() const;
  double share_of_embedding() const;
  double share_of_dropping() const;
  double share_of_backtracking() const;
  double share_of_cores() const;
  double share_of_refuting() const;
  double share_of(Player player) const;
  Player next_player() const;

  std::unique_ptr<Walk> new_walk(bool on_scenarios);
  void anneal(bool on_scenarios, bool fresh, Effort turn);
  const Witness& start_of_reheating();
  void start_ascent();
  void triangulate();
  void encode();
  Work work_for(Player player, Effort turn) const;
  void run_cores(Work conflicts);
  void take_turn(Player player);

  const Objective& objective_;
  Search& search_;
  Bounds& bounds_;
  proof::BlockProof* proof_ = nullptr;
  /// The second is for drafts of a cramped map. It serves as the first too, unless a proof has its own graph.
  std::shared_ptr<const ChordalProblem> problem_, narrow_problem_;
  std::optional<Greedy> greedy_;
  std::unique_ptr<Searches> searches_;  ///< Made at the first round, since most blocks wait long for that.
  Effort spent_ = 0;
  bool cramped_ = false;  ///< Whether the first draft was.
};

}  // namespace maxqcn
