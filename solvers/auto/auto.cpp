// Biconnected components share at most one variable, so their answers always fit together and their costs
// add up. Each is solved apart.
#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <deque>

#include "solvers/auto/block_solver.hpp"
#include "solvers/auto/knots.hpp"
#include "triangulation/blocks.hpp"

namespace maxqcn {
namespace {

// Some pairs, in increasing order, on variables of their own. `variables` gets their numbers in the whole;
// these increase too, so pairs keep their order and direction.
Objective part_of(const Objective& whole, const std::vector<EdgeId>& pairs,
                  std::vector<Variable>& variables) {
  for (const EdgeId pair : pairs)
    variables.insert(variables.end(), {whole.pairs[pair].edge.from, whole.pairs[pair].edge.to});
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  const auto local = [&](Variable v) {
    return static_cast<Variable>(std::ranges::lower_bound(variables, v) - variables.begin());
  };
  Objective part{whole.calculus, static_cast<Variable>(variables.size()), {}, 0, whole.hard_weight};
  for (const EdgeId pair : pairs) {
    const auto& [edge, terms] = whole.pairs[pair];
    part.pairs.push_back({{local(edge.from), local(edge.to)}, terms});
  }
  return part;
}

class Decomposition {
 public:
  Decomposition(Search& search, Variable least_for_knots)
      : search_(search),
        whole_(search.objective()),
        by_knots_(whole_.calculus->kind() == CalculusKind::allen && whole_.size >= least_for_knots),
        upper_(whole_.constant),
        lower_(whole_.constant) {}

  void solve() {
    const auto blocks = by_knots_ ? blocks_of_knots() : biconnected_blocks(whole_.graph());
    // Among many blocks most are easy, and a long first turn for each would be wasted.
    constexpr std::size_t few_blocks = 100;
    for (const std::vector<EdgeId>& pairs : blocks) add_block(pairs, blocks.size() <= few_blocks ? 500 : 30);
    try {
      report();
      for (Part& part : parts_) part.solver->start();
      for (;;) {
        for (Part& part : parts_) {
          if (!part.solver->bounds().closed()) part.solver->play_round();
        }
      }
    } catch (const SearchOver&) {
      if (search_.bounds().witness()) deliver();
    }
  }

 private:
  struct Part {
    std::vector<Variable> variables;
    std::optional<Cost> upper;
    Cost lower = 0;
    std::unique_ptr<BlockSolver> solver;
  };

  std::vector<std::vector<EdgeId>> blocks_of_knots() const {
    std::vector<std::vector<EdgeId>> blocks;
    for (const std::vector<EdgeId>& knot : find_knots(whole_)) {
      std::vector<Variable> variables;
      for (std::vector<EdgeId>& block : biconnected_blocks(part_of(whole_, knot, variables).graph())) {
        for (EdgeId& pair : block) pair = knot[pair];
        blocks.push_back(std::move(block));
      }
    }
    return blocks;
  }

  void add_block(const std::vector<EdgeId>& pairs, Work first_turn) {
    if (pairs.size() == 1) {
      const PairCost& bridge = whole_.pairs[pairs[0]];
      const Relation best =
          bridge.terms.empty() ? whole_.calculus->universal() : bridge.terms.front().relation;
      bridges_.push_back({bridge.edge.from, bridge.edge.to, best.first()});
      return;
    }
    search_.poll();
    Part& part = parts_.emplace_back();
    Objective objective = part_of(whole_, pairs, part.variables);
    part.solver = std::make_unique<BlockSolver>(std::move(objective), first_turn, search_,
                                                [this, &part] { update(part); });
  }

  void update(Part& part) {
    const Bounds& bounds = part.solver->bounds();
    if (bounds.witness()) {
      answered_ += part.upper ? 0U : 1U;
      upper_ += bounds.upper() - part.upper.value_or(0);
      part.upper = bounds.upper();
    }
    lower_ += bounds.lower() - part.lower;
    part.lower = bounds.lower();
    report();
  }

  // Joining the blocks' answers takes linear time, so it waits for the end.
  void report() {
    if (answered_ == parts_.size()) search_.bounds().offer(upper_, [] { return Scenario(); });
    search_.bounds().prove(lower_);
  }

  Scenario joined_scenario() const {
    Scenario joined = bridges_;
    for (const Part& part : parts_) {
      for (const auto& [from, to, base] : part.solver->scenario()) {
        joined.push_back({part.variables[from], part.variables[to], base});
      }
    }
    std::ranges::sort(joined, {}, [](const ScenarioEdge& edge) { return Edge{edge.from, edge.to}; });
    return joined;
  }

  void deliver() {
    if (!by_knots_) return search_.bounds().replace_witness(joined_scenario());
    Timeline timeline = untangled(whole_, joined_scenario());
    search_.bounds().replace_witness(timeline);
    // Short of the optimum, a link that its knot gave up can hold after all.
    search_.bounds().offer(recount(search_.network(), timeline).cost, [&] { return std::move(timeline); });
  }

  Search& search_;
  const Objective& whole_;
  bool by_knots_;
  Scenario bridges_;
  std::deque<Part> parts_;
  std::size_t answered_ = 0;
  Cost upper_, lower_;
};

}  // namespace

void solve_in_parts(Search& search, Variable least_for_knots) {
  Decomposition(search, least_for_knots).solve();
}

Solver auto_solver() {
  return {"auto",
          "the default: local search finds answers and SAT proves them least",
          "move or conflict",
          {},
          [](const Options&, Search& search) { solve_in_parts(search); }};
}

}  // namespace maxqcn
