// Chooses the builder for the calculus, and holds the two that are short.
#include "solvers/auto/greedy/greedy.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "qcn/predicates.hpp"
#include "search/moves/region_model.hpp"
#include "search/scenario_builder.hpp"
#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/tuning.hpp"

namespace maxqcn {
namespace {

// Whether every pair that the last claim touched still has what it was granted, if need be by a stronger
// claim.
bool keep_promises(RegionModel& model, const std::vector<Relation>& granted) {
  for (bool raised = true; std::exchange(raised, false);) {
    for (std::size_t i = 0; i < model.touched(); ++i) {
      const EdgeId pair = model.touched_pair(i);
      if (granted[pair].contains(model.relation(pair))) continue;
      const Relation stronger = granted[pair] & model.at_least(model.relation(pair));
      const auto base =
          std::ranges::find_if(model.weakest_first(), [&](Base b) { return stronger.contains(b); });
      if (stronger.empty() || !model.set_claim(pair, *base)) return false;
      raised = true;
    }
  }
  return true;
}

}  // namespace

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

Draft build_map(const Objective& objective, const std::vector<Wish>& wishes, Patience patience,
                Search& search) {
  RegionModel model(objective, search);
  std::vector<Relation> granted(objective.pairs.size(), objective.calculus->universal());
  for (std::size_t index = 0; index < wishes.size(); ++index) {
    const Wish& wish = wishes[index];
    const Relation before = granted[wish.pair];
    granted[wish.pair] &= wish.relation;
    Relation untried = granted[wish.pair] & model.at_least(model.relation(wish.pair));
    if (!wish.hard && !patience.lasts_for(index)) untried &= model.flat();
    bool holds = granted[wish.pair].contains(model.relation(wish.pair));
    for (const Base base : model.weakest_first()) {
      if (holds || !untried.contains(base)) continue;
      search.poll();
      holds = model.set_claim(wish.pair, base) && keep_promises(model, granted);
      holds ? model.commit() : model.undo();
      untried = untried - model.at_least(base);
    }
    if (!holds) granted[wish.pair] = before;
  }
  Bases relations(objective.pairs.size());
  for (EdgeId pair = 0; pair < relations.size(); ++pair) relations[pair] = model.relation(pair);
  return {objective.cost_of(relations), objective.sparse_scenario(relations), relations};
}

Draft build_scenario(const ChordalProblem& problem, const std::vector<Wish>& wishes, Search& search) {
  const Objective& objective = problem.objective();
  const Poll poll = closure_poller(search, objective.size);
  Closure closure(problem.calculus(), problem.graph());
  closure.set_poll(poll);
  for (const Wish& wish : wishes) {
    const Closure::Mark mark = closure.mark();
    if (!closure.refine(objective.pairs[wish.pair].edge, wish.relation)) closure.undo(mark);
  }
  const auto cheapest = [&](EdgeId edge, Relation current) {
    return preferring(current, problem.wanted(edge));
  };
  bool stuck = false;
  for (EdgeId edge = 0; edge < problem.edges() && !stuck; ++edge)
    stuck = !fix_edge(closure, problem.graph(), edge, search.random(), cheapest);
  const Bases bases = stuck ? ScenarioBuilder(problem, search.random(), poll).greedy_scenario()
                            : bases_of(closure, problem.graph());
  const Witness witness = scenario_on(problem.graph(), bases);
  return {problem.cost(bases), witness, objective.relations_in(witness)};
}

void Greedy::make_first_draft() {
  if (is_about_time(objective_.calculus->kind()) && objective_.size > greedy_tuning::most_short &&
      mean_degree() <= greedy_tuning::most_neighbours_for_detours)
    remoteness_ = remoteness_of_pairs(objective_, search_);
  grant(wishes_of(objective_));
}

// Remoteness tells much on a long timeline, and nothing where links join variables at random. So drafts are
// made both with and without it, but mostly in the way that did better last time.
bool Greedy::distrusts_remote_links() const {
  if (remoteness_.empty()) return false;
  const bool pays = cost_with_distrust_ <= cost_without_distrust_;
  return pays != (drafts_ % greedy_tuning::trial_period == greedy_tuning::trial_period / 2);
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
  const CalculusKind kind = objective_.calculus->kind();
  if (is_about_time(kind)) {
    const Places places = starting_places(wishes);
    latest_ = build_timeline(objective_, wishes, places, {search_, level_of_patience()}, search_);
  } else if (is_about_regions(kind)) {
    latest_ = build_map(objective_, wishes, {search_, level_of_patience()}, search_);
  } else {
    latest_ = build_scenario(*problem_, wishes, search_);
  }
  ++drafts_;
  (distrusting ? cost_with_distrust_ : cost_without_distrust_) = latest_.cost;
  bounds_.offer(latest_.cost, [&] { return latest_.witness; });
}

}  // namespace maxqcn
