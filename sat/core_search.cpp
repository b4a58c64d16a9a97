// A core is a set of goals that cannot all hold. Its least weight is paid, and a counter prices each further
// goal of it that fails.
#include "sat/core_search.hpp"

#include <algorithm>
#include <limits>

#include "sat/core_proof.hpp"

namespace maxqcn {

CoreSearch::CoreSearch(const Encoding& encoding, Search& search, Bounds& bounds, proof::BlockProof* proof)
    : encoding_(encoding),
      search_(search),
      bounds_(bounds),
      proof_(proof != nullptr ? std::make_shared<CoreProof>(*proof) : nullptr),
      solver_(proof_ ? encoding.load_with_proof(search, proof_->clauses()) : encoding.load(search)),
      paid_(encoding.problem().objective().constant),
      stratum_(std::numeric_limits<Cost>::max()) {
  for (const SoftLiteral& soft : solver_->softs())
    goals_.push_back({soft.literal, soft.weight, std::nullopt});
  lower_stratum();
}

SatAnswer CoreSearch::solve(const Core& goals, std::optional<Work> conflicts) {
  std::vector<Literal> assumptions;
  for (const std::size_t goal : goals) assumptions.push_back(goals_[goal].literal);
  return solver_->solve(assumptions, conflicts);
}

CoreSearch::Core CoreSearch::failed_among(Core goals) const {
  std::erase_if(goals, [&](std::size_t goal) { return !solver_->failed(goals_[goal].literal); });
  return goals;
}

// Tries to do without each goal, lightest first, but gives up on any that takes long.
CoreSearch::Core CoreSearch::minimised(Core core, std::optional<Work> turn) {
  constexpr Work patience = 100;   // In conflicts. A smaller core is seldom worth more.
  constexpr Work most_turns = 20;  // A core of hundreds would keep the other searches waiting.
  const Work start = search_.work();
  std::ranges::stable_sort(core, {}, [&](std::size_t goal) { return goals_[goal].weight; });
  for (const std::size_t candidate : Core(core)) {
    if (turn && search_.work() - start > most_turns * *turn) break;
    Core rest = core;
    if (core.size() == 1 || std::erase(rest, candidate) == 0) continue;
    if (solve(rest, patience) == SatAnswer::unsatisfiable) core = failed_among(rest);
  }
  return core;
}

void CoreSearch::pay_for(const Core& core) {
  Counter counter{{}, std::numeric_limits<Cost>::max()};
  for (const std::size_t goal : core) counter.weight = std::min(counter.weight, goals_[goal].weight);
  std::vector<Literal> clause;
  for (const std::size_t index : core) {
    Goal& goal = goals_[index];
    goal.weight -= counter.weight;
    if (goal.counter) waiting_.push_back(*goal.counter);
    goal.counter.reset();
    counter.inputs.push_back({1, ~goal.literal});
    clause.push_back(~goal.literal);
  }
  solver_->hard(clause);
  paid_ += counter.weight;
  if (proof_) proof_->pay(clause, counter.weight, std::min(paid_, bounds_.upper()));
  waiting_.push_back(counters_.size());
  counters_.push_back(std::move(counter));
  bounds_.prove(paid_);
}

void CoreSearch::price_next_count(std::size_t index) {
  Counter& counter = counters_[index];
  if (++counter.priced > counter.inputs.size()) return;
  if (counter.outputs.size() < counter.priced) {
    counter.outputs = totalize(*solver_, counter.inputs, static_cast<Cost>(2 * counter.priced));
    for (const PartialSum& sum : counter.outputs) solver_->freeze(sum.reached);
  }
  const Literal reached = counter.outputs[counter.priced - 1].reached;
  if (proof_) proof_->price(index, reached, counter.priced);
  goals_.push_back({~reached, counter.weight, index});
}

// Down to half the heaviest weight that is not yet assumed.
void CoreSearch::lower_stratum() {
  Cost heaviest = 0;
  for (const Goal& goal : goals_) {
    if (goal.weight < stratum_) heaviest = std::max(heaviest, goal.weight);
  }
  stratum_ = heaviest / 2 + 1;
}

// A goal that costs the whole gap between the bounds holds in any better answer.
void CoreSearch::harden() {
  std::vector<Literal> certain;
  for (Goal& goal : goals_) {
    if (goal.weight < bounds_.upper() - paid_) continue;
    certain.push_back(goal.literal);
    goal.weight = 0;
  }
  if (proof_ && !certain.empty()) proof_->harden(certain, bounds_.upper());
  for (const Literal literal : certain) solver_->require({literal});
}

// With nothing waiting and every goal assumed, the model costs what was paid, and the bounds meet.
void CoreSearch::after_model() {
  encoding_.offer_model(*solver_, bounds_);
  if (waiting_.empty()) lower_stratum();
  for (const std::size_t counter : waiting_) price_next_count(counter);
  waiting_.clear();
}

void CoreSearch::run(std::optional<Work> conflicts) {
  for (const Work start = search_.work(); !bounds_.closed();) {
    const Work used = search_.work() - start;
    if (conflicts && used >= *conflicts) return;
    constexpr Effort effort_of_goal = 20;
    search_.exert(effort_of_goal * goals_.size());
    harden();
    Core assumed;
    for (std::size_t goal = 0; goal < goals_.size(); ++goal) {
      if (goals_[goal].weight >= stratum_) assumed.push_back(goal);
    }
    const SatAnswer answer = solve(assumed, conflicts ? std::optional(*conflicts - used) : std::nullopt);
    if (answer == SatAnswer::undecided) return;
    if (answer == SatAnswer::satisfiable) {
      after_model();
    } else if (const Core core = minimised(failed_among(assumed), conflicts); core.empty()) {
      if (proof_) proof_->clauses().claim_refuted(bounds_.upper());
      bounds_.prove(bounds_.upper());
    } else {
      pay_for(core);
    }
  }
}

}  // namespace maxqcn
