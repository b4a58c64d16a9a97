// How each kind of calculus tells whether a wish contradicts those granted. All take the wishes in the order
// given.
#pragma once

#include "qcn/timeline.hpp"
#include "solvers/auto/greedy/greedy.hpp"
#include "solvers/auto/greedy/tuning.hpp"

namespace maxqcn {

/// Keeps a draft's time nearly linear. A soft wish that would take long to decide is refused unseen.
class Patience {
 public:
  /// `level` doubles all limits so many times.
  Patience(Search& search, std::size_t level, Effort for_each_wish)
      : search_(search), level_(level), for_each_wish_(for_each_wish), start_(search.effort()) {}

  /// Whether the wishes before this one have left any effort for it.
  bool lasts_for(std::size_t wish) const {
    return search_.effort() - start_ <= (greedy_tuning::spare_effort + for_each_wish_ * wish) << level_;
  }
  std::size_t steps_for_one_wish() const { return greedy_tuning::usual_patience << level_; }

 private:
  Search& search_;
  std::size_t level_;
  Effort for_each_wish_, start_;
};

/// For points and intervals. It starts from `places`, and is quickest if they satisfy most wishes.
Draft build_timeline(const Objective& objective, const std::vector<Wish>& wishes, const Places& places,
                     Patience patience, Search& search);

/// For a dense timeline whose wishes are all convex. It decides every wish.
Draft build_dense_timeline(const Objective& objective, const std::vector<Wish>& wishes, Search& search);

/// The draft that has these places.
Draft draft_at(const Objective& objective, const Places& places);

/// Places, each as early as can be, that satisfy all but some of the least trusted wishes.
Places peeled_places(const Objective& objective, const std::vector<Wish>& wishes, Search& search);

/// For each pair, how many steps a search from both its ends takes to find two other paths between them.
/// Empty if most pairs have none nearby.
std::vector<std::size_t> remoteness_of_pairs(const Objective& objective, Search& search);

Draft build_map(const Objective& objective, const std::vector<Wish>& wishes, Patience patience,
                Search& search);

/// For any calculus, by closure.
Draft build_scenario(const ChordalProblem& problem, const std::vector<Wish>& wishes, Search& search);

}  // namespace maxqcn
