// The counter is built once, for the first answer. Each better answer then forbids more of its outputs.
#include "sat/linear_search.hpp"

#include <algorithm>

#include "sat/sat_proof.hpp"
#include "triangulation/blocks.hpp"

namespace maxqcn {
namespace {

// How much of the usual each pair rules out. Relations such as "before" leave others free, and are far more
// usual in answers than ones such as "equals". The square of the size of a relation's compositions measures
// that well enough.
std::vector<std::size_t> tightness_of_pairs(const Objective& objective) {
  const Calculus& calculus = *objective.calculus;
  std::vector<std::size_t> freedom(calculus.size());
  for (const Base base : calculus.universal()) {
    for (const Base other : calculus.universal()) freedom[base] += calculus.compose(base, other).size();
  }
  std::vector<std::size_t> tightness;
  for (const PairCost& pair : objective.pairs) {
    std::size_t ruled_out = 0;
    for (const Base base : calculus.universal())
      ruled_out += pair.of(base) > 0 ? freedom[base] * freedom[base] : 0;
    tightness.push_back(ruled_out);
  }
  return tightness;
}

}  // namespace

LinearSearch::LinearSearch(const Encoding& encoding, CounterShape shape, Search& search, Bounds& bounds,
                           proof::BlockProof* proof)
    : encoding_(encoding),
      shape_(shape),
      search_(search),
      bounds_(bounds),
      proof_(proof != nullptr ? std::make_unique<SatProof>(*proof) : nullptr),
      solver_(proof_ ? encoding.load_with_proof(search, *proof_) : encoding.load(search)) {}

LinearSearch::~LinearSearch() = default;

Sums LinearSearch::running_counter(Cost cap) {
  const Objective& objective = encoding_.problem().objective();
  std::vector<Variable> order = degeneracy_order(objective.graph(), tightness_of_pairs(objective));
  std::ranges::reverse(order);
  const std::vector<Variable> position = positions_in(order);
  std::vector<Sums> against_earlier(objective.size);
  for (const auto& [literal, weight, edge] : solver_->softs()) {
    against_earlier[std::max(position[edge.from], position[edge.to])].push_back({weight, ~literal});
  }
  Sums total;
  for (const Sums& inputs : against_earlier) {
    if (inputs.empty()) continue;
    total = add_sums(*solver_, total, totalize(*solver_, inputs, cap), cap);
    // Saying that a sum reaches all lower ones lets a learned clause name just one of them.
    for (std::size_t i = 1; i < total.size(); ++i)
      solver_->require({~total[i].reached, total[i - 1].reached});
  }
  encoding_.make_selectors_exact(*solver_);
  return total;
}

void LinearSearch::require_improvement() {
  if (!bounds_.witness()) return;
  const Cost too_much = bounds_.upper() - encoding_.problem().objective().constant;
  if (!counter_) {
    Sums inputs;
    for (const SoftLiteral& soft : solver_->softs()) inputs.push_back({soft.weight, ~soft.literal});
    counter_ =
        shape_ == CounterShape::running ? running_counter(too_much) : totalize(*solver_, inputs, too_much);
    for (const PartialSum& sum : *counter_) solver_->freeze(sum.reached);
  }
  for (; !counter_->empty() && counter_->back().value >= too_much; counter_->pop_back()) {
    if (proof_) proof_->forbid(counter_->back().reached, bounds_.upper());
    solver_->require({~counter_->back().reached});
  }
}

void LinearSearch::run(std::optional<Work> conflicts) {
  for (const Work start = search_.work(); !bounds_.closed();) {
    const Work used = search_.work() - start;
    if (conflicts && used >= *conflicts) return;
    require_improvement();
    switch (solver_->solve({}, conflicts ? std::optional(*conflicts - used) : std::nullopt)) {
      case SatAnswer::satisfiable: encoding_.offer_model(*solver_, bounds_); break;
      case SatAnswer::unsatisfiable:
        if (proof_) proof_->claim_refuted(bounds_.upper());
        bounds_.prove(bounds_.upper());
        break;
      case SatAnswer::undecided: return;
    }
  }
}

}  // namespace maxqcn
