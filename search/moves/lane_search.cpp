// The open edges' relations are two vectors, one of low bytes and one of high bytes. Composition with the
// chosen base relation is a byte shuffle by a row of the scenario. Read this beside `branch` and `assign` in
// neighbourhood.cpp, which it follows step for step.
#include "search/moves/lane_search.hpp"

#include <algorithm>
#include <cassert>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/moves/lane_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace maxqcn::HWY_NAMESPACE {

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
namespace hn = hwy::HWY_NAMESPACE;
using LaneSet = LaneSearch::LaneSet;
using ByteTag = hn::CappedTag<std::uint8_t, LaneSearch::lanes>;
using Bytes = hn::Vec<ByteTag>;

// Reading the clock costs as much as a few nodes, and so many of them still take under a millisecond.
constexpr unsigned lane_nodes_per_poll = 8192;

HWY_INLINE Bytes all_lanes(unsigned value) { return hn::Set(ByteTag(), static_cast<std::uint8_t>(value)); }

HWY_INLINE LaneSet lanes_where(hn::Mask<ByteTag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(ByteTag(), mask, reinterpret_cast<std::uint8_t*>(&bits));
  return static_cast<LaneSet>(bits);
}

// A relation in each lane.
struct Relations {
  Bytes low, high;

  HWY_INLINE Relations both(Relations other) const {
    return {hn::And(low, other.low), hn::And(high, other.high)};
  }
  HWY_INLINE Relations without(Relations other) const {
    return {hn::AndNot(other.low, low), hn::AndNot(other.high, high)};
  }
  HWY_INLINE hn::Mask<ByteTag> empty() const { return hn::Eq(hn::Or(low, high), all_lanes(0)); }
  HWY_INLINE Bytes size() const { return hn::Add(hn::PopulationCount(low), hn::PopulationCount(high)); }
  HWY_INLINE Relation at(unsigned lane) const {
    alignas(LaneSearch::lanes) LaneSearch::Bytes lows, highs;
    hn::Store(low, ByteTag(), lows.data());
    hn::Store(high, ByteTag(), highs.data());
    return Relation::from_bits(lows[lane] | unsigned{highs[lane]} << 8U);
  }
};

// In every lane, the place of the first open edge with the least urgency, as Neighbourhood::Open defines it.
HWY_INLINE Bytes most_urgent(Relations choices, hn::Mask<ByteTag> decided, Bytes place) {
  const Bytes last_if_closed = hn::VecFromMask(ByteTag(), hn::Eq(place, all_lanes(LaneSearch::not_open)));
  const Bytes urgency =
      hn::Or(hn::Add(choices.size(), hn::IfThenElseZero(decided, all_lanes(limits::base_relations))),
             last_if_closed);

  // As words with the urgency above the place, the least is the one sought. One instruction finds it among
  // eight.
  const hn::Repartition<std::uint16_t, ByteTag> words;
  const hn::Half<decltype(words)> eight;
  const auto keys = hn::Min(hn::BitCast(words, hn::InterleaveLower(ByteTag(), place, urgency)),
                            hn::BitCast(words, hn::InterleaveUpper(ByteTag(), place, urgency)));
  const auto halved = hn::Min(hn::LowerHalf(eight, keys), hn::UpperHalf(eight, keys));
  return Bytes{_mm256_broadcastb_epi8(_mm_minpos_epu16(halved.raw))};  // NOLINT(portability-simd-intrinsics)
}

// `change` pays for the open edges that are not `satisfiable`.
void branch_in_lanes(LaneSearch& search, LaneSearch::State& state, Bytes low, Bytes high, Bytes place,
                     LaneSet open, LaneSet satisfiable, Change change) {
  if (open == 0) return search.visit_chosen(change);
  if (++state.nodes % lane_nodes_per_poll == 0) search.poll();
  const ByteTag tag;
  const Change& limit = state.limit;
  const Relations wanted{hn::Load(tag, state.star->wanted_low.data()),
                         hn::Load(tag, state.star->wanted_high.data())};
  const auto count = static_cast<unsigned>(std::popcount(open));
  const Rotation rotation(state.task->shuffle, count);
  const Bytes last_place = all_lanes(count - 1);

  for (Relations possible{low, high};;) {
    assert(satisfiable == (open & ~lanes_where(possible.both(wanted).empty())));
    const Relations satisfying = possible.both(wanted);
    const auto hopeless = satisfying.empty();
    const auto decided = hn::Or(hopeless, possible.without(wanted).empty());
    const Relations choices{hn::IfThenElse(hopeless, possible.low, satisfying.low),
                            hn::IfThenElse(hopeless, possible.high, satisfying.high)};
    const Bytes picked_place = most_urgent(choices, decided, place);
    const auto picked = hn::Eq(place, picked_place);
    const LaneSet others = open & ~lanes_where(picked);
    const bool must_assign = lanes_where(hn::And(picked, decided)) != 0;
    const auto lane = static_cast<unsigned>(std::countr_zero(lanes_where(picked)));
    // Swap it with the last in the list. For the next level it is closed.
    place =
        hn::IfThenElse(picked, last_place, hn::IfThenElse(hn::Eq(place, last_place), picked_place, place));
    const Bytes next_place = hn::Or(place, hn::VecFromMask(tag, picked));

    // The chosen edge's far end to every variable. A shuffle gives zero for an index with its top bit set.
    // This sets that bit for `no_edge` alone.
    const Bytes row =
        hn::Add(hn::LoadU(tag, state.task->matrix + lane * state.row_length), all_lanes(0x80 - no_edge));
    satisfiable &= others;
    for (const Base turned : rotation.turned(choices.at(lane))) {
      const Base base = rotation.turned_back(turned);
      const Relations next = possible.without(
          {hn::TableLookupBytesOr0(hn::LoadDup128(tag, state.forbidden[base][0].data()), row),
           hn::TableLookupBytesOr0(hn::LoadDup128(tag, state.forbidden[base][1].data()), row)});
      const LaneSet lost = satisfiable & lanes_where(next.both(wanted).empty());
      Change after{change.cost + std::popcount(lost) * state.least_penalty, change.history};
      if (after.cost > limit.cost || (others & lanes_where(next.empty())) != 0) continue;
      if (state.has_surplus) {
        for (LaneSet rest = lost; rest != 0; rest &= rest - 1)
          after += state.surplus[static_cast<unsigned>(std::countr_zero(rest))];
      }
      if (after > limit) continue;
      state.chosen[lane] = base;
      branch_in_lanes(search, state, next.low, next.high, next_place, others, satisfiable & ~lost, after);
    }
    if (must_assign) return;

    // Violate the edge, and leave its base relation for later.
    change.cost += state.least_penalty;
    if (state.has_surplus) change += state.surplus[lane];
    if (change > limit) return;
    possible =
        possible.without({hn::IfThenElseZero(picked, wanted.low), hn::IfThenElseZero(picked, wanted.high)});
  }
}

void search_lanes(LaneSearch& search, LaneSearch::State& state, Change all_satisfied) {
  branch_in_lanes(search, state, all_lanes(state.universal.bits()), all_lanes(state.universal.bits() >> 8U),
                  hn::Load(ByteTag(), state.star->place.data()), state.star->edges, state.star->edges,
                  all_satisfied);
}

LaneSearch::Run lane_kernel() { return search_lanes; }
#else
LaneSearch::Run lane_kernel() { return nullptr; }
#endif

}  // namespace maxqcn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace maxqcn {

HWY_EXPORT(lane_kernel);

std::unique_ptr<LaneSearch> LaneSearch::make(const ChordalProblem& problem, Poll poll) {
  const auto graded = [](const PairCost& pair) { return pair.terms.size() > 1; };
  if (problem.graph().size() > lanes || std::ranges::any_of(problem.objective().pairs, graded))
    return nullptr;
  const Run run = HWY_DYNAMIC_DISPATCH(lane_kernel)();
  return std::unique_ptr<LaneSearch>(run == nullptr ? nullptr
                                                    : new LaneSearch(problem, std::move(poll), run));
}

LaneSearch::LaneSearch(const ChordalProblem& problem, Poll poll, Run run)
    : problem_(problem), poll_(std::move(poll)), run_(run), stars_(problem.graph().size()) {
  const Calculus& calculus = problem.calculus();
  state_.row_length = problem.graph().size();
  state_.universal = calculus.universal();
  for (const Base a : calculus.universal()) {
    for (const Base b : calculus.universal()) {
      const unsigned bits = calculus.complement(calculus.compose(a, b)).bits();
      state_.forbidden[a][0][b] = static_cast<std::uint8_t>(bits);
      state_.forbidden[a][1][b] = static_cast<std::uint8_t>(bits >> 8U);
    }
  }
  for (Variable v = 0; v < stars_.size(); ++v) {
    Star& star = stars_[v];
    star.place.fill(not_open);
    for (const auto& [other, edge] : problem.graph().neighbours(v)) {
      const Relation wanted = other < v ? calculus.converse(problem.wanted(edge)) : problem.wanted(edge);
      star.wanted_low[other] = static_cast<std::uint8_t>(wanted.bits());
      star.wanted_high[other] = static_cast<std::uint8_t>(wanted.bits() >> 8U);
      star.place[other] = static_cast<std::uint8_t>(std::popcount(star.edges));
      star.edges |= LaneSet{1} << other;
    }
  }
  for (const PairCost& pair : problem.objective().pairs) {
    if (pair.terms.empty()) continue;
    const Cost weight = pair.terms.front().weight;
    const Cost least = state_.least_penalty == 0 ? weight : state_.least_penalty;
    weights_differ_ = weights_differ_ || weight != least;
    state_.least_penalty = std::min(weight, least);
  }
}

std::uint64_t LaneSearch::explore(const Task& task, Change all_satisfied, Change limit) {
  if (all_satisfied > limit) return 0;
  state_.task = &task;
  state_.limit = limit;
  state_.star = &stars_[task.variable];
  state_.has_surplus = weights_differ_ || !task.history.empty();
  if (state_.has_surplus) {
    for (const auto& [other, edge] : problem_.graph().neighbours(task.variable)) {
      const std::vector<Term>& terms = problem_.pair(edge).terms;
      if (terms.empty()) continue;
      state_.surplus[other] = {terms.front().weight - state_.least_penalty,
                               task.history.empty() ? 0 : -task.history[edge]};
    }
  }
  visited_ = 0;
  run_(*this, state_, all_satisfied);
  return visited_;
}

void LaneSearch::visit_chosen(Change change) {
  const Variable variable = placement_.variable = state_.task->variable;
  const auto neighbours = problem_.graph().neighbours(variable);
  const Calculus& calculus = problem_.calculus();
  placement_.bases.resize(neighbours.size());
  std::ranges::transform(neighbours, placement_.bases.begin(), [&](Graph::Neighbour neighbour) {
    const Base base = state_.chosen[neighbour.variable];
    return neighbour.variable < variable ? calculus.converse(base) : base;
  });
  placement_.change = change;
  ++visited_;
  state_.limit = (*state_.task->visit)(placement_);
}

}  // namespace maxqcn
#endif
