// Where most pairs are linked, nearly every wish is settled by those before it. So all that the granted
// orders imply is kept in rows of bits, and such a wish takes a few look-ups.
#include <bit>
#include <cassert>

#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/orders.hpp"

namespace maxqcn {
namespace {

class ImpliedOrders {
 public:
  ImpliedOrders(Variable endpoints, Search& search)
      : search_(search),
        size_(endpoints),
        words_((size_ + word_bits - 1) / word_bits),
        bits_(2 * size_ * words_) {
    for (Variable p = 0; p < size_; ++p) bits_[row(p, false) + p / word_bits] = Word{1} << (p % word_bits);
  }

  bool implies(Edge arc, bool strict) const {
    return (bits_[row(arc.from, strict) + arc.to / word_bits] >> (arc.to % word_bits) & 1U) != 0;
  }

  void add(Edge arc, bool strict) {
    assert(!implies({arc.to, arc.from}, !strict));
    if (implies(arc, strict)) return;
    std::size_t changed = 0;
    for (Variable p = 0; p < size_; ++p) {
      if (!implies({p, arc.from}, false)) continue;
      const bool before = strict || implies({p, arc.from}, true);
      if (implies({p, arc.to}, before)) continue;
      unite(row(p, false), row(arc.to, false));
      unite(row(p, true), row(arc.to, !before));
      ++changed;
    }
    search_.exert(size_ + 2 * changed * words_);
  }

  // An endpoint that is before another, or may be, has more that follow it.
  Places places() const {
    Places places(size_);
    for (Variable p = 0; p < size_; ++p) {
      for (std::size_t word = 0; word < words_; ++word)
        places[p] -= std::popcount(bits_[row(p, false) + word]);
    }
    return ranked(places);
  }

 private:
  using Word = std::uint64_t;
  static constexpr std::size_t word_bits = 64;

  // Where the endpoints start that `p` is before, or else not after.
  std::size_t row(Variable p, bool strict) const { return (2 * std::size_t{p} + (strict ? 1 : 0)) * words_; }
  void unite(std::size_t target, std::size_t source) {
    for (std::size_t word = 0; word < words_; ++word) bits_[target + word] |= bits_[source + word];
  }

  Search& search_;
  std::size_t size_, words_;
  std::vector<Word> bits_;
};

}  // namespace

// Each order of a convex relation can be allowed and still not all together, so the pair's relations are
// narrowed by all four comparisons first. Any that is left can be had.
Draft build_dense_timeline(const Objective& objective, const std::vector<Wish>& wishes, Search& search) {
  const Endpoints& endpoints = Endpoints::of(*objective.calculus);
  const OrderTable& orders = OrderTable::of(*objective.calculus);
  ImpliedOrders implied(endpoints.per_variable() * objective.size, search);
  for (const Edge arc : endpoints.inner_arcs(objective.size)) implied.add(arc, true);
  for (std::size_t i = 0; i < wishes.size(); ++i) {
    search.poll_now_and_then(i);
    const Edge pair = objective.pairs[wishes[i].pair].edge;
    Relation possible = wishes[i].relation;
    for (const Endpoints::Comparison& comparison : endpoints.comparisons()) {
      for (const bool reversed : {false, true}) {
        for (const bool strict : {false, true}) {
          const Order order{comparison, reversed, strict};
          if (implied.implies(order.on(endpoints, pair), strict)) possible &= order.relation();
        }
      }
    }
    if (possible.empty()) continue;
    for (const Order& order : orders[wishes[i].relation])
      implied.add(order.on(endpoints, pair), order.strict);
  }
  return draft_at(objective, implied.places());
}

}  // namespace maxqcn
