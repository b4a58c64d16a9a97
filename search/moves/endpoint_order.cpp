// Endpoints are integers that stand far apart, so a move changes no other interval. When a gap grows too
// narrow, all are spread out again.
#include "search/moves/endpoint_order.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "generators/hidden_solution.hpp"
#include "qcn/error.hpp"
#include "qcn/timeline.hpp"

namespace maxqcn {
namespace {

// Endpoints stand this far apart after `spread_out`, which leaves room to put others between them.
constexpr std::int64_t spacing = std::int64_t{1} << 32;
// A gap must have two free places, for an interval that lies wholly inside it.
constexpr std::int64_t least_gap = 3;
// In mean soft weights. Dear enough to be mended first, yet a search can pass through it.
constexpr Guide hard_guide_factor = 16;

}  // namespace

Guide guide_of(const PairCost& pair, Base base, GuideScale scale) {
  const Cost cost = pair.of(base);
  if (cost == 0) return 0;
  if (pair.forbids(base)) return scale.hard;
  return static_cast<Guide>(
      std::clamp(std::round(static_cast<double>(cost) * scale.per_cost), 1.0, double{most_guide}));
}

GuideScale mean_weight_guides(const Objective& objective) {
  const auto is_soft = [](const PairCost& pair) { return !pair.terms.empty() && !pair.terms.front().hard; };
  if (std::ranges::none_of(objective.pairs, is_soft)) return {1, guide_unit};
  return {guide_unit / objective.mean_weight(), hard_guide_factor * guide_unit};
}

void require_intervals(const Options& /*options*/, const Calculus& calculus) {
  if (calculus.kind() != CalculusKind::allen) {
    throw UserError("this solver moves the endpoints of intervals, so it needs the calculus allen, not " +
                    calculus.name() + "; hitting-set is a local search for any calculus");
  }
}

EndpointOrder::EndpointOrder(const Objective& objective, GuideScale scale, Random& random, const Poll& poll)
    : objective_(objective),
      random_(random),
      graph_(objective.graph()),
      guides_(2 * objective.pairs.size()),
      sorted_endpoints_(objective.size) {
  for (std::size_t pair = 0; pair < objective.pairs.size(); ++pair) {
    poll_now_and_then(poll, pair);
    for (const Base base : objective.calculus->universal()) {
      guides_[2 * pair][base] = guides_[2 * pair + 1][objective.calculus->converse(base)] =
          guide_of(objective.pairs[pair], base, scale);
    }
  }
  for (Variable v = 0; v < objective.size; ++v) {
    // The table is quadratic in the neighbours, so a hub is guided by the first so many.
    sorted_endpoints_[v].resize(2 * std::min(graph_.neighbours(v).size(), most_landmarks));
    std::iota(sorted_endpoints_[v].begin(), sorted_endpoints_[v].end(), std::uint16_t{0});
  }
  randomise();
}

void EndpointOrder::randomise() { reset(random_timeline(objective_.size, random_)); }

void EndpointOrder::reset(Timeline timeline) {
  assert(timeline.size() == objective_.size);
  timeline_ = std::move(timeline);
  spread_out();
  cost_ = counted_cost();
}

Cost EndpointOrder::counted_cost() const {
  Cost cost = objective_.constant;
  for (EdgeId pair = 0; pair < objective_.pairs.size(); ++pair)
    cost += objective_.pairs[pair].of(relation(pair));
  return cost;
}

Base EndpointOrder::relation(EdgeId pair) const {
  const Edge edge = objective_.pairs[pair].edge;
  return allen::between(timeline_[edge.from], timeline_[edge.to]);
}

void EndpointOrder::spread_out() {
  timeline_ = ranked(timeline_);
  for (Interval& interval : timeline_)
    interval = {(interval.start + 1) * spacing, (interval.end + 1) * spacing};
  moves_since_spread_ = 0;
}

void EndpointOrder::set_multiplier(EdgeId pair, Guide multiplier) {
  if (multiplied_.empty()) multiplied_ = guides_;
  for (const std::size_t side : {2 * std::size_t{pair}, 2 * std::size_t{pair} + 1}) {
    for (Base base = 0; base < allen::count; ++base)
      multiplied_[side][base] = multiplied(guides_[side][base], multiplier);
  }
}

// False if some gap is too narrow to hold an interval.
bool EndpointOrder::cut_slots() {
  std::vector<std::uint16_t>& sorted = sorted_endpoints_[lifted_];
  const auto neighbours = graph_.neighbours(lifted_);
  const std::vector<GuideCosts>& guides = multiplied_.empty() ? guides_ : multiplied_;
  points_.resize(sorted.size());
  table_.landmarks.resize(sorted.size() / 2);
  for (std::size_t i = 0; i < table_.landmarks.size(); ++i) {
    const auto [other, pair] = neighbours[i];
    points_[2 * i] = timeline_[other].start;
    points_[2 * i + 1] = timeline_[other].end;
    table_.landmarks[i].costs = &guides[side(pair, other)];
  }
  for (std::size_t i = 1; i < sorted.size(); ++i) {  // Insertion sort.
    const std::uint16_t endpoint = sorted[i];
    std::size_t j = i;
    for (; j > 0 && points_[sorted[j - 1]] > points_[endpoint]; --j) sorted[j] = sorted[j - 1];
    sorted[j] = endpoint;
  }
  fences_.resize(sorted.size() + 2);
  std::uint32_t last = 0;
  bool narrow = false;
  for (const std::uint16_t endpoint : sorted) {
    const std::int64_t gap = points_[endpoint] - fences_[last];
    assert(gap >= 0);
    narrow |= (gap > 0) & (gap < least_gap);  // Without a branch, which would often be mispredicted.
    last += gap > 0 ? 1 : 0;
    fences_[last] = points_[endpoint];
    table_.landmarks[endpoint / 2U].slot[endpoint % 2U] = 2 * last - 1;
  }
  fences_.resize(last + 2);
  fences_.back() = (2 * std::int64_t{objective_.size} + 1) * spacing;
  table_.slots = 2 * last + 1;
  table_.endpoints = sorted;
  return !narrow && fences_.back() - fences_[last] >= least_gap;
}

std::uint32_t EndpointOrder::slot_of(std::int64_t point) const {
  std::uint32_t slot = 0;
  for (std::size_t i = 1; i + 1 < fences_.size(); ++i) {
    slot += unsigned{point >= fences_[i]} + unsigned{point > fences_[i]};
  }
  return slot;
}

SlotTable& EndpointOrder::lift(Variable variable) {
  lifted_ = variable;
  if (++moves_since_spread_ > 2 * objective_.size) {
    assert(cost_ == counted_cost());
    spread_out();
  }
  while (!cut_slots()) spread_out();
  current_ = {slot_of(timeline_[variable].start), slot_of(timeline_[variable].end)};
  current_.cost = table_.cost_of(current_.start, current_.end);
  return table_;
}

void EndpointOrder::ignore_multipliers() {
  const auto neighbours = graph_.neighbours(lifted_);
  for (std::size_t i = 0; i < table_.landmarks.size(); ++i) {
    table_.landmarks[i].costs = &guides_[side(neighbours[i].edge, neighbours[i].variable)];
  }
  current_.cost = table_.cost_of(current_.start, current_.end);
}

Interval EndpointOrder::draw(const SlotCell& cell) {
  const auto point_in = [&](std::uint32_t slot) {
    if (is_endpoint_slot(slot)) return fences_[slot / 2 + 1];
    return fences_[slot / 2] + 1 + random_.below(fences_[slot / 2 + 1] - fences_[slot / 2] - 1);
  };
  for (;;) {
    const std::int64_t one = point_in(cell.start);
    const std::int64_t other = point_in(cell.end);
    if (one != other) return {std::min(one, other), std::max(one, other)};
  }
}

Cost EndpointOrder::cost_with(Interval interval) const {
  Cost cost = cost_;
  for (const auto& [other, pair] : graph_.neighbours(lifted_)) {
    const Base before = allen::between(timeline_[lifted_], timeline_[other]);
    const Base after = allen::between(interval, timeline_[other]);
    if (before == after) continue;
    const Calculus& calculus = *objective_.calculus;
    const PairCost& costs = objective_.pairs[pair];
    cost += lifted_ < other ? costs.of(after) - costs.of(before)
                            : costs.of(calculus.converse(after)) - costs.of(calculus.converse(before));
  }
  return cost;
}

void EndpointOrder::put(const SlotCell& cell) {
  const Interval interval = draw(cell);
  assert(slot_of(interval.start) == cell.start && slot_of(interval.end) == cell.end);
  if (!cell.same_place(current_) || graph_.neighbours(lifted_).size() > most_landmarks)
    cost_ = cost_with(interval);
  timeline_[lifted_] = interval;
}

}  // namespace maxqcn
