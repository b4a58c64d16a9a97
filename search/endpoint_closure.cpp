// Transitive closure on rows of bits, a vector of rows at a time.
#include "search/endpoint_closure.hpp"

#include "qcn/allen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/endpoint_closure.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace maxqcn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Endpoints = EndpointClosure::Endpoints;
// Signed, because a blend by the sign bit is the cheapest test of one bit in each row.
using RowsTag = hn::CappedTag<std::int64_t, 8>;
using RowsVector = hn::Vec<RowsTag>;

// For a base relation from x to y, and for each of x's start, x's end, y's start and y's end: which of those
// four is the other interval's first endpoint that is not before it. Itself, if there is none.
constexpr auto followers = [] {
  std::array<std::array<std::uint8_t, 4>, allen::count> table{};
  for (Base base = 0; base < allen::count; ++base) {
    const Interval x = allen::examples[base], y = allen::landmark;
    const std::array<std::int64_t, 4> points{x.start, x.end, y.start, y.end};
    for (unsigned own = 0; own < 4; ++own) {
      const unsigned other_start = own < 2 ? 2 : 0;
      unsigned follower = own;
      for (const unsigned other : {other_start + 1, other_start}) {
        if (points[own] <= points[other]) follower = other;
      }
      table[base][own] = static_cast<std::uint8_t>(follower);
    }
  }
  return table;
}();

HWY_INLINE RowsVector in_all_rows(Endpoints row) {
  return hn::Set(RowsTag(), static_cast<std::int64_t>(row));
}

// Negative in the rows that hold the endpoint.
HWY_INLINE RowsVector sign_of(RowsVector rows, unsigned endpoint) {
  return hn::ShiftLeftSame(rows, static_cast<int>(63 - endpoint));
}

HWY_INLINE RowsVector if_negative(RowsVector test, RowsVector yes, RowsVector no) {
#if HWY_TARGET == HWY_SSSE3
  test = hn::BroadcastSignBit(test);  // There Highway 1.0.3 blends by every bit of the test.
#endif
  return hn::IfNegativeThenElse(test, yes, no);
}

// A base relation orders its pair's four endpoints fully. So any new chain needs only one step among those
// four: whatever is not after one of them gains the row of its follower. A start's gain includes its end's.
void fix_rows(Endpoints* rows, unsigned count, unsigned x, unsigned y, Base base) {
  const auto gain_of = [&](unsigned own) HWY_ATTR {
    const unsigned follower = followers[base][own];
    const unsigned its_start = x + follower / 2 * (y - x);  // x or y, without a branch.
    return in_all_rows(rows[its_start + follower % 2]);
  };
  const RowsVector x_start = gain_of(0), x_end = gain_of(1), y_start = gain_of(2), y_end = gain_of(3);
  const RowsTag tag;
  auto* const lanes = reinterpret_cast<std::int64_t*>(rows);
  for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
    const RowsVector before = hn::Load(tag, lanes + i);
    const auto gain = [&](unsigned start, RowsVector at_start, RowsVector at_end) HWY_ATTR {
      const RowsVector holds_end = sign_of(before, start + 1);
      const RowsVector holds_start = hn::Add(holds_end, holds_end);  // The next bit.
      return if_negative(holds_start, at_start, if_negative(holds_end, at_end, hn::Zero(tag)));
    };
    hn::Store(hn::Or(before, hn::Or(gain(x, x_start, x_end), gain(y, y_start, y_end))), tag, lanes + i);
  }
}

// Warshall's algorithm.
void close_rows(Endpoints* rows, unsigned count) {
  const RowsTag tag;
  auto* const lanes = reinterpret_cast<std::int64_t*>(rows);
  for (unsigned middle = 0; middle < count; ++middle) {
    const RowsVector gain = in_all_rows(rows[middle]);
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
      const RowsVector before = hn::Load(tag, lanes + i);
      hn::Store(if_negative(sign_of(before, middle), hn::Or(before, gain), before), tag, lanes + i);
    }
  }
}

EndpointClosure::Kernels endpoint_kernels() { return {fix_rows, close_rows}; }

}  // namespace maxqcn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace maxqcn {

HWY_EXPORT(endpoint_kernels);

constexpr std::array<std::uint8_t, 16> EndpointClosure::comparisons_of = [] {
  std::array<std::uint8_t, 16> table{};
  for (Base base = 0; base < allen::count; ++base) {
    unsigned known = 0;
    for (const allen::End of_x : allen::ends) {
      for (const allen::End of_y : allen::ends) {
        const auto x = static_cast<unsigned>(of_x), y = static_cast<unsigned>(of_y);
        if (std::is_lteq(allen::compare(base, of_x, of_y))) known |= 1U << (2 * x + y);
        if (std::is_gteq(allen::compare(base, of_x, of_y))) known |= 16U << (2 * y + x);
      }
    }
    table[base] = static_cast<std::uint8_t>(known);
  }
  return table;
}();

constexpr std::array<Relation, 256> EndpointClosure::relations = [] {
  std::array<Relation, 256> table{};
  for (unsigned known = 0; known < table.size(); ++known) {
    // Two endpoints are either unrelated, or both of their bits are final.
    unsigned settled = 0;
    for (unsigned x = 0; x < 2; ++x) {
      for (unsigned y = 0; y < 2; ++y) {
        const unsigned both_ways = 1U << (2 * x + y) | 16U << (2 * y + x);
        if ((known & both_ways) != 0) settled |= both_ways;
      }
    }
    for (Base base = 0; base < allen::count; ++base) {
      if ((comparisons_of[base] & settled) == known) table[known] |= Relation::of(base);
    }
  }
  return table;
}();

EndpointClosure::EndpointClosure(Variable size)
    : size_(size), kernels_(HWY_DYNAMIC_DISPATCH(endpoint_kernels)()) {
  assert(size <= most_intervals);
  for (Variable start = 0; start < 2 * size; start += 2) {
    unrelated_[start + 1] = Endpoints{1} << (start + 1);
    unrelated_[start] = Endpoints{1} << start | unrelated_[start + 1];
  }
  clear();
}

}  // namespace maxqcn
#endif
