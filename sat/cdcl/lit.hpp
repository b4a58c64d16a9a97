// Literals as array indices.
#pragma once

#include <cstdint>
#include <span>

namespace maxqcn::cdcl {

using Var = std::uint32_t;
using Level = std::uint32_t;

/// Twice the variable, and one more when negated.
enum class Lit : std::uint32_t { none = ~0U };
using Lits = std::span<const Lit>;

constexpr std::uint32_t code(Lit lit) { return static_cast<std::uint32_t>(lit); }
constexpr Var var(Lit lit) { return code(lit) / 2; }
constexpr Lit positive(Var variable) { return Lit{2 * variable}; }
constexpr Lit operator~(Lit lit) { return Lit{code(lit) ^ 1U}; }
/// Whichever of the first two is not `one`.
constexpr Lit other_of(Lit first, Lit second, Lit one) { return Lit{code(first) ^ code(second) ^ code(one)}; }

enum class Truth : std::int8_t { no = -1, open = 0, yes = 1 };

/// By one test, where the plain form needs three.
constexpr bool one_false_and_none_true(Truth a, Truth b) {
  return static_cast<int>(a) + static_cast<int>(b) < 0;
}

}  // namespace maxqcn::cdcl
