// The solver's path is not kept with its cut, so the cycle of endpoints is found again here.
#include "proof/cycles.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "qcn/timeline.hpp"

namespace maxqcn::proof {
namespace {

struct Arc {
  Variable earlier, later;
  bool strict;
  Id row;
  std::optional<Fact> condition;
};

// In the order of their earlier endpoints.
std::vector<Arc> implied_arcs(const Formula& formula, std::span<const Supposed> members) {
  const Endpoints& endpoints = Endpoints::of(formula.calculus());
  const Formula::Rows& rows = formula.rows();
  std::vector<Arc> arcs;
  for (const Supposed& member : members) {
    const Edge pair = formula.graph().edges()[member.edge];
    const auto add = [&](Fact fact, Variable earlier, Variable later) {
      if (member.relation.subset_of(formula.relation(fact)))
        arcs.push_back({earlier, later, !fact.holds, rows.comparison[formula.index_of(fact)], fact});
    };
    const auto not_after = [&](Relation predicate, Variable first, Variable second) {
      const Fact fact = formula.fact(member.edge, pair.from, predicate);
      add(fact, first, second);
      add(~fact, second, first);
    };
    for (const Endpoints::Comparison& c : endpoints.comparisons()) {
      const auto [of_x, of_y] = endpoints.compared(pair, c);
      not_after(c.at_most, of_x, of_y);
      not_after(c.at_least, of_y, of_x);
    }
    if (rows.starts_first.empty()) continue;
    for (const Variable v : {pair.from, pair.to})
      arcs.push_back({2 * v, 2 * v + 1, true, rows.starts_first[v], {}});
  }
  std::ranges::stable_sort(arcs, {}, &Arc::earlier);
  return arcs;
}

// Breadth first. Empty if there is no way back to the arc's start.
std::vector<const Arc*> cycle_through(const Arc& first, const std::vector<Arc>& arcs) {
  std::map<Variable, const Arc*> reached_by{{first.later, &first}};
  std::vector queue{first.later};
  for (std::size_t next = 0; next < queue.size() && !reached_by.contains(first.earlier); ++next) {
    const Variable from = queue[next];
    for (auto arc = std::ranges::lower_bound(arcs, from, {}, &Arc::earlier);
         arc != arcs.end() && arc->earlier == from; ++arc) {
      if (reached_by.emplace(arc->later, &*arc).second) queue.push_back(arc->later);
    }
  }
  if (!reached_by.contains(first.earlier)) return {};
  std::vector cycle{reached_by.at(first.earlier)};
  while (cycle.back() != &first) cycle.push_back(reached_by.at(cycle.back()->earlier));
  return cycle;
}

}  // namespace

std::vector<Lit> escapes_from(const Formula& formula, std::span<const Supposed> members) {
  std::vector<Lit> escapes;
  for (const auto [edge, relation] : members) {
    for (const Base base : formula.calculus().complement(relation))
      escapes.push_back(formula.has(edge, base));
  }
  return escapes;
}

Id derive_cycle_escape(const Formula& formula, Steps& steps, std::span<const Supposed> members) {
  const Formula::Rows& rows = formula.rows();
  const std::vector<Arc> arcs = implied_arcs(formula, members);
  std::vector<const Arc*> cycle;
  for (auto arc = arcs.begin(); cycle.empty(); ++arc) {
    if (arc == arcs.end()) throw std::logic_error("a proof denies a cycle of relations that fit together");
    if (arc->strict) cycle = cycle_through(*arc, arcs);
  }
  Hints hints{steps.deny(escapes_from(formula, members))};
  Multiples around;
  for (const Arc* arc : cycle) {
    around.push_back({arc->row});
    // The fact is true, or its pair has a base relation under which it is false.
    if (const std::optional<Fact> fact = arc->condition)
      hints.push_back(
          steps.add_up({{rows.exclusion[formula.index_of(~*fact)]}, {rows.at_least_one[fact->edge]}}));
  }
  hints.push_back(steps.add_up_to_clause(std::move(around)));
  return steps.hence(steps.by_propagation({}, hints));
}

}  // namespace maxqcn::proof
