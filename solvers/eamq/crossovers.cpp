// The crossCons operators build a child pair by pair, leaning towards the parents. The crossVars operators
// copy a set of variables from each parent, and build only the pairs between the two sets.
#include "solvers/eamq/crossovers.hpp"

#include <numeric>

namespace maxqcn {
namespace {

// Lines 5 to 9 of crossConsA: the constraint first, then the parents in a random order.
auto constraint_then_parents(const Mating& mating) {
  return [&mating](EdgeId edge, Relation current) {
    const Relation relation = preferring(current, mating.problem.wanted(edge));
    const Relation first = Relation::of(mating.first[edge]) & relation;
    const Relation second = Relation::of(mating.second[edge]) & relation;
    return preferring(relation, first | second);
  };
}

std::optional<Bases> cross_cons_a(const Mating& mating) {
  return mating.builder.finish(constraint_then_parents(mating));
}

// An edge that cannot be satisfied never becomes satisfiable, so two passes give the paper's priority.
std::optional<Bases> cross_cons_b(const Mating& mating) {
  mating.builder.fix_where(
      [&](EdgeId edge, Relation current) { return current.intersects(mating.problem.wanted(edge)); },
      constraint_then_parents(mating));
  return cross_cons_a(mating);
}

// True for the variables taken from the first parent: the paper's V1.
using Division = std::vector<bool>;

template <class Visit>
void for_each_inherited(const Mating& mating, const Division& from_first, Visit visit) {
  for (EdgeId edge = 0; edge < mating.problem.edges(); ++edge) {
    const auto [from, to] = mating.problem.graph().edges()[edge];
    if (from_first[from] == from_first[to])
      visit(edge, (from_first[from] ? mating.first : mating.second)[edge]);
  }
}

// Lines 6 to 12 of crossVarsA.
std::optional<Bases> join_projections(const Mating& mating, const Division& from_first) {
  for_each_inherited(mating, from_first, [&](EdgeId edge, Base base) { mating.builder.keep(edge, base); });
  if (mating.completion == Completion::parents) return cross_cons_a(mating);
  return mating.builder.finish(
      [&](EdgeId edge, Relation current) { return preferring(current, mating.problem.wanted(edge)); });
}

Division random_halves(const Mating& mating) {
  std::vector<Variable> variables(mating.problem.graph().size());
  std::iota(variables.begin(), variables.end(), 0);
  mating.random.shuffle(variables);
  Division from_first(variables.size());
  for (std::size_t i = 0; i < variables.size() / 2; ++i) from_first[variables[i]] = true;
  return from_first;
}

std::optional<Bases> cross_vars_a(const Mating& mating) {
  return join_projections(mating, random_halves(mating));
}

std::optional<Bases> cross_vars_b(const Mating& mating) {
  const auto inherited_cost = [&](const Division& from_first) {
    Cost cost = 0;
    for_each_inherited(mating, from_first,
                       [&](EdgeId edge, Base base) { cost += mating.problem.pair(edge).of(base); });
    return cost;
  };
  const Division halves = random_halves(mating);
  Division swapped = halves;
  swapped.flip();
  return join_projections(mating, inherited_cost(halves) <= inherited_cost(swapped) ? halves : swapped);
}

std::optional<Bases> cross_vars_c(const Mating& mating) {
  Division from_first(mating.problem.graph().size(), true);
  for (EdgeId edge = 0; edge < mating.problem.edges(); ++edge) {
    if (mating.problem.wanted(edge).contains(mating.first[edge])) continue;
    const auto [from, to] = mating.problem.graph().edges()[edge];
    from_first[from] = from_first[to] = false;
  }
  return join_projections(mating, from_first);
}

}  // namespace

const std::vector<Crossover>& crossovers() {
  static const std::vector<Crossover> all{
      {"cons-a", cross_cons_a}, {"cons-b", cross_cons_b}, {"vars-a", cross_vars_a},
      {"vars-b", cross_vars_b}, {"vars-c", cross_vars_c},
  };
  return all;
}

}  // namespace maxqcn
