// The crossCons operators build a child pair by pair, leaning towards the parents. The crossVars operators
// copy a set of variables from each parent, and build only the pairs between the two sets.
#include "solvers/eamq/crossovers.hpp"

#include <array>
#include <numeric>

#include "qcn/calculi.hpp"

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

// True for the variables taken from the first parent: the paper's V1. Bytes are quicker to read than bits.
using Division = std::vector<std::uint8_t>;

// Visits the edges with both ends on one side. Half of them are, at random, so a branch on each would
// mispredict. They are first marked in a word instead.
template <class Visit>
void for_each_inherited(const Mating& mating, const Division& from_first, Visit visit) {
  constexpr EdgeId word_bits = 64;
  const std::vector<Edge>& edges = mating.problem.graph().edges();
  for (EdgeId first = 0; first < edges.size(); first += word_bits) {
    std::uint64_t marked = 0;
    for (EdgeId edge = std::min(first + word_bits, mating.problem.edges()); edge-- > first;) {
      marked = 2 * marked + (from_first[edges[edge].from] == from_first[edges[edge].to] ? 1 : 0);
    }
    for (; marked != 0; marked &= marked - 1) visit(first + static_cast<EdgeId>(std::countr_zero(marked)));
  }
}

Base inherited_base(const Mating& mating, const Division& from_first, EdgeId edge) {
  const std::array<Base, 2> by_side{mating.second[edge], mating.first[edge]};
  return by_side[from_first[mating.problem.graph().edges()[edge].from]];
}

// Lines 6 to 12 of crossVarsA.
std::optional<Bases> join_projections(const Mating& mating, const Division& from_first) {
  for_each_inherited(mating, from_first, [&](EdgeId edge) {
    mating.builder.keep(edge, inherited_base(mating, from_first, edge));
  });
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
  const Division halves = random_halves(mating);
  Division swapped = halves;
  for (std::uint8_t& side : swapped) side = side == 0;
  Cost swap_saves = 0;
  for_each_inherited(mating, halves, [&](EdgeId edge) {
    // Nearly all are satisfied by both parents.
    if (relation_of(mating.first[edge], mating.second[edge]).subset_of(mating.problem.wanted(edge))) return;
    const PairCost& pair = mating.problem.pair(edge);
    swap_saves +=
        pair.of(inherited_base(mating, halves, edge)) - pair.of(inherited_base(mating, swapped, edge));
  });
  return join_projections(mating, swap_saves > 0 ? swapped : halves);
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
