// What timelines and maps share. A convex link is a few predicates, true or false. Any other is a choice, and
// is taken to need all that any of its members needs, so that no choice can bring a contradiction that was
// not foreseen.
#include "solvers/auto/knots.hpp"

#include <algorithm>
#include <cassert>
#include <unordered_map>

#include "qcn/predicates.hpp"

namespace maxqcn {

bool is_mostly_convex(const Objective& objective) {
  const Predicates& predicates = Predicates::of(*objective.calculus);
  const auto convex = [&](const PairCost& pair) {
    return pair.terms.empty() || predicates.is_convex(pair.terms.front().relation);
  };
  return 2 * std::ranges::count_if(objective.pairs, convex) >= std::ssize(objective.pairs);
}

std::optional<Knots> find_knots(const Objective& objective, const Poll& poll) {
  if (is_about_regions(objective.calculus->kind())) return map_knots(objective, poll);
  return timeline_knots(objective, poll);
}

// Only needs that `find_knots` saw are kept, so a contradiction would lie in one knot, whose answer has none.
Witness untangled(const Objective& objective, const Scenario& solved) {
  const Predicates& predicates = Predicates::of(*objective.calculus);
  const Relation universal = objective.calculus->universal();
  std::vector<Relation> kept;
  kept.reserve(objective.pairs.size());
  auto next = solved.begin();
  for (const auto& [edge, terms] : objective.pairs) {
    const bool in_knot = next != solved.end() && Edge{next->from, next->to} == edge;
    const Relation holds = in_knot ? Relation::of(next++->base) : universal;
    const auto term =
        std::ranges::find_if(terms, [&](const Term& t) { return t.relation.intersects(holds); });
    kept.push_back(term == terms.end()                    ? universal
                   : predicates.is_convex(term->relation) ? term->relation
                                                          : holds);
    assert(term == terms.end() || kept.back().subset_of(term->relation));
  }
  assert(next == solved.end());
  if (is_about_regions(objective.calculus->kind())) return untangled_map(objective, kept);
  return untangled_timeline(objective, kept);
}

Knots knots_by_home(const std::vector<std::optional<Variable>>& homes) {
  Knots knots;
  std::unordered_map<Variable, std::size_t> numbers;
  for (EdgeId pair = 0; pair < homes.size(); ++pair) {
    if (!homes[pair]) continue;
    const auto [entry, is_new] = numbers.try_emplace(*homes[pair], knots.size());
    if (is_new) knots.emplace_back();
    knots[entry->second].push_back(pair);
  }
  return knots;
}

}  // namespace maxqcn
