// Each search is set up only at its first turn, since most blocks are closed before most searches start.
#include "solvers/auto/block_solver.hpp"

#include <algorithm>
#include <utility>

#include "proof/block_proof.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/predicates.hpp"
#include "qcn/timeline.hpp"
#include "sat/encodings/best_encoding.hpp"
#include "sat/encodings/chain_encoding.hpp"
#include "solvers/auto/chordal_graph.hpp"
#include "solvers/auto/knots.hpp"
#include "solvers/auto/searches.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {
namespace {

// Null past the limit.
std::unique_ptr<ChordalProblem> triangulated(const Objective& objective, FillLimit limit, Search& search) {
  if (!objective.calculus->has_patchwork())
    return std::make_unique<ChordalProblem>(objective, Triangulation::complete);
  std::optional<Graph> chordal = chordal_graph(objective.graph(), limit, search);
  return chordal ? std::make_unique<ChordalProblem>(objective, std::move(*chordal)) : nullptr;
}

// In a calculus file, narrow labels stand in for convex ones.
bool has_narrow_labels(const Objective& objective) {
  if (objective.calculus->closure_decides()) return is_mostly_convex(objective);
  const auto narrow = [](const PairCost& pair) {
    return pair.terms.empty() || pair.terms.front().relation.is_base();
  };
  return 2 * std::ranges::count_if(objective.pairs, narrow) >= std::ssize(objective.pairs);
}

}  // namespace

BlockSolver::BlockSolver(const Objective& objective, Search& search, Bounds& bounds)
    : objective_(objective), search_(search), bounds_(bounds) {}

BlockSolver::~BlockSolver() = default;

void BlockSolver::start() {
  const bool built_in = objective_.calculus->closure_decides();
  if (!built_in) {
    problem_ = triangulated(objective_, {}, search_);
    if (!problem_) require_room_for_edges(limits::chordal_edges + 1);
    problem_->offer(bounds_, problem_->cost(problem_->all_equal()), problem_->all_equal());
  }
  greedy_.emplace(objective_, problem_.get(), search_, bounds_);
  if (bounds_.closed()) return;
  greedy_->make_first_draft();
  cramped_ = greedy_->latest().cramped;
  if (bounds_.closed() || !cramped_) return;
  const std::size_t most_triangles = auto_tuning::spare_narrow_triangles +
                                     auto_tuning::narrow_triangles_for_each_pair * objective_.pairs.size();
  narrow_problem_ = triangulated(objective_, {.triangles = most_triangles}, search_);
  if (narrow_problem_) greedy_->try_closure(*narrow_problem_);
}

std::unique_ptr<Walk> BlockSolver::new_walk(bool on_scenarios) {
  if (on_scenarios) return scenario_walk(*problem_, search_);
  const CalculusKind kind = objective_.calculus->kind();
  if (is_about_regions(kind)) return region_walk(objective_, search_);
  return kind == CalculusKind::allen ? interval_walk(objective_, search_) : point_walk(objective_, search_);
}

void BlockSolver::anneal(bool on_scenarios, bool fresh, Effort turn) {
  Searches::Annealers& both = on_scenarios ? searches_->on_scenarios : searches_->on_links;
  std::optional<Annealer>& annealer = fresh ? both.fresh : both.reheating;
  if (!annealer) {
    const Annealer::Start start = [this]() -> const Witness& { return start_of_reheating(); };
    annealer.emplace(new_walk(on_scenarios), objective_, search_, bounds_, fresh ? nullptr : start);
  }
  const Cost before = bounds_.upper();
  annealer->run(turn);
  if (bounds_.upper() < before) searches_->scenarios_gained_last = on_scenarios;
}

// A new draft that is nearly as good as the best answer may lie in a better valley.
const Witness& BlockSolver::start_of_reheating() {
  const Draft& draft = greedy_->latest();
  const bool is_new = std::exchange(searches_->reheated_draft, greedy_->drafts()) != greedy_->drafts();
  if (!bounds_.answered() || (is_new && strength_of(draft.cost) <= 1 + auto_tuning::hopeless_excess))
    return draft.witness;
  return *bounds_.witness();
}

void BlockSolver::start_ascent() {
  Graph graph = objective_.graph();
  const std::size_t pairs = graph.edges().size();
  const bool small = objective_.size <= auto_tuning::most_small_variables;
  const auto most_edges =
      static_cast<std::size_t>(static_cast<double>(pairs) *
                               (small ? auto_tuning::most_edges_if_small : auto_tuning::most_edges_if_large));
  const bool built_in = objective_.calculus->closure_decides();
  bool chordal = true;
  // A proof can follow a long cycle only on a timeline, where the endpoints have places.
  const bool has_cycles = proof_ != nullptr ? is_about_time(objective_.calculus->kind()) : built_in;
  if (!built_in) {
    // Its witnesses must all lie on the same graph, and it has no rules for long cycles.
    chordal = small || problem_->edges() <= auto_tuning::most_edges_if_small * static_cast<double>(pairs);
    if (chordal) graph = problem_->graph();
  } else if (has_cycles && !is_chordal(graph)) {
    std::optional<Graph> filled = least_degree_fill(graph, {most_edges}, search_.poller());
    chordal = filled.has_value();
    if (chordal) graph = std::move(*filled);
  }
  if (proof_ != nullptr && chordal) graph = proof_->problem().graph();
  const bool seek_cycles = has_cycles && (!chordal || (!small && graph.edges().size() > pairs));
  searches_->ascent.emplace(objective_, std::move(graph), seek_cycles, *greedy_, search_, bounds_, proof_);
  searches_->ascent_is_chordal = chordal;
}

void BlockSolver::triangulate() {
  problem_ = proof_ != nullptr ? std::make_shared<ChordalProblem>(objective_, proof_->problem().graph())
                               : narrow_problem_;
  if (!problem_) problem_ = triangulated(objective_, {auto_tuning::most_encoded_edges}, search_);
  searches_->too_large_to_triangulate = !problem_;
  if (!problem_) return;
  for (const Player player : {reheating_scenarios, annealing_scenarios, backtracking})
    searches_->accounts[player].advance = effort_of_triangles(problem_->graph()) / 4;
}

void BlockSolver::encode() {
  Searches& own = *searches_;
  auto encoding = best_encoding(*problem_, search_.poller());
  const std::size_t clauses = encoding->loaded_clauses(search_.poller());
  own.too_large_to_encode =
      clauses > limits::clauses / 4 || (proof_ != nullptr && !ChainEncoding::suits(*problem_));
  if (own.too_large_to_encode) return;
  own.encoding = std::move(encoding);
  for (const Player player : {cores, refuting, dropping})
    own.accounts[player].advance = auto_tuning::setup_of_clause * clauses;
}

// As much work as took so much effort so far. The first turn is short, since it has no rate to go by.
Work BlockSolver::work_for(Player player, Effort turn) const {
  const Account& account = searches_->accounts[player];
  if (account.work == 0) return auto_tuning::least_conflicts;
  return std::max(auto_tuning::least_conflicts, turn / (1 + account.spent / account.work));
}

// They keep up if, at the rate of this turn, they would close the gap in about the time that they have had.
void BlockSolver::run_cores(Work conflicts) {
  Searches& own = *searches_;
  if (!own.cores) own.cores.emplace(*own.encoding, search_, bounds_, proof_);
  const Cost before = own.cores->paid();
  own.cores->run(conflicts);
  own.cores_keep_up =
      own.cores->paid() - before >=
      (bounds_.upper() - own.cores->paid()) / static_cast<Cost>(auto_tuning::turn_divisor) + 1;
}

void BlockSolver::take_turn(Player player) {
  Searches& own = *searches_;
  const Effort divisor =
      player == refuting ? auto_tuning::refutation_turn_divisor : auto_tuning::turn_divisor;
  const Effort turn = std::max(auto_tuning::least_turn, own.accounts[player].spent / divisor);
  // These show how long setting up will take, so the turn may then be another's.
  if (player >= reheating_scenarios && !problem_) return triangulate();
  if (player >= cores && !own.encoding) return encode();
  own.accounts[player].advance = 0;
  switch (player) {
    case ascent:
      if (!own.ascent) start_ascent();
      return own.ascent->play_round();
    case reheating:
    case annealing: return anneal(false, player == annealing, turn);
    case reheating_scenarios:
    case annealing_scenarios: return anneal(true, player == annealing_scenarios, turn);
    case branching:
      if (!own.branching) own.branching.emplace(own.ascent->relaxation(), *greedy_, search_, bounds_, proof_);
      return own.branching->step();
    case embedding:
      if (own.embedding) return own.embedding->play_round();
      own.embedding.emplace(objective_, search_, bounds_);
      return;
    case backtracking:
      if (!own.backtracker) own.backtracker.emplace(*problem_, search_, bounds_);
      return own.backtracker->run(work_for(player, turn));
    case cores: return run_cores(work_for(player, turn));
    case refuting:
      if (!own.refuter) own.refuter.emplace(*own.encoding, CounterShape::running, search_, bounds_, proof_);
      return own.refuter->run(work_for(player, turn));
    case dropping:
      if (!own.dropper) own.dropper.emplace(*own.encoding, search_, bounds_);
      own.dropper->take_up_best_answer();
      return own.dropper->run(turn);
    case players: break;
  }
}

void BlockSolver::play_round() {
  if (bounds_.closed()) return;
  const std::size_t pairs = objective_.pairs.size();
  if (!searches_) {
    searches_ = std::make_unique<Searches>();
    searches_->unit = objective_.weight_unit();
    searches_->mean_weight = objective_.mean_weight();
    searches_->mostly_convex = has_narrow_labels(objective_);
    if (pairs > auto_tuning::most_quickly_proved_pairs)
      searches_->accounts[ascent].advance = auto_tuning::setup_of_large_ascent_pair * pairs;
    for (const Player player : {reheating, annealing})
      searches_->accounts[player].advance =
          auto_tuning::setup_of_walk + auto_tuning::setup_of_walk_pair * pairs;
    for (const Player player :
         {reheating_scenarios, annealing_scenarios, backtracking, cores, refuting, dropping})
      searches_->accounts[player].advance =
          auto_tuning::setup_of_sat + auto_tuning::setup_of_sat_pair * pairs;
  }
  const Effort end =
      spent_ +
      std::max(auto_tuning::first_round + auto_tuning::first_round_for_each_pair * pairs, spent_ / 2);
  while (spent_ < end && !bounds_.closed()) {
    const Player player = next_player();
    if (player == players)
      throw UserError("the network is too densely connected to encode, and too large for local search");
    Account& account = searches_->accounts[player];
    const Effort effort = search_.effort();
    const Work work = search_.work();
    const Cost upper = bounds_.upper();
    search_.poll();
    take_turn(player);
    const Effort used = search_.effort() - effort + auto_tuning::least_turn / 10;
    account.spent += used;
    spent_ += used;
    account.work += search_.work() - work;
    if (bounds_.upper() < upper) account.best_found = bounds_.upper();
  }
}

void BlockSolver::solve() {
  start();
  while (!bounds_.closed()) play_round();
}

}  // namespace maxqcn
