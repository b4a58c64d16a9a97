// Closure for a few intervals whose pairs are only ever fixed to single relations. All that is then known is
// a partial order of the endpoints, which fits in one word for each. Fixing a pair is one pass over those
// words, with no queue and no composition table.
//
// It gives the relations that Closure gives on any chordal graph, because both are exact here: each leaves a
// pair just the base relations that it has in some solution. The tests hold the two against each other.
#pragma once

#include <array>
#include <cassert>
#include <cstdint>

#include "qcn/graph.hpp"
#include "qcn/relation.hpp"

namespace maxqcn {

class EndpointClosure {
 public:
  /// A set of endpoints. Interval v starts at endpoint 2v and ends at 2v + 1.
  using Endpoints = std::uint64_t;
  static constexpr Variable most_intervals = 32;
  using Rows = std::array<Endpoints, 2 * most_intervals>;

  /// For the best SIMD target. They are looked up once, since a call takes only some tens of nanoseconds.
  struct Kernels {
    void (*fix)(Endpoints* rows, unsigned count, unsigned x, unsigned y, Base base);
    void (*close)(Endpoints* rows, unsigned count);
  };

  explicit EndpointClosure(Variable size);

  /// Back to universal relations.
  void clear() { not_before_ = unrelated_; }
  Relation at(Edge pair) const {
    return relations[comparisons(pair.from, pair.to) | comparisons(pair.to, pair.from) << 4U];
  }
  /// Fixes a pair to a member of `at(pair)`, and closes.
  void fix(Edge pair, Base base) {
    assert(at(pair).contains(base));
    kernels_.fix(not_before_.data(), 2 * size_, 2 * pair.from, 2 * pair.to, base);
    assert(at(pair) == Relation::of(base));
  }

  /// Fixes a pair, but leaves the consequences to `close`. That is faster for many pairs at once. They must
  /// be consistent together.
  void fix_unclosed(Edge pair, Base base) {
    const unsigned known = comparisons_of[base];
    add_comparisons(pair.from, pair.to, known % 16);
    add_comparisons(pair.to, pair.from, known / 16);
  }
  void close() { kernels_.close(not_before_.data(), 2 * size_); }

 private:
  /// Four bits: which of y's two endpoints are known not to be before x's start, and which before x's end.
  unsigned comparisons(Variable x, Variable y) const {
    const auto from = [&](Variable endpoint) {
      return static_cast<unsigned>(not_before_[endpoint] >> 2 * y) % 4;
    };
    return from(2 * x) | from(2 * x + 1) << 2U;
  }
  void add_comparisons(Variable x, Variable y, Endpoints four_bits) {
    not_before_[2 * x] |= four_bits % 4 << 2 * y;
    not_before_[2 * x + 1] |= four_bits / 4 << 2 * y;
  }

  /// For each base relation, its `comparisons` from x to y, and above them those from y to x.
  static const std::array<std::uint8_t, 16> comparisons_of;
  /// The other way round: the base relations that agree with what is known.
  static const std::array<Relation, 256> relations;

  /// For each endpoint, those known to be at the same place or later. Only "before" and "equal" are ever
  /// added, so one that is not known to be equal is known to be later.
  alignas(64) Rows not_before_{};
  Rows unrelated_{};
  Variable size_;
  Kernels kernels_;
};

}  // namespace maxqcn
