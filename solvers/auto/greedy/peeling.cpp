// Lays out a long timeline in nearly linear time, however tangled it is. Each strongly connected component of
// the endpoints loses its least trusted wishes, a larger share each time, until it has come apart.
#include <algorithm>

#include "qcn/predicates.hpp"
#include "solvers/auto/greedy/builders.hpp"
#include "solvers/auto/greedy/orders.hpp"
#include "solvers/auto/greedy/tuning.hpp"
#include "triangulation/strong_components.hpp"

namespace maxqcn {
namespace {

class Peeling {
 public:
  Peeling(const Objective& objective, const std::vector<Wish>& wishes, Search& search)
      : search_(search), dropped_(wishes.size() + 1) {
    const Endpoints& endpoints = Endpoints::of(*objective.calculus);
    const Predicates& predicates = Predicates::of(*objective.calculus);
    const OrderTable& orders = OrderTable::of(*objective.calculus);
    count_ = endpoints.per_variable() * objective.size;
    for (const Edge arc : endpoints.inner_arcs(objective.size)) arcs_.push_back({arc, no_wish, true});
    for (std::uint32_t i = 0; i < wishes.size(); ++i) {
      search.poll_now_and_then(i);
      if (wishes[i].trust < 0) continue;
      for (const Order& order : orders[predicates.hull(wishes[i].relation)])
        arcs_.push_back({order.on(endpoints, objective.pairs[wishes[i].pair].edge), i + 1, order.strict});
    }
  }

  Places places() {
    std::vector<Arc> tangled = arcs_;
    for (double share = greedy_tuning::first_peeled_share; !tangled.empty();) {
      peel(tangled, share);
      share = std::min(2 * share, greedy_tuning::most_peeled_share);
    }
    std::erase_if(arcs_, [&](const Arc& arc) { return dropped_[arc.wish]; });
    const std::vector<Variable> component = components_of(arcs_);
    std::vector<Edge> between;
    for (const Arc& arc : arcs_) {
      if (component[arc.ends.from] != component[arc.ends.to]) between.push_back(arc.ends);
    }
    return places_in_order(component, std::move(between));
  }

 private:
  static constexpr std::uint32_t no_wish = 0;
  struct Arc {
    Edge ends;
    std::uint32_t wish;  // From 1, the most trusted first.
    bool strict;
  };

  std::vector<Variable> components_of(const std::vector<Arc>& arcs) {
    search_.poll();
    search_.exert(greedy_tuning::effort_of_push * (count_ + arcs.size()));
    std::vector<Edge> ends(arcs.size());
    std::ranges::transform(arcs, ends.begin(), &Arc::ends);
    return strong_components(count_, ends);
  }

  // Keeps only the arcs that may still lie on a cycle with a strict one.
  void peel(std::vector<Arc>& arcs, double share) {
    const std::vector<Variable> component = components_of(arcs);
    std::erase_if(arcs, [&](const Arc& arc) { return component[arc.ends.from] != component[arc.ends.to]; });
    std::vector<bool> knotted(count_);
    for (const Arc& arc : arcs) {
      if (arc.strict) knotted[component[arc.ends.from]] = true;
    }
    std::erase_if(arcs, [&](const Arc& arc) { return !knotted[component[arc.ends.from]]; });
    std::vector<double> to_drop(count_);
    for (const Arc& arc : arcs) to_drop[component[arc.ends.from]] += share;
    for (auto arc = arcs.rbegin(); arc != arcs.rend() && arc->wish != no_wish; ++arc) {
      if (to_drop[component[arc->ends.from]]-- > 0) dropped_[arc->wish] = true;
    }
    std::erase_if(arcs, [&](const Arc& arc) { return dropped_[arc.wish]; });
  }

  Search& search_;
  Variable count_ = 0;
  std::vector<Arc> arcs_;
  std::vector<bool> dropped_;  // By wish.
};

}  // namespace

Places peeled_places(const Objective& objective, const std::vector<Wish>& wishes, Search& search) {
  return Peeling(objective, wishes, search).places();
}

}  // namespace maxqcn
