// The exact half of the relaxation: costs, prices and the bound. odds.cpp has the half that chooses the
// prices.
#include "solvers/auto/relaxation/relaxation.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <limits>
#include <utility>

#include "qcn/calculi.hpp"
#include "solvers/auto/relaxation/base_two.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {
namespace {

// All costs together take `cost_bits`, and all prices stay below `most_prices`, so nothing can overflow. A
// double must hold one cost with room to spare.
constexpr int cost_bits = 57, most_bits_of_one_cost = 46;
constexpr std::int64_t most_prices = std::int64_t{1} << 61;

// Points that tie can be put in some order or its reverse. If each tie costs at least the mean of its two
// orders, one of those is no dearer, so ties need not be considered.
bool ties_never_help(const Objective& objective) {
  return objective.calculus->kind() == CalculusKind::point &&
         std::ranges::all_of(objective.pairs, [](const PairCost& pair) {
           return pair.of(point::eq) - pair.of(point::less) >= pair.of(point::greater) - pair.of(point::eq);
         });
}

}  // namespace

Relaxation::Relaxation(const Objective& objective, const Graph& graph, Search& search, bool for_proof)
    : objective_(&objective),
      graph_(&graph),
      search_(&search),
      bases_(objective.calculus->size()),
      quads_(std::bit_ceil((bases_ + 3) / 4)),
      unit_(objective.weight_unit()),
      costs_(graph.edges().size() * bases_),
      odds_(graph.edges().size() * quads_) {
  const Relation universal = objective.calculus->universal();
  domains_.assign(graph.edges().size(),
                  !for_proof && ties_never_help(objective) ? universal - Relation::of(point::eq) : universal);
  Cost dearest = unit_;
  for (const PairCost& pair : objective.pairs) {
    Cost soft = 0;
    for (const Term& term : pair.terms) soft += term.hard ? 0 : term.weight;
    dearest = std::max(dearest, soft);
  }
  const auto bits_of = [](std::uint64_t number) { return static_cast<int>(std::bit_width(number)); };
  shift_ = std::min(most_bits_of_one_cost, cost_bits - bits_of(objective.pairs.size())) -
           bits_of(static_cast<std::uint64_t>(dearest / unit_));
  mean_weight_ =
      objective.mean_weight() / static_cast<double>(dearest) * static_cast<double>(scaled(dearest));

  std::vector<EdgeId> edges;
  EdgeId edge = 0;
  for (const PairCost& pair : objective.pairs) {
    search.poll_now_and_then(edges.size());
    while (graph.edges()[edge] != pair.edge) ++edge;
    edges.push_back(edge);
    Cost cost = 0;
    Relation cheaper;
    for (const Term& term : pair.terms) {
      if (const auto level = static_cast<Scaled>(scaled(cost)); level > 0) {
        for (const Base base : term.relation - cheaper) costs_[edge * bases_ + base] = level;
      }
      if (term.hard) domains_[edge] &= term.relation;
      cost += term.hard ? 0 : term.weight;
      cheaper = term.relation;
    }
    const auto level = static_cast<Scaled>(scaled(cost));
    for (const Base base : universal - cheaper) costs_[edge * bases_ + base] = level;
    assert(!domains_[edge].empty());
  }
  edge_of_pair_ = std::make_shared<const std::vector<EdgeId>>(std::move(edges));
  set_temperature(pricing::first_temperature);
  refresh();
}

// Rounds down, which keeps every bound true.
Relaxation::Total Relaxation::scaled(Cost cost) const {
  const Total units = cost / unit_;
  return shift_ >= 0 ? units << shift_ : units >> -shift_;
}

Cost Relaxation::bound() const {
  if (impossible_) return objective_->hard_weight;
  const Total total = std::max<Total>(total_, 0);
  const Total units = shift_ >= 0 ? (total + (Total{1} << shift_) - 1) >> shift_ : total << -shift_;
  if (units > objective_->hard_weight / unit_) return objective_->hard_weight;
  return objective_->constant + static_cast<Cost>(units) * unit_;
}

Relaxation::Scaled Relaxation::least(EdgeId edge, Relation relation) const {
  Scaled cost = most_prices;
  for (const Base base : relation& domains_[edge]) cost = std::min(cost, costs_[edge * bases_ + base]);
  return cost;
}

Relation Relaxation::affordable(EdgeId edge, Cost upper) const {
  if (domains_[edge].is_base()) return domains_[edge];
  const Total most = most_below(upper) - total_ + least(edge, domains_[edge]);
  Relation relation;
  for (const Base base : domains_[edge]) {
    if (costs_[edge * bases_ + base] <= most) relation |= Relation::of(base);
  }
  return relation;
}

bool Relaxation::has_no_escape(std::span<const Member> members) const {
  return std::ranges::all_of(
      members, [&](const Member& member) { return domains_[member.edge].subset_of(member.relation); });
}

void Relaxation::add_cut(std::span<const Member> members) {
  impossible_ = impossible_ || has_no_escape(members);
  cuts_.push_back({static_cast<std::uint32_t>(members_.size()), static_cast<std::uint32_t>(members.size())});
  members_.insert(members_.end(), members.begin(), members.end());
  search_->exert(pricing::effort_of_new_cut);
}

void Relaxation::forget_idle_cuts() {
  for (Cut& cut : cuts_) cut.idle = cut.price == 0 ? cut.idle + 1 : 0;
  std::erase_if(cuts_, [](const Cut& cut) { return cut.idle >= pricing::most_idle_rounds; });
  std::uint32_t kept = 0;
  for (Cut& cut : cuts_) {
    if (cut.first != kept) std::copy_n(&members_[cut.first], cut.size, &members_[kept]);
    cut.first = kept;
    kept += cut.size;
  }
  members_.resize(kept);
}

proof::Prices Relaxation::prices() const {
  proof::Prices prices{{}, {}, shift_};
  for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
    if (cuts_[cut].price == 0 && !(impossible_ && has_no_escape(members(cut)))) continue;
    prices.cuts.push_back({cuts_[cut].size, cuts_[cut].price});
    for (const auto [edge, relation] : members(cut))
      prices.members.push_back({graph_->edges()[edge], relation});
  }
  return prices;
}

bool Relaxation::set_temperature(double temperature) {
  temperature_ = std::max(temperature * mean_weight_, 1.0);
  return temperature_ > 1;
}

// Turns the boosts into changes of price.
void Relaxation::set_prices() {
  const Relation universal = objective_->calculus->universal();
  for (std::size_t index = 0; index < cuts_.size(); ++index) {
    search_->poll_now_and_then(index);
    Cut& cut = cuts_[index];
    if (cut.boost == 1) continue;
    const double wanted = odds_temperature_ * base_two::log(std::exchange(cut.boost, 1));
    constexpr double rounding = 1e-6;  // In temperatures. A price that falls this near to 0 was meant to.
    const bool vanishes = static_cast<double>(cut.price) + wanted < rounding * odds_temperature_;
    const Scaled rise =
        vanishes ? -cut.price : std::clamp(static_cast<Scaled>(wanted), -cut.price, most_prices - prices_);
    cut.price += rise;
    prices_ += rise;
    for (const auto [edge, relation] : members(index)) {
      for (const Base base : universal - relation) costs_[edge * bases_ + base] -= rise;
    }
  }
}

std::vector<Wish> Relaxation::wishes() const {
  std::vector<Wish> wishes = wishes_of(*objective_);
  for (Wish& wish : wishes) {
    const EdgeId edge = edge_of(wish.pair);
    wish.trust =
        static_cast<double>(least(edge, domains_[edge] - wish.relation) - least(edge, wish.relation));
  }
  return wishes;
}

std::size_t Relaxation::bytes() const {
  return costs_.size() * sizeof(Scaled) + odds_.size() * sizeof(Quad) + cuts_.size() * sizeof(Cut) +
         members_.size() * sizeof(Member);
}

}  // namespace maxqcn
