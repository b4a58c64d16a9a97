// Chooses the builder for the calculus.
#include "solvers/auto/greedy/greedy.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "qcn/predicates.hpp"
#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/orders.hpp"
#include "solvers/auto/greedy/tuning.hpp"

namespace maxqcn {

std::vector<Wish> wishes_of(const Objective& objective) {
  std::vector<Wish> wishes;
  wishes.reserve(objective.pairs.size());
  for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
    double at_stake = 0;
    for (const Term& term : objective.pairs[pair].terms) {
      at_stake += static_cast<double>(term.weight);
      wishes.push_back({pair, term.relation, term.hard, at_stake});
    }
  }
  return wishes;
}

void sort_by_trust(std::vector<Wish>& wishes, Random& random) {
  random.shuffle(wishes);
  std::ranges::stable_sort(wishes, [](const Wish& a, const Wish& b) {
    return std::tie(a.hard, a.trust) > std::tie(b.hard, b.trust);
  });
}

void Greedy::make_first_draft() {
  if (is_about_time(objective_.calculus->kind()) && objective_.size > greedy_tuning::most_short &&
      mean_degree() <= greedy_tuning::most_neighbours_for_detours)
    remoteness_ = remoteness_of_pairs(objective_, search_);
  grant(wishes_of(objective_));
}

void Greedy::try_closure(const ChordalProblem& problem) {
  Draft by_claims = std::move(latest_);
  problem_ = &problem;
  grant(wishes_of(objective_));
  if (latest_.cost < by_claims.cost) return;
  problem_ = nullptr;
  latest_ = std::move(by_claims);
}

// Remoteness tells much on a long timeline, and nothing where links join variables at random. So drafts are
// made both with and without it, but mostly in the way that did better last time.
bool Greedy::distrusts_remote_links() const {
  if (remoteness_.empty()) return false;
  const bool pays = cost_with_distrust_ <= cost_without_distrust_;
  return pays != (drafts_ % greedy_tuning::trial_period == greedy_tuning::trial_period / 2);
}

bool Greedy::is_dense_and_convex_timeline(const std::vector<Wish>& wishes) const {
  if (!is_about_time(objective_.calculus->kind()) || objective_.size > greedy_tuning::most_densely_drafted ||
      mean_degree() < objective_.size / greedy_tuning::dense_divisor)
    return false;
  const OrderTable& orders = OrderTable::of(*objective_.calculus);
  return std::ranges::none_of(wishes, [&](const Wish& wish) { return orders[wish.relation].empty(); });
}

Places Greedy::starting_places(const std::vector<Wish>& wishes) const {
  const Endpoints& endpoints = Endpoints::of(*objective_.calculus);
  if (objective_.size > greedy_tuning::most_unpeeled) return peeled_places(objective_, wishes, search_);
  return drafts_ == 0 ? endpoints.places_of(objective_.size, {})
                      : endpoints.places_in(objective_.size, latest_.witness);
}

std::size_t Greedy::level_of_patience() const {
  constexpr std::size_t highest = 20;
  return drafts_ % greedy_tuning::patient_period == 0
             ? std::min(drafts_ / greedy_tuning::patient_period, highest)
             : 0;
}

Patience Greedy::patience(std::size_t wishes) const {
  using namespace greedy_tuning;
  const Effort at_first =
      std::clamp<Effort>(most_first_effort / (1 + wishes), least_effort_for_each_wish, effort_for_each_wish);
  return {search_, level_of_patience(), drafts_ == 0 ? at_first : effort_for_each_wish};
}

void Greedy::grant(std::vector<Wish> wishes) {
  search_.spend();
  search_.exert(greedy_tuning::effort_of_wish * wishes.size());
  const bool distrusting = distrusts_remote_links();
  for (Wish& wish : wishes) {
    if (!distrusting || wish.trust <= 0) continue;
    // Squared, so that it counts for more than a link's weight usually does.
    const auto steps =
        static_cast<double>(std::max(remoteness_[wish.pair], greedy_tuning::harmless_detour_steps));
    wish.trust /= steps * steps;
  }
  sort_by_trust(wishes, search_.random());
  if (uses_closure()) {
    latest_ = build_scenario(*problem_, wishes, search_);
  } else if (is_dense_and_convex_timeline(wishes)) {
    latest_ = build_dense_timeline(objective_, wishes, search_);
  } else if (is_about_time(objective_.calculus->kind())) {
    const Places places = starting_places(wishes);
    latest_ = build_timeline(objective_, wishes, places, patience(wishes.size()), search_);
  } else {
    latest_ = build_map(objective_, wishes, patience(wishes.size()), search_);
  }
  ++drafts_;
  (distrusting ? cost_with_distrust_ : cost_without_distrust_) = latest_.cost;
  bounds_.offer(latest_.cost, [&] { return latest_.witness; });
}

}  // namespace maxqcn
