// For a changed pair (i, j): row i &= R(i,j) composed with row j, and the same from j. With R(i,j) fixed,
// composition is a look-up on each 4-bit piece of a relation, which is a byte shuffle.
#include "qcn/closure.hpp"

#include <algorithm>
#include <bit>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "qcn/closure.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef MAXQCN_CLOSURE_KERNELS
#define MAXQCN_CLOSURE_KERNELS
namespace maxqcn {

constexpr std::size_t row_alignment = 32;  // Cells in the widest vector used.
// Reading the clock costs as much as several revisions, and so many of them still take only milliseconds.
constexpr unsigned revisions_per_poll = 4096;

// What the kernels of each SIMD target may do to a Closure.
struct ClosureKernels {
  using Cell = Closure::Cell;
  static const Calculus& calculus(const Closure& closure) { return *closure.calculus_; }
  static const Relation* row(const Closure& closure, std::size_t i) {
    return &closure.cells_[i * closure.stride_];
  }
  static std::size_t size(const Closure& closure) { return closure.size_; }
  static bool pop(Closure& closure, Cell& cell) { return closure.pop(cell); }
  static void shrink(Closure& closure, std::uint16_t i, std::size_t k, Relation after) {
    closure.shrink({i, static_cast<std::uint16_t>(k)}, row(closure, i)[k], after);
  }

  static bool fail(Closure& closure, Variable i, Variable j, std::size_t k) {
    closure.failed_ = {i, j, static_cast<Variable>(k)};
    return false;
  }

  static bool revise_plain(Closure& closure, std::uint16_t i, std::uint16_t j) {
    const Relation* target = row(closure, i);
    const Relation* source = row(closure, j);
    const Relation left = target[j];
    for (std::size_t k = 0; k < size(closure); ++k) {
      if (source[k].empty()) continue;
      const Relation after = target[k] & calculus(closure).compose(left, source[k]);
      if (after == target[k]) continue;
      if (after.empty()) return fail(closure, i, j, k);
      shrink(closure, i, k, after);
    }
    return true;
  }

  static bool propagate_plain(Closure& closure) {
    for (Cell cell{}; pop(closure, cell);) {
      if (!revise_plain(closure, cell.i, cell.j) || !revise_plain(closure, cell.j, cell.i)) return false;
    }
    return true;
  }
};

inline bool Closure::pop(Cell& cell) {
  while (queued_sizes_ != 0) {
    const auto size = static_cast<unsigned>(std::countr_zero(queued_sizes_));
    cell = queue_[size].back();
    queue_[size].pop_back();
    if (queue_[size].empty()) queued_sizes_ &= ~(1U << size);
    if (at(cell.i, cell.j).size() != size) continue;  // Stale.
    if (++revisions_ % revisions_per_poll == 0 && poll_) poll_();
    return true;
  }
  return false;
}

}  // namespace maxqcn
#endif

HWY_BEFORE_NAMESPACE();
namespace maxqcn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR
bool propagate_vectorised(Closure& closure) { return ClosureKernels::propagate_plain(closure); }
#else
HWY_INLINE bool revise(Closure& closure, std::uint16_t i, std::uint16_t j) {
  const hn::CappedTag<std::uint16_t, row_alignment> cells;
  const hn::Repartition<std::uint8_t, decltype(cells)> bytes;
  const Relation* target = ClosureKernels::row(closure, i);
  const Relation* source = ClosureKernels::row(closure, j);
  const auto tables = ClosureKernels::calculus(closure).shuffle_tables(target[j]);
  const auto table = [&](std::size_t piece, std::size_t byte) HWY_ATTR {
    return hn::Or(hn::LoadDup128(bytes, tables[0]->bytes[piece][byte].data()),
                  hn::LoadDup128(bytes, tables[1]->bytes[piece][byte].data()));
  };
  const auto low0 = table(0, 0), low1 = table(1, 0), low2 = table(2, 0), low3 = table(3, 0);
  const auto high0 = table(0, 1), high1 = table(1, 1), high2 = table(2, 1), high3 = table(3, 1);
  const auto nibble = hn::Set(cells, 15);

  for (std::size_t k = 0; k < ClosureKernels::size(closure); k += hn::Lanes(cells)) {
    const auto right = hn::LoadU(cells, reinterpret_cast<const std::uint16_t*>(source + k));
    const auto before = hn::LoadU(cells, reinterpret_cast<const std::uint16_t*>(target + k));
    // Each index has a zero high byte, which looks up the empty relation.
    const auto piece0 = hn::And(right, nibble);
    const auto piece1 = hn::And(hn::ShiftRight<4>(right), nibble);
    const auto piece2 = hn::And(hn::ShiftRight<8>(right), nibble);
    const auto piece3 = hn::ShiftRight<12>(right);
    const auto low = hn::Or(hn::Or(hn::TableLookupBytes(low0, piece0), hn::TableLookupBytes(low1, piece1)),
                            hn::Or(hn::TableLookupBytes(low2, piece2), hn::TableLookupBytes(low3, piece3)));
    const auto high =
        hn::Or(hn::Or(hn::TableLookupBytes(high0, piece0), hn::TableLookupBytes(high1, piece1)),
               hn::Or(hn::TableLookupBytes(high2, piece2), hn::TableLookupBytes(high3, piece3)));
    const auto after = hn::And(before, hn::Or(low, hn::ShiftLeft<8>(high)));
    const auto no_edge = hn::Eq(right, hn::Zero(cells));
    const auto changed = hn::AndNot(no_edge, hn::Ne(after, before));
    if (hn::AllFalse(cells, changed)) continue;

    std::array<std::uint16_t, row_alignment> results;
    hn::StoreU(after, cells, results.data());
    std::uint64_t lanes = 0;
    hn::StoreMaskBits(cells, changed, reinterpret_cast<std::uint8_t*>(&lanes));
    for (; lanes != 0; lanes &= lanes - 1) {
      const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
      if (results[lane] == 0) return ClosureKernels::fail(closure, i, j, k + lane);
      ClosureKernels::shrink(closure, i, k + lane, Relation::from_bits(results[lane]));
    }
  }
  return true;
}

bool propagate_vectorised(Closure& closure) {
  for (ClosureKernels::Cell cell{}; ClosureKernels::pop(closure, cell);) {
    if (!revise(closure, cell.i, cell.j) || !revise(closure, cell.j, cell.i)) return false;
  }
  return true;
}
#endif

}  // namespace maxqcn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace maxqcn {

HWY_EXPORT(propagate_vectorised);

Closure::Closure(const Calculus& calculus, Variable size, Kernel kernel, Relation initial)
    : calculus_(&calculus),
      size_(size),
      stride_((size + row_alignment - 1) / row_alignment * row_alignment),
      kernel_(kernel) {
  if (size > limits::matrix_variables) {
    throw UserError("closure keeps a table of all pairs, so it takes at most " +
                    count_of(limits::matrix_variables, "variable") + ", not " + std::to_string(size));
  }
  cells_.resize(size * stride_);
  for (Variable i = 0; i < size; ++i) {
    std::fill_n(&cells_[i * stride_], size, initial);
    cells_[i * stride_ + i] = Relation();
  }
}

Closure::Closure(const Calculus& calculus, Variable size, Kernel kernel)
    : Closure(calculus, size, kernel, calculus.universal()) {}

Closure::Closure(const Calculus& calculus, const Graph& graph, Kernel kernel)
    : Closure(calculus, graph.size(), kernel, Relation()) {
  for (const auto [i, j] : graph.edges())
    cells_[i * stride_ + j] = cells_[j * stride_ + i] = calculus.universal();
}

bool Closure::narrow(Variable i, Variable j, Relation relation) {
  assert(i < size_ && j < size_);
  const Relation before = at(i, j);
  assert(!before.empty() && "the pair must be an edge");
  const Relation after = before & relation;
  if (after.empty()) return false;
  if (after != before) shrink({static_cast<std::uint16_t>(i), static_cast<std::uint16_t>(j)}, before, after);
  return true;
}

bool Closure::propagate() {
  if (kernel_ == Kernel::plain) return ClosureKernels::propagate_plain(*this);
  return HWY_DYNAMIC_DISPATCH(propagate_vectorised)(*this);
}

void Closure::clear_queue() {
  for (; queued_sizes_ != 0; queued_sizes_ &= queued_sizes_ - 1) {
    queue_[static_cast<std::size_t>(std::countr_zero(queued_sizes_))].clear();
  }
}

void Closure::undo(Mark mark) {
  assert(recording_ && mark <= trail_.size());
  clear_queue();
  for (; trail_.size() > mark; trail_.pop_back()) store(trail_.back().cell, trail_.back().before);
}

bool close_network(const Network& network, Closure& closure) {
  for (const Constraint& c : network.constraints) {
    if (c.relation == network.calculus->universal()) continue;
    const bool possible = c.from == c.to ? c.relation.contains(network.calculus->identity())
                                         : closure.narrow(c.from, c.to, c.relation);
    if (!possible) return false;
  }
  return closure.propagate();
}

}  // namespace maxqcn
#endif
