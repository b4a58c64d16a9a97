#include "solvers/anneal/anneal.hpp"

#include <algorithm>
#include <limits>

namespace maxqcn {
namespace {

// In units of the mean soft weight.
constexpr double first_temperature = 0.3;
constexpr double last_temperature = 0.12;
constexpr Guide guide_unit = 16;
// Cells whose odds against the best are below this are not drawn.
constexpr double least_odds = 1.0 / 4096;
// A larger timeline is copied once a sweep, not at each improvement.
constexpr Variable copied_at_once = 256;

GuideScale mean_weight_guides(const Objective& objective) {
  double total = 0;
  double count = 0;
  for (const PairCost& pair : objective.pairs) {
    for (const Term& term : pair.terms) {
      total += term.hard ? 0 : static_cast<double>(term.weight);
      count += term.hard ? 0 : 1;
    }
  }
  return count == 0 ? GuideScale{1, guide_unit} : GuideScale{guide_unit * count / total, 16 * guide_unit};
}

// exp(-x) by arithmetic alone, because maths libraries differ in the last digit.
double decay(double x) {
  double value = 1 - x / 1024;
  for (int i = 0; i < 10; ++i) value *= value;
  return value;
}

}  // namespace

Annealer::Annealer(const Objective& objective, Search& search, Bounds& bounds)
    : search_(search),
      bounds_(bounds),
      size_(objective.size),
      order_(objective, mean_weight_guides(objective), search.random()) {}

void Annealer::start_sweep() {
  order_.offer(bounds_);
  if (sweep_ == sweeps_) {
    sweep_ = 0;
    sweeps_ += sweeps_ * 15 / 100;
    order_.randomise();
  }
  const double temperature = first_temperature + (last_temperature - first_temperature) * sweep_++ / sweeps_;
  const double step = decay(1 / (temperature * guide_unit));
  odds_.clear();
  double odds = 1;
  while (odds >= least_odds) {
    odds_.push_back(static_cast<std::uint32_t>(odds * (1U << 24U)));
    odds *= step;
  }
}

void Annealer::move(Variable variable) {
  SlotTable& table = order_.lift(variable);
  const Guide least = table.scan({order_.current().cost, static_cast<Guide>(odds_.size()) - 1});
  const auto odds_of = [&](const SlotCell& cell) {
    return odds_[static_cast<std::size_t>(cell.cost - least)];
  };
  std::uint64_t total = 0;
  for (const SlotCell& cell : table.cheap) total += odds_of(cell);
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
    next_ = (next_ + 1) % size_;
    if (size_ <= copied_at_once) order_.offer(bounds_);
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
