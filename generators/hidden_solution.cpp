// One random timeline serves every built-in calculus, since intervals are also regions and their starts are
// points.
#include "generators/hidden_solution.hpp"

#include <algorithm>
#include <array>

#include "qcn/calculi.hpp"

namespace maxqcn {
namespace {

// What each of Allen's relations, in their order, is in another calculus.
std::array<Base, allen::count> all_seen_in(CalculusKind kind) {
  if (kind == CalculusKind::rcc8) {
    using namespace rcc8;
    return {eq, dc, dc, ntpp, ntppi, po, po, ec, ec, tpp, tppi, tpp, tppi};
  }
  if (kind == CalculusKind::rcc5) {
    using namespace rcc5;
    return {eq, dr, dr, pp, ppi, po, po, dr, dr, pp, ppi, pp, ppi};
  }
  std::array<Base, allen::count> seen{};
  for (Base base = 0; base < allen::count; ++base) {
    const std::strong_ordering starts = allen::compare(base, allen::End::start, allen::End::start);
    const Base as_points = std::is_eq(starts) ? point::eq : std::is_lt(starts) ? point::less : point::greater;
    seen[base] = kind == CalculusKind::point ? as_points : base;
  }
  return seen;
}

}  // namespace

Base seen_in(CalculusKind kind, Base allen_relation) { return all_seen_in(kind)[allen_relation]; }

Timeline random_timeline(Variable size, Random& random) {
  const std::int64_t places = 2 * std::int64_t{size};
  Timeline timeline(size);
  for (Interval& interval : timeline) {
    const std::int64_t one = random.below(places);
    const std::int64_t other = (one + 1 + random.below(places - 1)) % places;
    interval = {std::min(one, other), std::max(one, other)};
  }
  return timeline;
}

HiddenSolution hide_solution(const Calculus& calculus, Variable size, Random& random) {
  return [timeline = random_timeline(size, random), seen = all_seen_in(calculus.kind())](Edge edge) {
    return seen[allen::between(timeline[edge.from], timeline[edge.to])];
  };
}

}  // namespace maxqcn
