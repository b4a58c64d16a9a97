// Odds are integers from a table, so that a run is the same on every machine.
#include "solvers/anneal/anneal.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "solvers/anneal/tuning.hpp"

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

Annealer::Annealer(std::unique_ptr<Walk> walk, const Objective& objective, Search& search, Bounds& bounds,
                   Start start)
    : walk_(std::move(walk)),
      objective_(objective),
      search_(search),
      bounds_(bounds),
      start_(std::move(start)),
      sweeps_(start_ ? annealing::first_reheated_sweeps : annealing::first_sweeps),
      pressed_(!start_),
      hottest_(start_ ? annealing::first_reheat : annealing::hottest),
      least_(std::numeric_limits<Cost>::max()),
      least_of_episode_(least_),
      least_before_sweep_(least_),
      pressure_(objective.pairs.size()),
      firmness_(objective.pairs.size()),
      multipliers_(objective.pairs.size()) {
  start_episode();
}

void Annealer::set_temperature(double temperature) {
  const double step = decay(1 / (temperature * guide_unit * annealing::multiplier_unit));
  odds_.clear();
  for (double odds = 1; odds >= annealing::least_odds; odds *= step)
    odds_.push_back(static_cast<std::uint32_t>(odds * annealing::best_odds));
  search_.exert(annealing::effort_of_odds * odds_.size());
}

void Annealer::set_multiplier(EdgeId pair) {
  const auto multiplier = static_cast<Guide>(
      annealing::multiplier_unit * (1 + annealing::multiplier_rounding + pressure_[pair] + firmness_[pair]));
  if (std::exchange(multipliers_[pair], multiplier) != multiplier) walk_->set_multiplier(pair, multiplier);
}

void Annealer::start_episode() {
  sweep_ = 0;
  start_ ? walk_->reset(start_()) : walk_->randomise();
  start_cost_ = least_of_episode_ = walk_->cost();
  for (EdgeId pair = 0; pair < pressure_.size(); ++pair) {
    search_.poll_now_and_then(pair);
    pressure_[pair] = 0;
    set_multiplier(pair);
  }
  search_.exert(annealing::effort_of_starting_pair * pressure_.size());
}

void Annealer::plan_next_episode() {
  if (start_) {
    // The right heat is the one at which about every other episode ends worse than it began.
    hottest_ *= walk_->cost() > start_cost_ ? 1 / annealing::reheat_step : annealing::reheat_step;
    hottest_ = std::clamp(hottest_, annealing::frozen, annealing::hottest);
    if (least_of_episode_ == start_cost_) sweeps_ += 1 + sweeps_ / annealing::sweep_growth_divisor;
  } else {
    std::size_t violations = 0;
    for (EdgeId pair = 0; pair < pressure_.size(); ++pair)
      violations += objective_.pairs[pair].of(walk_->relation(pair)) > 0 ? 1U : 0U;
    pressed_ = static_cast<double>(violations) <= annealing::most_pressed_violations * objective_.size;
    const bool length_pays = sweeps_ < annealing::doubling_sweeps || least_of_episode_ < least_;
    sweeps_ += length_pays ? sweeps_ : sweeps_ / annealing::sweep_growth_divisor;
  }
  least_ = least();
}

void Annealer::press() {
  for (EdgeId pair = 0; pair < pressure_.size(); ++pair) {
    const bool violated = objective_.pairs[pair].of(walk_->relation(pair)) > 0;
    if (!violated && pressure_[pair] == 0) continue;
    const double pressure =
        pressure_[pair] * annealing::pressure_kept + (violated ? annealing::pressure_rise : 0);
    pressure_[pair] = pressure < annealing::multiplier_rounding ? 0 : static_cast<float>(pressure);
    set_multiplier(pair);
  }
  search_.exert(annealing::effort_of_pressing_pair * pressure_.size());
}

void Annealer::insist_on_hard_constraints() {
  for (EdgeId pair = 0; pair < firmness_.size(); ++pair) {
    if (objective_.pairs[pair].forbids(walk_->relation(pair))) {
      firmness_[pair] = std::min(firmness_[pair] + annealing::firmness_rise, annealing::most_firmness);
    } else {
      firmness_[pair] *= annealing::firmness_kept;
    }
    set_multiplier(pair);
  }
  search_.exert(annealing::effort_of_pressing_pair * pressure_.size());
}

// Every episode ends with a quench, since a large network is never without some violations that are mere
// heat.
double Annealer::temperature() const {
  const double progress = (sweep_ + 1.0) / sweeps_;
  const double first = pressed_ ? annealing::pressed_temperature : hottest_;
  const double last = pressed_ ? first : first * annealing::coldest / annealing::hottest;
  const double quench_from = 1 - annealing::quenched_share;
  if (progress <= quench_from) return first + (last - first) * progress / quench_from;
  return std::max(annealing::frozen, last * (1 - progress) / annealing::quenched_share);
}

void Annealer::offer() {
  least_of_episode_ = std::min(least_of_episode_, walk_->cost());
  bounds_.offer(walk_->cost(), [&] { return walk_->witness(); });
}

void Annealer::start_sweep() {
  offer();
  descending_ = static_cast<double>(least() - objective_.constant) <
                (1 - annealing::large_gain) * static_cast<double>(least_before_sweep_ - objective_.constant);
  least_before_sweep_ = least();
  if (sweep_ == sweeps_) {
    plan_next_episode();
    start_episode();
  }
  if (pressed_) press();
  if (walk_->cost() >= objective_.hard_weight) insist_on_hard_constraints();
  if (const double now = temperature(); now != temperature_) set_temperature(temperature_ = now);
  ++sweep_;
}

void Annealer::run(Effort effort) {
  for (const Effort start = search_.effort(); search_.effort() - start < effort && !bounds_.closed();) {
    if (next_site_ == 0) start_sweep();
    search_.spend();
    walk_->move(next_site_, odds_);
    if (++next_site_ == walk_->sites()) next_site_ = 0;
    if (objective_.size <= annealing::copied_at_once) offer();
  }
}

Solver anneal_solver() {
  Solver solver{"anneal",
                "simulated annealing over endpoint orders; Allen only",
                "move",
                {},
                [](const Options&, Search& search) {
                  Annealer(interval_walk(search.objective(), search), search.objective(), search,
                           search.bounds())
                      .run(std::numeric_limits<Effort>::max());
                },
                require_intervals};
  solver.path_revision = 3;
  return solver;
}

}  // namespace maxqcn
