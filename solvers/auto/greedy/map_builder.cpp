// Grants a wish by the weakest claim that makes it true and leaves all granted wishes true.
#include <algorithm>
#include <utility>

#include "search/moves/region_model.hpp"
#include "solvers/auto/greedy/builders.hpp"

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

Draft build_map(const Objective& objective, const std::vector<Wish>& wishes, Patience patience,
                Search& search) {
  RegionModel model(objective, search);
  std::vector<Relation> granted(objective.pairs.size(), objective.calculus->universal());
  std::size_t unseen = 0;
  for (std::size_t index = 0; index < wishes.size(); ++index) {
    const Wish& wish = wishes[index];
    const Relation before = granted[wish.pair];
    granted[wish.pair] &= wish.relation;
    Relation untried = granted[wish.pair] & model.at_least(model.relation(wish.pair));
    const bool hurried = !wish.hard && !patience.lasts_for(index) && !untried.subset_of(model.flat());
    if (hurried) untried &= model.flat();
    bool holds = granted[wish.pair].contains(model.relation(wish.pair));
    for (const Base base : model.weakest_first()) {
      if (holds || !untried.contains(base)) continue;
      search.poll();
      holds = model.set_claim(wish.pair, base) && keep_promises(model, granted);
      holds ? model.commit() : model.undo();
      untried = untried - model.at_least(base);
    }
    if (!holds) granted[wish.pair] = before;
    unseen += !holds && hurried ? 1U : 0U;
  }
  Bases relations(objective.pairs.size());
  for (EdgeId pair = 0; pair < relations.size(); ++pair) relations[pair] = model.relation(pair);
  const bool cramped =
      model.ran_out_of_room() || unseen > wishes.size() / greedy_tuning::wishes_for_each_unseen;
  return {objective.cost_of(relations), objective.sparse_scenario(relations), relations, cramped};
}

}  // namespace maxqcn
