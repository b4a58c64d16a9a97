// The parts' bounds are added up as they change. Joining their answers takes linear time, so it is only
// promised.
#include "solvers/auto/decomposition.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "proof/certificate.hpp"
#include "solvers/auto/block_solver.hpp"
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
  Decomposition(Search& search, bool of_knots)
      : search_(search),
        whole_(search.objective()),
        of_knots_(of_knots),
        upper_(whole_.constant),
        lower_(upper_) {}

  void add_block(const std::vector<EdgeId>& pairs) {
    if (pairs.size() == 1) {
      const PairCost& bridge = whole_.pairs[pairs[0]];
      const Relation best =
          bridge.terms.empty() ? whole_.calculus->universal() : bridge.terms.front().relation;
      bridges_.push_back({bridge.edge.from, bridge.edge.to, best.first()});
      return;
    }
    Part& part = parts_.emplace_back();
    part.objective = part_of(whole_, pairs, part.variables, search_.poller());
    part.bounds.emplace(part.objective, [this, &part] { update(part); });
  }

  void make_first_drafts() {
    report();
    for (Part& part : parts_) {
      part.solver = std::make_unique<BlockSolver>(part.objective, search_, *part.bounds);
      part.solver->start();
    }
  }

  // A part whose first draft costs nothing needs none.
  void attach_proofs(const StartProofs& start_proofs) {
    std::vector<proof::Block> blocks;
    for (const Part& part : parts_) {
      if (!part.bounds->closed()) blocks.push_back({part.objective, part.variables, {}});
    }
    proof::Certificate& certificate = start_proofs(std::move(blocks));
    std::size_t attached = 0;
    for (Part& part : parts_) {
      if (part.bounds->closed()) continue;
      part.proof = &certificate.block(attached++);
      part.solver->write_to(*part.proof);
    }
  }

  void solve() {
    for (bool open = true; std::exchange(open, false);) {
      for (Part& part : parts_) {
        if (part.solver) part.solver->play_round();
        if (part.bounds->closed()) part.solver.reset();
        if (!part.solver && part.proof != nullptr) part.proof->settle();
        open = open || part.solver;
      }
    }
  }

 private:
  struct Part {
    std::vector<Variable> variables;
    Objective objective;
    std::optional<Bounds> bounds;
    std::unique_ptr<BlockSolver> solver;  // Freed when the bounds meet.
    std::optional<Cost> upper;            // As counted in the totals.
    Cost lower = 0;
    proof::BlockProof* proof = nullptr;
  };

  void update(Part& part) {
    const Bounds& bounds = *part.bounds;
    if (bounds.answered()) {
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

  // In a built-in calculus the pairs' own relations are enough. In another, each part gives its chordal
  // scenario.
  Scenario joined_scenario() const {
    Scenario joined = bridges_;
    for (const Part& part : parts_) {
      const Witness& witness = *part.bounds->witness();
      const Scenario scenario =
          whole_.calculus->closure_decides()
              ? part.objective.sparse_scenario(part.objective.relations_in(witness)).edges
              : std::get<Scenario>(witness);
      for (const auto& [from, to, base] : scenario)
        joined.push_back({part.variables[from], part.variables[to], base});
    }
    std::ranges::sort(joined, {}, [](const ScenarioEdge& edge) { return Edge{edge.from, edge.to}; });
    return joined;
  }

  CostedWitness assembled() const {
    if (!whole_.calculus->closure_decides()) return {upper_, joined_scenario()};
    if (!of_knots_) return {upper_, SparseScenario{joined_scenario()}};
    // A link that its knot gave up short of the optimum can hold after all.
    Witness witness = untangled(whole_, joined_scenario());
    return {whole_.cost_of(whole_.relations_in(witness)), std::move(witness)};
  }

  Search& search_;
  const Objective& whole_;
  bool of_knots_;
  Scenario bridges_;
  std::deque<Part> parts_;
  std::size_t answered_ = 0;
  Cost upper_, lower_;
};

std::vector<std::vector<EdgeId>> blocks_of(const Objective& whole, const Knots& knots, const Poll& poll) {
  std::vector<std::vector<EdgeId>> blocks;
  for (const std::vector<EdgeId>& knot : knots) {
    std::vector<Variable> variables;
    for (std::vector<EdgeId>& block : biconnected_blocks(part_of(whole, knot, variables, poll).graph())) {
      for (EdgeId& pair : block) pair = knot[pair];
      blocks.push_back(std::move(block));
    }
  }
  return blocks;
}

}  // namespace

void solve_parts(Search& search, const std::optional<Knots>& knots, const StartProofs& start_proofs) {
  const Objective& whole = search.objective();
  const auto blocks = knots ? blocks_of(whole, *knots, search.poller()) : biconnected_blocks(whole.graph());
  const auto decomposition = std::make_shared<Decomposition>(search, knots.has_value());
  for (const std::vector<EdgeId>& pairs : blocks) decomposition->add_block(pairs);
  decomposition->make_first_drafts();
  search.prepare_final_form();
  if (start_proofs) decomposition->attach_proofs(start_proofs);
  decomposition->solve();
}

}  // namespace maxqcn
