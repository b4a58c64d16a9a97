// What the program refuses to take on. docs/formats.md states these limits for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace maxqcn::limits {

inline constexpr std::size_t base_relations = 16;
inline constexpr std::size_t variables = 10'000'000;
inline constexpr std::size_t constraints = 50'000'000;
inline constexpr std::size_t file_bytes = 2'000'000'000;
inline constexpr std::size_t nesting = 200;
inline constexpr int weight_decimals = 9;
inline constexpr std::int64_t total_weight = std::int64_t{1} << 62;

/// Closure, and the solvers built on it, keep a cell for every pair of variables.
inline constexpr std::size_t matrix_variables = 10'000;
/// Without the patchwork property every triangle counts, and just checking an answer takes cubic time.
inline constexpr std::size_t variables_without_patchwork = 1000;
inline constexpr std::size_t chordal_edges = 20'000'000;
/// A clause costs the SAT solver about 100 bytes.
inline constexpr std::size_t clauses = 40'000'000;
/// Of the formula that `--proof` writes. A term takes about 12 bytes.
inline constexpr std::size_t formula_terms = 200'000'000;

}  // namespace maxqcn::limits
