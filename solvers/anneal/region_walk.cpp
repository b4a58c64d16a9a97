// A walk on maps. A move tries another claim for one link. The links that this disturbs may answer with a
// stronger claim of contact, and then the whole change is kept or undone by the odds of its cost.
#include <cassert>

#include "search/moves/region_model.hpp"
#include "solvers/anneal/tuning.hpp"
#include "solvers/anneal/walk.hpp"

namespace maxqcn {
namespace {

class RegionWalk final : public Walk {
 public:
  RegionWalk(const Objective& objective, Search& search)
      : objective_(objective), search_(search), model_(objective, search), guides_(objective.pairs.size()) {
    const GuideScale scale = mean_weight_guides(objective);
    for (EdgeId pair = 0; pair < guides_.size(); ++pair) {
      for (const Base base : objective.calculus->universal())
        guides_[pair][base] = guide_of(objective.pairs[pair], base, scale);
    }
    multiplied_ = guides_;
    cost_ = objective.cost_of(relations());
  }

  std::size_t sites() const override { return guides_.size(); }
  // A map without any claim is as good a start as a random one.
  void randomise() override { claim_all(Bases(sites(), model_.weakest())); }
  void reset(const Witness& witness) override { claim_all(objective_.relations_in(witness)); }
  void set_multiplier(EdgeId pair, Guide multiplier) override {
    for (const Base base : objective_.calculus->universal())
      multiplied_[pair][base] = multiplied(guides_[pair][base], multiplier);
  }
  Cost cost() const override { return cost_; }
  Base relation(EdgeId pair) const override { return model_.relation(pair); }
  Witness witness() const override {
    assert(cost_ == objective_.cost_of(relations()));
    return objective_.sparse_scenario(relations());
  }

  void move(std::size_t site, const Odds& odds) override {
    const auto pair = static_cast<EdgeId>(site);
    search_.exert(annealing::effort_of_claim);
    const Relation choices = claims_worth_trying(pair);
    if (choices.empty() || !model_.set_claim(pair, search_.random().pick(choices))) return;
    for (std::size_t i = 0; i < model_.touched(); ++i) {
      if (model_.touched_pair(i) != pair) answer_disturbance(i);
    }
    std::int64_t rise = 0;
    for (std::size_t i = 0; i < model_.touched(); ++i) {
      const Guides& guides = multiplied_[model_.touched_pair(i)];
      rise += guides[relation(model_.touched_pair(i))] - guides[model_.relation_before(i)];
    }
    search_.exert(annealing::effort_of_claim + annealing::effort_of_touched_link * model_.touched());
    if (rise > 0 && (rise >= std::ssize(odds) ||
                     search_.random().below(annealing::best_odds) >= odds[static_cast<std::size_t>(rise)])) {
      return model_.undo();
    }
    for (std::size_t i = 0; i < model_.touched(); ++i) {
      const PairCost& costs = objective_.pairs[model_.touched_pair(i)];
      const Base after = relation(model_.touched_pair(i));
      if (after != model_.relation_before(i)) cost_ += costs.of(after) - costs.of(model_.relation_before(i));
    }
    model_.commit();
  }

 private:
  using Guides = std::array<Guide, 8>;

  Bases relations() const {
    Bases bases(sites());
    for (EdgeId pair = 0; pair < bases.size(); ++pair) bases[pair] = relation(pair);
    return bases;
  }

  // Old claims go first, since one could keep a new claim out.
  void claim_all(const Bases& claims) {
    for (const bool withdrawing : {true, false}) {
      for (EdgeId pair = 0; pair < claims.size(); ++pair) {
        if (model_.claim(pair) == claims[pair]) continue;
        search_.poll();
        model_.set_claim(pair, withdrawing ? model_.weakest() : claims[pair]);
        model_.commit();
      }
    }
    cost_ = objective_.cost_of(relations());
  }

  // A stronger claim is worth trying only if it is cheaper, and the least such. Otherwise the link can give
  // up its claim, or trade it for another that is better than none.
  Relation claims_worth_trying(EdgeId pair) const {
    const Guides& guides = guides_[pair];
    const Base claim = model_.claim(pair);
    const Base now = relation(pair);
    const bool claims_nothing = claim == model_.weakest();
    if (claims_nothing && guides[now] == 0) return {};
    Relation choices = claims_nothing ? Relation() : Relation::of(model_.weakest());
    Relation outdone;
    for (const Base base : model_.weakest_first()) {
      const bool stronger = model_.at_least(claim).contains(base);
      const bool worth_it = stronger ? model_.at_least(now).contains(base) && guides[base] < guides[now]
                                     : guides[base] <= guides[now] || guides[base] < guides[model_.weakest()];
      if (!worth_it || outdone.contains(base)) continue;
      choices |= Relation::of(base);
      if (guides[base] == 0 && base != model_.weakest()) outdone |= model_.at_least(base);
    }
    return choices;
  }

  void answer_disturbance(std::size_t touched) {
    const EdgeId pair = model_.touched_pair(touched);
    const Guides& guides = guides_[pair];
    const Base now = relation(pair);
    const Guide before = guides[model_.relation_before(touched)];
    if (guides[now] <= before) return;
    for (const Base base : model_.flat() & model_.at_least(now)) {
      if (guides[base] > before) continue;
      model_.set_claim(pair, base);
      return;
    }
  }

  const Objective& objective_;
  Search& search_;
  RegionModel model_;
  std::vector<Guides> guides_, multiplied_;
  Cost cost_ = 0;
};

}  // namespace

std::unique_ptr<Walk> region_walk(const Objective& objective, Search& search) {
  return std::make_unique<RegionWalk>(objective, search);
}

}  // namespace maxqcn
