// Odds are integers from a table, so that a run is the same on every machine.
#include "solvers/anneal/anneal.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace maxqcn {
namespace {

// exp(-x) as (1 - x / 1024) to the power 1024: by arithmetic alone, because maths libraries differ in the
// last digit.
double decay(double x) {
  double value = 1 - x / 1024;
  for (int i = 0; i < 10; ++i) value *= value;
  return value;
}

}  // namespace

Annealer::Annealer(const Objective& objective, Search& search, Bounds& bounds)
    : objective_(objective),
      search_(search),
      bounds_(bounds),
      order_(objective, mean_weight_guides(objective), search.random(), search.poller()) {
  start_episode(true);
}

void Annealer::set_temperature(double temperature) {
  const double step = decay(1 / (temperature * guide_unit * annealing::multiplier_unit));
  odds_.clear();
  double odds = 1;
  while (odds >= annealing::least_odds) {
    odds_.push_back(static_cast<std::uint32_t>(odds * annealing::best_odds));
    odds *= step;
  }
}

void Annealer::start_episode(bool pressed) {
  pressed_ = pressed;
  sweep_ = 0;
  pressure_.assign(objective_.pairs.size(), 0);
  for (EdgeId pair = 0; pair < pressure_.size(); ++pair) {
    search_.poll_now_and_then(pair);
    order_.set_multiplier(pair, annealing::multiplier_unit);
  }
  if (pressed) set_temperature(annealing::pressed_temperature);
}

void Annealer::press() {
  const auto multiplier = [](double pressure) {
    return static_cast<Guide>(annealing::multiplier_unit * (1 + annealing::multiplier_rounding + pressure));
  };
  for (EdgeId pair = 0; pair < pressure_.size(); ++pair) {
    const double before = pressure_[pair];
    const double after =
        before * annealing::pressure_kept + (order_.violates(pair) ? annealing::pressure_rise : 0);
    pressure_[pair] = multiplier(after) == annealing::multiplier_unit ? 0 : after;
    if (multiplier(after) != multiplier(before)) order_.set_multiplier(pair, multiplier(after));
  }
}

void Annealer::start_sweep() {
  order_.offer(bounds_);
  if (sweep_ == sweeps_) {
    std::size_t violations = 0;
    for (EdgeId pair = 0; pair < pressure_.size(); ++pair) violations += order_.violates(pair) ? 1U : 0U;
    sweeps_ += sweeps_ < annealing::doubling_sweeps ? sweeps_ : sweeps_ / annealing::sweep_growth_divisor;
    order_.randomise();
    start_episode(static_cast<double>(violations) <= annealing::most_pressed_violations * objective_.size);
  }
  if (pressed_) {
    press();
  } else {
    set_temperature(annealing::hottest + (annealing::coldest - annealing::hottest) * sweep_ / sweeps_);
  }
  ++sweep_;
}

void Annealer::move(Variable variable) {
  SlotTable& table = order_.lift(variable);
  const Guide least = table.scan({order_.current().cost, static_cast<Guide>(odds_.size()) - 1});
  const auto odds_of = [&](const SlotCell& cell) {
    return odds_[static_cast<std::size_t>(cell.cost - least)] *
           annealing::odds_by_shared_endpoints[cell.start % 2 + cell.end % 2];
  };
  std::uint64_t total = 0;
  for (const SlotCell& cell : table.cheap) total += odds_of(cell);
  assert(total > 0);
  std::uint64_t draw = search_.random().below(total);
  auto cell = table.cheap.begin();
  for (; draw >= odds_of(*cell); ++cell) draw -= odds_of(*cell);
  order_.put(*cell);
}

void Annealer::run(Work moves) {
  for (; moves > 0 && !bounds_.closed(); --moves) {
    if (next_ == 0) start_sweep();
    search_.spend();
    move(next_);
    next_ = (next_ + 1) % objective_.size;
    if (objective_.size <= annealing::copied_at_once) order_.offer(bounds_);
  }
}

Solver anneal_solver() {
  return {"anneal",
          "simulated annealing over endpoint orders; Allen only",
          "move",
          {},
          [](const Options&, Search& search) {
            Annealer(search.objective(), search, search.bounds()).run(std::numeric_limits<Work>::max());
          },
          require_intervals};
}

}  // namespace maxqcn
