// Biconnected components share at most one variable, so their answers always fit together and their costs
// add up. Each is solved apart.
#include "solvers/auto/auto.hpp"

#include <algorithm>
#include <deque>

#include "solvers/auto/block_solver.hpp"
#include "triangulation/blocks.hpp"

namespace maxqcn {
namespace {

class Decomposition {
 public:
  explicit Decomposition(Search& search)
      : search_(search), whole_(search.objective()), upper_(whole_.constant), lower_(whole_.constant) {}

  void solve() {
    for (const std::vector<EdgeId>& pairs : biconnected_blocks(whole_.graph())) add_block(pairs);
    try {
      report();
      for (Part& part : parts_) part.solver->start();
      for (;;) {
        for (Part& part : parts_) {
          if (!part.solver->bounds().closed()) part.solver->play_round();
        }
      }
    } catch (const SearchOver&) {
      if (search_.bounds().witness()) search_.bounds().replace_witness(joined_scenario());
    }
  }

 private:
  struct Part {
    std::vector<Variable> variables;  // Increasing, so pairs keep their order and direction.
    std::optional<Cost> upper;
    Cost lower = 0;
    std::unique_ptr<BlockSolver> solver;
  };

  void add_block(const std::vector<EdgeId>& pairs) {
    if (pairs.size() == 1) {
      const PairCost& bridge = whole_.pairs[pairs[0]];
      const Relation best =
          bridge.terms.empty() ? whole_.calculus->universal() : bridge.terms.front().relation;
      bridges_.push_back({bridge.edge.from, bridge.edge.to, best.first()});
      return;
    }
    search_.poll();
    Part& part = parts_.emplace_back();
    std::vector<Variable>& variables = part.variables;
    for (const EdgeId pair : pairs) {
      variables.insert(variables.end(), {whole_.pairs[pair].edge.from, whole_.pairs[pair].edge.to});
    }
    std::ranges::sort(variables);
    variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
    const auto local = [&](Variable v) {
      return static_cast<Variable>(std::ranges::lower_bound(variables, v) - variables.begin());
    };
    Objective objective{whole_.calculus, static_cast<Variable>(variables.size()), {}, 0, whole_.hard_weight};
    for (const EdgeId pair : pairs) {
      const auto& [edge, terms] = whole_.pairs[pair];
      objective.pairs.push_back({{local(edge.from), local(edge.to)}, terms});
    }
    part.solver =
        std::make_unique<BlockSolver>(std::move(objective), search_, [this, &part] { update(part); });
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

  Search& search_;
  const Objective& whole_;
  Scenario bridges_;
  std::deque<Part> parts_;
  std::size_t answered_ = 0;
  Cost upper_, lower_;
};

}  // namespace

Solver auto_solver() {
  return {"auto",
          "the default: local search finds answers and SAT proves them least",
          "move or conflict",
          {},
          [](const Options&, Search& search) { Decomposition(search).solve(); }};
}

}  // namespace maxqcn
