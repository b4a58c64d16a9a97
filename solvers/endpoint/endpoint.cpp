// The paper's move puts one event's two endpoints anywhere in the order. Its ranges of positions with equal
// cost are the cells of a SlotTable.
#include "solvers/endpoint/endpoint.hpp"

#include <algorithm>
#include <deque>

#include "search/moves/endpoint_order.hpp"

namespace maxqcn {
namespace {

// The heaviest pair steers with at most this much, which leaves room under `most_guide` for hard constraints.
constexpr double heaviest_guide = 1024;
// A hard constraint steers as so many of the heaviest pairs: more than one move is likely to win by breaking
// it.
constexpr double hard_in_heaviest = 32;

// Exact, up to a common factor, unless the weights span more than 1 to `heaviest_guide`.
GuideScale exact_guides(const Objective& objective) {
  double heaviest = 0;
  for (const PairCost& pair : objective.pairs) {
    Cost soft = 0;
    for (const Term& term : pair.terms) soft += term.hard ? 0 : term.weight;
    heaviest = std::max(heaviest, static_cast<double>(soft));
  }
  if (heaviest == 0) return {1, 1};
  const double per_cost =
      std::min(1 / static_cast<double>(objective.weight_unit()), heaviest_guide / heaviest);
  return {per_cost, static_cast<Guide>(hard_in_heaviest * heaviest * per_cost)};
}

class EndpointSearch {
 public:
  EndpointSearch(const Options& options, Search& search)
      : only_violated_(options.is("visit", "violated")),
        count_changes_(options.is("count", "changes")),
        search_(search),
        graph_(search.objective().graph()),
        order_(search.objective(), exact_guides(search.objective()), search.random(), search.poller()),
        visits_(search.statistic("visits")),
        changes_(search.statistic("changes")) {
    order_.offer(search_.bounds());
  }

  // Figure 3, with FindMoves. The figure makes an event's place tabu at each visit, and section 4.2 only when
  // the event leaves it.
  [[noreturn]] void tabu(std::size_t length, bool entry_at_visit) {
    std::deque<std::pair<Variable, SlotCell>> tabu_list;
    const auto make_tabu = [&](Variable event) {
      tabu_list.emplace_back(event, order_.current());
      if (tabu_list.size() > length) tabu_list.pop_front();
    };
    std::vector<SlotCell> barred;
    for (Cost best = order_.cost();;) {
      sweep([&](Variable event, SlotTable& table) {
        best = std::min(best, order_.cost());
        if (entry_at_visit) make_tabu(event);
        barred.clear();
        for (const auto& [owner, cell] : tabu_list) {
          if (owner == event) barred.push_back(cell);
        }
        const Guide least_free = table.scan({no_ceiling, 0, barred});
        const SlotCell move = tabu_choice(table.cheap, barred, least_free, best);
        if (!entry_at_visit && !move.same_place(order_.current())) make_tabu(event);
        return move;
      });
    }
  }

  // Figure 4, with FindBestMoves.
  [[noreturn]] void random_restart(std::size_t max_restart) {
    for (std::size_t flat_sweeps = 0;;) {
      const Cost before = order_.cost();
      sweep([&](Variable /*event*/, SlotTable& table) { return best_move(table); });
      flat_sweeps = order_.cost() < before ? 0 : flat_sweeps + 1;
      if (flat_sweeps <= max_restart) continue;
      order_.randomise();
      order_.offer(search_.bounds());
      flat_sweeps = 0;
    }
  }

  // Section 4.1 and Figure 1. The paper only cites the rule for the weights, so that is a reconstruction.
  [[noreturn]] void weighting(std::size_t max_flats, std::size_t max_weights) {
    std::vector<Guide> weights(search_.objective().pairs.size(), 1);
    for (std::size_t flat_sweeps = 0, increases = 0;;) {
      flat_sweeps = weighted_sweep() ? 0 : flat_sweeps + 1;
      if (flat_sweeps <= max_flats) continue;
      flat_sweeps = 0;
      const bool decay = ++increases > max_weights;
      if (decay) increases = 0;
      for (EdgeId pair = 0; pair < weights.size(); ++pair) {
        const Guide before = weights[pair];
        if (order_.violates(pair) && before < most_guide) ++weights[pair];
        if (decay && weights[pair] > 1) --weights[pair];
        if (weights[pair] != before) order_.set_multiplier(pair, weights[pair]);
      }
    }
  }

 private:
  bool violates_something(Variable event) const {
    return std::ranges::any_of(graph_.neighbours(event),
                               [&](const Graph::Neighbour& other) { return order_.violates(other.edge); });
  }

  // Lifts each event in turn, and puts it in the cell that `choose(event, its table)` returns.
  template <class Choose>
  void sweep(Choose choose) {
    const Work work_before = search_.work();
    for (Variable event = 0; event < graph_.size(); ++event) {
      if (only_violated_ && !violates_something(event)) continue;
      if (count_changes_) {
        search_.poll();
      } else {
        search_.spend();
      }
      ++visits_;
      const SlotCell move = choose(event, order_.lift(event));
      if (!move.same_place(order_.current())) {
        if (count_changes_) search_.spend();
        ++changes_;
      }
      order_.put(move);
      order_.offer(search_.bounds());
    }
    // Otherwise a search that is stuck would never use up its work.
    if (search_.work() == work_before) search_.spend();
  }

  SlotCell best_move(SlotTable& table) {
    table.scan({order_.current().cost});
    return table.cheap[search_.random().below(table.cheap.size())];
  }

  // A free move that beats the best cost; else a tabu move that does (aspiration); else the best free move.
  SlotCell tabu_choice(std::vector<SlotCell>& moves, const std::vector<SlotCell>& barred, Guide least_free,
                       Cost best) {
    const SlotCell aspiration = *std::ranges::min_element(moves, {}, &SlotCell::cost);
    std::erase_if(moves, [&](const SlotCell& move) {
      return std::ranges::any_of(barred, [&](const SlotCell& cell) { return cell.same_place(move); });
    });
    if (moves.empty()) return aspiration;
    const SlotCell free_move = moves[search_.random().below(moves.size())];
    const auto beats_best = [&](const SlotCell& move) {
      return move.cost < order_.current().cost && order_.cost_with(order_.draw(move)) < best;
    };
    const bool aspires = aspiration.cost < least_free && beats_best(aspiration) && !beats_best(free_move);
    return aspires ? aspiration : free_move;
  }

  // True if the weighted cost fell.
  bool weighted_sweep() {
    bool improved = false;
    sweep([&](Variable event, SlotTable& table) {
      const SlotCell move = best_move(table);
      improved = improved || move.cost < order_.current().cost;
      // BestRealCost: a position that the weights pass over can still be the best answer yet.
      order_.ignore_multipliers();
      if (table.scan({order_.current().cost - 1}); !table.cheap.empty()) {
        const Interval cheapest = order_.draw(table.cheap.front());
        search_.bounds().offer(order_.cost_with(cheapest), [&] {
          Timeline timeline = order_.timeline();
          timeline[event] = cheapest;
          return timeline;
        });
      }
      return move;
    });
    return improved;
  }

  bool only_violated_, count_changes_;
  Search& search_;
  Graph graph_;
  EndpointOrder order_;
  double& visits_;
  double& changes_;
};

// A search's own options, then those that all three have.
std::vector<Option> with_sweep_options(std::vector<Option> options) {
  options.push_back(
      Option::choice("visit", "all|violated", "move every interval, or only those that violate something"));
  options.push_back(Option::choice("count", "visits|changes", "which visits to an interval count as a move"));
  return options;
}

}  // namespace

Solver endpoint_tabu_solver() {
  return {"endpoint-tabu",
          "TABU search with aspiration over endpoint orders; Allen only",
          "move",
          with_sweep_options(
              {Option::integer("length", 50, 1, 100'000, "length of the tabu list"),
               Option::choice("entry", "visit|change",
                              "an interval's place becomes tabu at each visit, or when it leaves")}),
          [](const Options& options, Search& search) {
            EndpointSearch(options, search).tabu(options.integer("length"), options.is("entry", "visit"));
          },
          require_intervals};
}

Solver endpoint_restart_solver() {
  return {"endpoint-restart",
          "descent with random restarts over endpoint orders; Allen only",
          "move",
          with_sweep_options({Option::integer("max-restart", 250, 0, 1'000'000'000,
                                              "sweeps without improvement before a restart")}),
          [](const Options& options, Search& search) {
            EndpointSearch(options, search).random_restart(options.integer("max-restart"));
          },
          require_intervals};
}

Solver endpoint_weighting_solver() {
  return {"endpoint-weighting",
          "constraint weighting over endpoint orders; Allen only",
          "move",
          with_sweep_options(
              {Option::integer("max-flats", 4, 0, 1'000'000'000,
                               "sweeps without improvement before weights rise"),
               Option::integer("max-weights", 10, 0, 1'000'000'000, "rises before all weights fall")}),
          [](const Options& options, Search& search) {
            EndpointSearch(options, search)
                .weighting(options.integer("max-flats"), options.integer("max-weights"));
          },
          require_intervals};
}

}  // namespace maxqcn
