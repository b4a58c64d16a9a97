// The parts' bounds are added up as they change. Joining their answers takes linear time, so it is only
// promised.
#include "solvers/auto/decomposition.hpp"

#include <algorithm>
#include <deque>

#include "solvers/auto/block_solver.hpp"
#include "solvers/auto/tuning.hpp"
#include "triangulation/blocks.hpp"

namespace maxqcn {
namespace {

// Some pairs, in increasing order, on variables of their own. `variables` gets their numbers in the whole;
// these increase too, so pairs keep their order and direction.
Objective part_of(const Objective& whole, const std::vector<EdgeId>& pairs, std::vector<Variable>& variables,
                  const Poll& poll) {
  for (const EdgeId pair : pairs)
    variables.insert(variables.end(), {whole.pairs[pair].edge.from, whole.pairs[pair].edge.to});
  std::ranges::stable_sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  const auto local = [&](Variable v) {
    return static_cast<Variable>(std::ranges::lower_bound(variables, v) - variables.begin());
  };
  Objective part{whole.calculus, static_cast<Variable>(variables.size()), {}, 0, whole.hard_weight};
  for (const EdgeId pair : pairs) {
    if (part.pairs.empty() || is_time_to_poll(part.pairs.size())) poll();
    const auto& [edge, terms] = whole.pairs[pair];
    part.pairs.push_back({{local(edge.from), local(edge.to)}, terms});
  }
  return part;
}

// The search's bounds share it, for as long as its answer is only promised.
class Decomposition : public std::enable_shared_from_this<Decomposition> {
 public:
  Decomposition(Search& search, std::optional<Objective> relaxed, std::optional<Knots> knots, Cost left_out)
      : search_(search),
        relaxed_(std::move(relaxed)),
        whole_(relaxed_ ? *relaxed_ : search.objective()),
        knots_(std::move(knots)),
        upper_(whole_.constant + left_out),
        lower_(whole_.constant) {}

  void solve() {
    const auto blocks = knots_ ? blocks_of_knots() : biconnected_blocks(whole_.graph());
    for (const std::vector<EdgeId>& pairs : blocks)
      add_block(pairs, blocks.size() <= auto_tuning::few_blocks ? auto_tuning::first_turn_among_few
                                                                : auto_tuning::first_turn_among_many);
    take_turns();
    if (search_.bounds().promised()) return search_.bounds().collect();
    if (answered_ < parts_.size()) return;
    CostedWitness answer = assembled();
    search_.bounds().offer(answer.cost, [&] { return std::move(answer.witness); });
  }

 private:
  struct Part {
    std::vector<Variable> variables;
    std::optional<Cost> upper;
    Cost lower = 0;
    std::unique_ptr<BlockSolver> solver;
  };

  void take_turns() {
    report();
    for (Part& part : parts_) part.solver->start();
    for (bool open = true; open;) {
      open = false;
      for (Part& part : parts_) {
        if (!part.solver->bounds().closed()) part.solver->play_round();
        open = open || !part.solver->bounds().closed();
      }
    }
  }

  std::vector<std::vector<EdgeId>> blocks_of_knots() const {
    std::vector<std::vector<EdgeId>> blocks;
    for (const std::vector<EdgeId>& knot : *knots_) {
      std::vector<Variable> variables;
      for (std::vector<EdgeId>& block :
           biconnected_blocks(part_of(whole_, knot, variables, search_.poller()).graph())) {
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
    Part& part = parts_.emplace_back();
    Objective objective = part_of(whole_, pairs, part.variables, search_.poller());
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

  void report() {
    if (answered_ == parts_.size())
      search_.bounds().promise(upper_, [self = shared_from_this()] { return self->assembled(); });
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

  CostedWitness assembled() const {
    if (!knots_) return {upper_, joined_scenario()};
    // A link that was left out, or that its knot gave up short of the optimum, can hold after all.
    Witness timeline = untangled(whole_, joined_scenario());
    return {recount(search_.network(), timeline).cost, std::move(timeline)};
  }

  Search& search_;
  std::optional<Objective> relaxed_;
  const Objective& whole_;
  std::optional<Knots> knots_;
  Scenario bridges_;
  std::deque<Part> parts_;
  std::size_t answered_ = 0;
  Cost upper_, lower_;
};

}  // namespace

void solve_parts(Search& search, std::optional<Knots> knots) {
  std::make_shared<Decomposition>(search, std::nullopt, std::move(knots), 0)->solve();
}

void solve_relaxed_parts(Search& search, Objective relaxed, Knots knots, Cost left_out) {
  std::make_shared<Decomposition>(search, std::move(relaxed), std::move(knots), left_out)->solve();
}

}  // namespace maxqcn
