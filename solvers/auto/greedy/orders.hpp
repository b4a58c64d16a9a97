// Relations between points or intervals as arcs between their endpoints, for peeling and the timeline
// builder.
#pragma once

#include <algorithm>
#include <vector>

#include "qcn/timeline.hpp"
#include "search/memo.hpp"

namespace maxqcn {

/// One endpoint of a pair is not after another, or if strict, before it.
struct Order {
  Endpoints::Comparison comparison;
  bool reversed = false, strict = false;

  Relation relation() const {
    const Relation forward = reversed ? comparison.at_least : comparison.at_most;
    return strict ? forward - (comparison.at_most & comparison.at_least) : forward;
  }
  Edge on(const Endpoints& endpoints, Edge pair) const {
    const Edge ends = endpoints.compared(pair, comparison);
    return reversed ? Edge{ends.to, ends.from} : ends;
  }
};

/// The fewest orders that make up each convex relation. "Before" needs one of its four.
class OrderTable {
 public:
  explicit OrderTable(const Calculus& calculus)
      : universal_(calculus.universal()), numbers_(universal_.bits() + 1) {
    std::vector<Order> all;
    for (const Endpoints::Comparison& comparison : Endpoints::of(calculus).comparisons()) {
      for (const bool reversed : {false, true})
        all.insert(all.end(), {{comparison, reversed, false}, {comparison, reversed, true}});
    }
    std::vector<Relation> convex{universal_};
    for (std::size_t i = 0; i < convex.size(); ++i) {
      numbers_[convex[i].bits()] = static_cast<std::uint8_t>(i);
      orders_.push_back(fewest(all, convex[i]));
      for (const Order& order : all) {
        const Relation narrower = convex[i] & order.relation();
        if (!narrower.empty() && std::ranges::count(convex, narrower) == 0) convex.push_back(narrower);
      }
    }
  }

  static const OrderTable& of(const Calculus& calculus) {
    static Memo<CalculusKind, OrderTable> memo;
    return memo.get(calculus.kind(), [&] { return OrderTable(calculus); });
  }
  /// None for a relation that is not convex.
  const std::vector<Order>& operator[](Relation relation) const { return orders_[numbers_[relation.bits()]]; }

 private:
  std::vector<Order> fewest(std::vector<Order> orders, Relation convex) const {
    std::erase_if(orders, [&](const Order& order) { return !convex.subset_of(order.relation()); });
    for (std::size_t i = orders.size(); i-- > 0;) {
      Relation others = universal_;
      for (std::size_t j = 0; j < orders.size(); ++j) others &= j == i ? others : orders[j].relation();
      if (others == convex) orders.erase(orders.begin() + static_cast<std::ptrdiff_t>(i));
    }
    return orders;
  }

  Relation universal_;
  std::vector<std::uint8_t> numbers_;
  std::vector<std::vector<Order>> orders_;
};

}  // namespace maxqcn
