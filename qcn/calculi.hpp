// The built-in calculi. Their composition tables are derived from axioms.
#pragma once

#include <array>
#include <string_view>

#include "qcn/calculus.hpp"

namespace maxqcn {

const CalculusPtr& allen_calculus();
const CalculusPtr& rcc8_calculus();
const CalculusPtr& rcc5_calculus();
const CalculusPtr& point_calculus();

/// In the order that recognition prefers them.
std::array<CalculusPtr, 4> built_in_calculi();

/// Null if there is none of that name.
CalculusPtr find_built_in_calculus(std::string_view name);

namespace rcc8 {
enum : Base { eq, dc, ec, po, tpp, ntpp, tppi, ntppi };
}
namespace rcc5 {
enum : Base { eq, dr, po, pp, ppi };
}
namespace point {
enum : Base { eq, less, greater };

constexpr Base between(std::int64_t x, std::int64_t y) { return x < y ? less : x > y ? greater : eq; }
}  // namespace point

template <class... Bases>
constexpr Relation relation_of(Bases... bases) {
  return (Relation::of(bases) | ...);
}

}  // namespace maxqcn
