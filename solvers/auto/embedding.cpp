// Each relation between intervals is just one relation between regions, so the costs carry over exactly.
#include "solvers/auto/embedding.hpp"

#include <utility>

#include "generators/hidden_solution.hpp"
#include "qcn/calculi.hpp"

namespace maxqcn {
namespace {

Objective on_a_line(const Objective& map) {
  Objective line = map;
  line.calculus = allen_calculus();
  for (PairCost& pair : line.pairs) {
    for (Term& term : pair.terms) {
      const Relation of_regions = std::exchange(term.relation, {});
      for (const Base base : line.calculus->universal()) {
        if (of_regions.contains(seen_in(map.calculus->kind(), base))) term.relation |= Relation::of(base);
      }
    }
  }
  return line;
}

}  // namespace

Embedding::Embedding(const Objective& map, Search& search, Bounds& bounds)
    : map_(map),
      bounds_(bounds),
      line_(on_a_line(map)),
      own_bounds_(line_, [this] { pass_on(); }),
      solver_(line_, search, own_bounds_) {
  solver_.start();
}

void Embedding::pass_on() {
  bounds_.offer(own_bounds_.upper(), [&]() -> Witness {
    Bases relations = line_.relations_in(*own_bounds_.witness());
    for (Base& base : relations) base = seen_in(map_.calculus->kind(), base);
    return map_.sparse_scenario(relations);
  });
}

}  // namespace maxqcn
