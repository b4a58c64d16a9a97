// The bound is true after every round, so the schedule decides only how good it is and how soon.
#include "solvers/auto/relaxation/ascent.hpp"

#include <algorithm>
#include <utility>

#include "proof/price_proof.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {

Ascent::Ascent(const Objective& objective, Graph graph, bool seek_cycles, Greedy& greedy, Search& search,
               Bounds& bounds, proof::BlockProof* proof)
    : graph_(std::move(graph)),
      greedy_(greedy),
      search_(search),
      bounds_(bounds),
      proof_(proof),
      relaxation_(objective, graph_, search, proof != nullptr),
      sweeps_(pricing::first_sweeps),
      temperature_(pricing::first_temperature),
      first_temperature_(temperature_),
      best_bound_(objective.constant) {
  if (seek_cycles) cycles_.emplace(*objective.calculus, graph_, search);
}

void Ascent::end_pass() {
  const double gap = std::min(relaxation_.shortfall(bounds_.upper()), passes_ > 0 ? gap_before_pass_ : 1e300);
  last_gain_ = passes_ == 0 || gap_before_pass_ <= 0 ? 1 : 1 - gap / gap_before_pass_;
  gap_before_pass_ = gap;
  ++passes_;
  sweeps_ = std::min(sweeps_ * pricing::sweep_growth, pricing::most_sweeps);
  first_temperature_ = std::max(first_temperature_ * pricing::restart_cooling, temperature_);
  temperature_ = first_temperature_;
}

void Ascent::play_round() {
  const Effort start = search_.effort();
  CutAdder adder(relaxation_);
  add_triangle_cuts(adder, search_);
  const bool more_cycles =
      cycles_ &&
      cycles_->add_cuts(adder, greedy_.latest(), pricing::cycle_steps * sweeps_ * graph_.edges().size());
  const std::size_t added = adder.added();
  const bool busy = more_cycles || static_cast<double>(added) >
                                       pricing::busy_share * static_cast<double>(relaxation_.cuts());
  const bool can_cool = relaxation_.set_temperature(temperature_);
  relaxation_.refresh();
  relaxation_.balance(sweeps_);
  relaxation_.forget_idle_cuts();
  pricing_effort_ += search_.effort() - start;
  if (const Cost bound = std::min(relaxation_.bound(), bounds_.upper());
      proof_ != nullptr && bound > proof_->bound())
    claim_by_prices(*proof_, bound, relaxation_.prices());
  best_bound_ = std::max(best_bound_, relaxation_.bound());
  bounds_.prove(best_bound_);
  if (bounds_.closed()) return;

  const auto is_cool = [&] {
    return relaxation_.loss() < pricing::negligible_loss * relaxation_.shortfall(bounds_.upper());
  };
  const auto is_cold = [&] { return !can_cool || (!busy && is_cool()); };
  if (is_cold() || static_cast<double>(rounding_effort_) <=
                       pricing::rounding_share * static_cast<double>(pricing_effort_)) {
    const Effort before = search_.effort();
    greedy_.grant(relaxation_.wishes());
    rounding_effort_ += search_.effort() - before;
  }
  if (is_cold()) return end_pass();
  lingered_ = busy && !lingered_;
  if (!lingered_ && !is_cool()) temperature_ *= added == 0 ? pricing::calm_cooling : pricing::cooling;
}

}  // namespace maxqcn
