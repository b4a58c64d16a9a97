// Answers made by granting wishes one at a time, most trusted first, and skipping each that contradicts those
// granted. With weights for trust this is the first answer. With the relaxation's prices it is the rounding.
#pragma once

#include <limits>
#include <vector>

#include "qcn/timeline.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn {

/// That one of the objective's pairs should have a relation.
struct Wish {
  EdgeId pair = 0;
  Relation relation;
  bool hard = false;
  double trust = 0;
};

/// A consistent arrangement, which may break hard constraints.
struct Draft {
  Cost cost = 0;
  Witness witness;
  Bases relations;       ///< By pair of the objective.
  bool cramped = false;  ///< Whether a map was nested too deeply for all its wishes to get a fair hearing.
};

/// A wish for each term, trusted as far as it weighs.
std::vector<Wish> wishes_of(const Objective& objective);

/// The hard ones first, and then by trust. Ties fall at random.
void sort_by_trust(std::vector<Wish>& wishes, Random& random);

class Patience;

class Greedy {
 public:
  /// A calculus file needs the chordal problem. The others take null.
  Greedy(const Objective& objective, const ChordalProblem* problem, Search& search, Bounds& bounds)
      : objective_(objective),
        problem_(objective.calculus->closure_decides() ? nullptr : problem),
        search_(search),
        bounds_(bounds) {}

  /// Each of these offers its draft to the bounds, and is a unit of work.
  void make_first_draft();
  void grant(std::vector<Wish> wishes);
  /// For a map whose draft was cramped. If closure does better, it makes all later drafts too.
  void try_closure(const ChordalProblem& problem);
  bool uses_closure() const { return problem_ != nullptr; }

  /// There must have been a draft.
  const Draft& latest() const { return latest_; }
  std::size_t drafts() const { return drafts_; }

 private:
  std::size_t mean_degree() const { return 2 * objective_.pairs.size() / std::max(objective_.size, 1U); }
  bool is_dense_and_convex_timeline(const std::vector<Wish>& wishes) const;
  Places starting_places(const std::vector<Wish>& wishes) const;
  std::size_t level_of_patience() const;
  Patience patience(std::size_t wishes) const;
  bool distrusts_remote_links() const;

  const Objective& objective_;
  const ChordalProblem* problem_;
  Search& search_;
  Bounds& bounds_;
  Draft latest_;
  std::size_t drafts_ = 0;
  std::vector<std::size_t> remoteness_;  ///< By pair, on a long timeline.
  Cost cost_with_distrust_ = 0, cost_without_distrust_ = std::numeric_limits<Cost>::max();
};

}  // namespace maxqcn
