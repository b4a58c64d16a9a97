// Chooses the prices. Raising one multiplies the odds of its members' escapes, so a sweep needs no powers or
// logarithms. An edge's odds are up to four vectors of four floats, which every processor has, and are always
// added in the same order.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "solvers/auto/relaxation/base_two.hpp"
#include "solvers/auto/relaxation/relaxation.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {
namespace {

using Quad = float __attribute__((vector_size(16)));

// Odds below 2 to the minus this are raised to that, so that a float can follow them back up.
constexpr double most_halvings = 60;
// Keeps the odds clear of denormal numbers, which are slow.
constexpr float tiniest_odds = 1e-27F;
// Of one step, and of all between two refreshes.
constexpr double most_boost = 1e8, most_total_boost = 1e60;
// A cut's price stops rising when the chance that nothing escapes is this small.
constexpr double sure_enough = 1e-12;

// By four bits of a relation: 1 where a bit is set, and else 0.
const std::array<Quad, 16> ones_at = [] {
  std::array<Quad, 16> table{};
  for (unsigned bits = 0; bits < table.size(); ++bits) {
    for (unsigned lane = 0; lane < 4; ++lane) table[bits][lane] = static_cast<float>(bits >> lane & 1U);
  }
  return table;
}();

Quad inside(Relation relation, std::size_t quad) { return ones_at[relation.bits() >> (4 * quad) & 15U]; }
float sum_of(Quad quad) { return (quad[0] + quad[2]) + (quad[1] + quad[3]); }

}  // namespace

float Relaxation::chance(EdgeId edge, Relation relation) const {
  Quad sum{};
  for (std::size_t quad = 0; quad < quads_; ++quad)
    sum += odds_[edge * quads_ + quad] * inside(relation, quad);
  return sum_of(sum);
}

void Relaxation::refresh() {
  set_prices();
  odds_temperature_ = temperature_;
  const double per_cost = 1 / temperature_;
  total_ = prices_;
  loss_ = 0;
  const double least_odds = base_two::half_to_the(most_halvings);
  for (EdgeId edge = 0; edge < domains_.size(); ++edge) {
    search_->poll_now_and_then(edge);
    const Scaled cheapest = least(edge, domains_[edge]);
    total_ += cheapest;
    Quad* odds = &odds_[edge * quads_];
    std::fill_n(odds, quads_, Quad{});
    double sum = 0;
    double halvings_sum = 0;
    for (const Base base : domains_[edge]) {
      const double halvings = static_cast<double>(costs_[edge * bases_ + base] - cheapest) * per_cost;
      const bool faint = halvings >= most_halvings;
      const double value = faint ? least_odds : halvings == 0 ? 1 : base_two::half_to_the(halvings);
      odds[base / 4U][base % 4U] = static_cast<float>(value);
      sum += value;
      halvings_sum += faint ? 0 : value * halvings;
    }
    for (std::size_t quad = 0; quad < quads_; ++quad) odds[quad] *= static_cast<float>(1 / sum);
    loss_ += halvings_sum / sum * temperature_;
  }
  for (Cut& cut : cuts_) {
    const double halvings = static_cast<double>(cut.price) * per_cost;
    cut.least_boost = halvings < 3 * most_halvings ? base_two::half_to_the(halvings) : 1 / most_total_boost;
  }
  search_->exert(pricing::effort_of_refreshed_relation * (costs_.size() + 2 * members_.size()));
}

// One member escapes on average just when the chance that none does equals the mean number of escapes beyond
// the first. The second grows about as the square of a boost, so the root of their ratio is the step. Returns
// the sum of the steps' sizes.
template <std::size_t quads>
double Relaxation::sweep() {
  struct Chances {
    float holds, escapes;
  };
  std::vector<Chances> chances(std::ranges::max(cuts_, {}, &Cut::size).size);
  double change = 0;
  for (std::size_t index = 0; index < cuts_.size(); ++index) {
    search_->poll_now_and_then(index);
    Cut& cut = cuts_[index];
    const Member* member = &members_[cut.first];
    double none = 1;
    double some = 0;
    double surplus = sure_enough;
    for (std::size_t i = 0; i < cut.size; ++i) {
      Quad holds{};
      Quad escapes{};
      for (std::size_t quad = 0; quad < quads; ++quad) {
        const Quad odds = odds_[member[i].edge * quads + quad];
        const Quad within = odds * inside(member[i].relation, quad);
        holds += within;
        escapes += odds - within;
      }
      chances[i] = {sum_of(holds), sum_of(escapes)};
      surplus += some * chances[i].escapes;
      some += none * chances[i].escapes;
      none *= chances[i].holds;
    }
    if (none <= surplus && cut.boost <= cut.least_boost) continue;
    double step = std::sqrt(none / surplus);
    if (step > 0.5 && step < 2) step *= 1 + pricing::overshoot * (step - 1);
    step = std::clamp(step, 1 / most_boost, most_boost);
    const double boost = std::clamp(cut.boost * step, cut.least_boost, most_total_boost);
    step = boost / std::exchange(cut.boost, boost);
    change += std::min(std::abs(step - 1), 1.0);
    for (std::size_t i = 0; i < cut.size; ++i) {
      const float if_holds = 1 / (chances[i].holds + chances[i].escapes * static_cast<float>(step));
      const float if_escapes = if_holds * static_cast<float>(step);
      for (std::size_t quad = 0; quad < quads; ++quad) {
        Quad& odds = odds_[member[i].edge * quads + quad];
        const Quad ones = inside(member[i].relation, quad);
        odds = odds * (ones * if_holds + (1 - ones) * if_escapes) + tiniest_odds;
      }
    }
  }
  search_->exert((pricing::effort_of_member + pricing::effort_of_quad * quads) * members_.size());
  return change;
}

void Relaxation::balance(unsigned sweeps) {
  bool at_rest = cuts_.empty();
  for (unsigned done = 1; done <= sweeps && !at_rest; ++done) {
    search_->spend();
    const double change = quads_ == 1 ? sweep<1>() : quads_ == 2 ? sweep<2>() : sweep<4>();
    at_rest = change < pricing::calm_change * static_cast<double>(cuts_.size());
    if (done % pricing::sweeps_between_refreshes == 0 && done < sweeps && !at_rest) refresh();
  }
  refresh();
}

}  // namespace maxqcn
