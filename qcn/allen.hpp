// Allen's relations as facts about the endpoints of two intervals.
#pragma once

#include <array>
#include <compare>
#include <cstdint>

#include "qcn/relation.hpp"

namespace maxqcn {

struct Interval {
  std::int64_t start = 0, end = 0;
  bool operator==(const Interval&) const = default;
};

namespace allen {

enum : Base {
  equals,
  before,
  after,
  during,
  contains,
  overlaps,
  overlapped_by,
  meets,
  met_by,
  starts,
  started_by,
  finishes,
  finished_by,
  count
};

enum class End : unsigned { start, end };
inline constexpr std::array ends{End::start, End::end};

constexpr std::int64_t at(Interval interval, End end) {
  return end == End::start ? interval.start : interval.end;
}

/// 0 before the interval, 1 at its start, 2 inside, 3 at its end, 4 after.
constexpr unsigned zone(std::int64_t point, Interval interval) {
  return unsigned{point >= interval.start} + unsigned{point > interval.start} +
         unsigned{point >= interval.end} + unsigned{point > interval.end};
}

/// By the zones of x's start and x's end against y. No interval falls in the cells that hold `count`.
inline constexpr std::array<std::array<Base, 5>, 5> by_zones{{
    {before, meets, overlaps, finished_by, contains},
    {count, count, starts, equals, started_by},
    {count, count, during, finishes, overlapped_by},
    {count, count, count, count, met_by},
    {count, count, count, count, after},
}};

constexpr Base between(Interval x, Interval y) { return by_zones[zone(x.start, y)][zone(x.end, y)]; }

/// For each relation, an interval that has it to `landmark`.
inline constexpr Interval landmark{2, 5};
inline constexpr std::array<Interval, count> examples = [] {
  std::array<Interval, count> found{};
  for (std::int64_t start = 0; start < 7; ++start) {
    for (std::int64_t end = start + 1; end < 8; ++end) found[between({start, end}, landmark)] = {start, end};
  }
  return found;
}();

/// How an endpoint of x compares with an endpoint of y when x `base` y.
constexpr std::strong_ordering compare(Base base, End of_x, End of_y) {
  return at(examples[base], of_x) <=> at(landmark, of_y);
}

/// The relations of x to y under which x's endpoint is not after y's.
constexpr Relation not_after(End of_x, End of_y) {
  Relation relation;
  for (Base base = 0; base < count; ++base) {
    if (std::is_lteq(compare(base, of_x, of_y))) relation |= Relation::of(base);
  }
  return relation;
}

}  // namespace allen
}  // namespace maxqcn
