// The annealer's move, at zero temperature.
#include "solvers/auto/descent.hpp"

#include "search/moves/endpoint_order.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

void move_to_best_place(EndpointOrder& order, Variable variable, Random& random) {
  SlotTable& table = order.lift(variable);
  table.scan({order.current().cost});
  order.put(table.cheap[random.below(table.cheap.size())]);
}

}  // namespace

void descend(Search& search) {
  const std::optional<Witness>& best = search.bounds().witness();
  const Timeline* start = best ? std::get_if<Timeline>(&*best) : nullptr;
  if (start == nullptr) return;
  const Objective& objective = search.objective();
  EndpointOrder order(objective, mean_weight_guides(objective), search.random(), search.poller());
  order.reset(*start);
  for (int idle = 0; idle < auto_tuning::most_idle_sweeps;) {
    std::vector<bool> moved(objective.size);
    for (EdgeId pair = 0; pair < objective.pairs.size(); ++pair) {
      for (const Variable end : {objective.pairs[pair].edge.from, objective.pairs[pair].edge.to}) {
        if (moved[end] || !order.violates(pair)) continue;
        moved[end] = true;
        search.spend();
        move_to_best_place(order, end, search.random());
      }
    }
    idle = order.cost() < search.bounds().upper() ? 0 : idle + 1;
    order.offer(search.bounds());
  }
}

}  // namespace maxqcn
