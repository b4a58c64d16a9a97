// Each search is set up only at its first turn, since most blocks are closed before most searches start.
#include "solvers/auto/block_solver.hpp"

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/timeline.hpp"
#include "sat/encodings/best_encoding.hpp"
#include "sat/encodings/chain_encoding.hpp"
#include "search/moves/neighbourhood.hpp"
#include "search/scenario_builder.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {

BlockSolver::BlockSolver(Objective objective, Work first_turn, Search& search,
                         std::function<void()> on_change)
    : objective_(std::move(objective)),
      search_(search),
      bounds_(objective_, std::move(on_change)),
      unit_(objective_.weight_unit()),
      engines_(std::make_unique<Engines>()),
      turn_(first_turn) {}

void BlockSolver::start() {
  if (!is_timeline()) {
    const ChordalProblem& problem =
        engines_->problem.emplace(objective_, Triangulation::fill_in, search_.poller());
    problem.offer(bounds_, problem.cost(problem.all_equal()), problem.all_equal());
    return;
  }
  bounds_.offer(objective_.cost_if_all_equal(), [&] { return all_equal(objective_.size); });
}

// Whether a proof is under way that could well end. Until then, local search gets about half the time.
bool BlockSolver::proof_in_reach() const {
  const Cost gap = (bounds_.upper() - bounds_.lower()) / unit_;
  const double size = objective_.size;
  return engines_->core &&
         (cores_keep_up_ || static_cast<double>(gap) * size * size <= auto_tuning::most_gap_by_size_squared);
}

void BlockSolver::anneal() {
  if (!engines_->annealer) engines_->annealer.emplace(objective_, search_, bounds_);
  Work share = auto_tuning::moves_without_proof * turn_;
  if (proof_in_reach())
    share = turn_ < auto_tuning::long_turn ? auto_tuning::moves_early_in_proof * turn_ : turn_ / 2;
  const Work moves = std::max<Work>(share, auto_tuning::least_sweeps * objective_.size);
  engines_->annealer->run(moves);
  moves_ += moves;
}

void BlockSolver::search_locally() {
  if (is_timeline()) return anneal();
  if (ChainEncoding::suits(*engines_->problem) && encode()) {
    if (!engines_->dropper) engines_->dropper.emplace(*engines_->encoding, search_, bounds_);
    return engines_->dropper->run(
        proof_in_reach() ? turn_ / auto_tuning::drop_divisor_in_proof
                         : std::max<Work>(auto_tuning::drop_turns * turn_,
                                          auto_tuning::drop_steps_per_pair * objective_.pairs.size()));
  }
  if (objective_.size > auto_tuning::most_tabled_variables) return;
  const ChordalProblem& problem = *engines_->problem;
  ScenarioBuilder builder(problem, search_.random(), search_.poller());
  Neighbourhood neighbourhood(problem, search_.random(), search_.poller());
  for (Work starts = 1 + turn_ / auto_tuning::conflicts_per_greedy_start; starts > 0 && !bounds_.closed();
       --starts) {
    search_.spend();
    neighbourhood.reset(builder.greedy_scenario());
    do {
      problem.offer(bounds_, neighbourhood.cost(), neighbourhood.scenario());
    } while (improve_once(neighbourhood, objective_.size));
  }
}

// False while the encoding would cost more than the annealing so far, or if it cannot fit.
bool BlockSolver::encode() {
  Engines& engines = *engines_;
  if (!engines.encoding && !too_large_) {
    try {
      if (!engines.problem) engines.problem.emplace(objective_, Triangulation::fill_in, search_.poller());
      engines.encoding = best_encoding(*engines.problem, search_.poller());
      engines.clauses = engines.encoding->loaded_clauses(search_.poller());
      too_large_ = engines.clauses > limits::clauses / 4;
    } catch (const UserError&) {
      too_large_ = true;
    }
  }
  if (too_large_ && !is_timeline() && objective_.size > auto_tuning::most_tabled_variables) {
    throw UserError("the network is too densely connected to encode, and too large for local search");
  }
  return !too_large_ && (!is_timeline() || engines.clauses <= auto_tuning::clauses_per_move * moves_);
}

// A large block often has one fault or none, and backtracking tells which long before SAT could.
void BlockSolver::backtrack() {
  Engines& engines = *engines_;
  if (!engines.problem || objective_.size < auto_tuning::least_backtracked_variables ||
      objective_.size > auto_tuning::most_tabled_variables || !objective_.calculus->closure_decides())
    return;
  if (!engines.backtracker) engines.backtracker.emplace(*engines.problem, search_, bounds_);
  engines.backtracker->run(turn_);
}

void BlockSolver::prove() {
  Engines& engines = *engines_;
  if (!engines.core) engines.core.emplace(*engines.encoding, search_, bounds_);
  const bool refutable = bounds_.witness() && bounds_.upper() / unit_ <= auto_tuning::most_refuted_units;
  const Cost before = bounds_.lower();
  engines.core->run(cores_keep_up_ || !refutable ? turn_ : turn_ / auto_tuning::dry_core_divisor);
  // Cores come quickly on sparse networks. On dense ones they dry up, and one refutation is far shorter.
  cores_keep_up_ = bounds_.lower() - before >= bounds_.upper() - bounds_.lower();
  if (bounds_.closed() || cores_keep_up_ || !refutable) return;
  if (!engines.refuter) engines.refuter.emplace(*engines.encoding, CounterShape::running, search_, bounds_);
  engines.refuter->run(
      search_.spare_threads() > 0 && proof_in_reach() ? auto_tuning::shared_refutation_turns * turn_ : turn_);
}

void BlockSolver::play_round() {
  if (!bounds_.closed()) search_locally();
  const bool encoded = !bounds_.closed() && encode();
  if (!bounds_.closed() && bounds_.lower() == objective_.constant) backtrack();
  if (!bounds_.closed() && encoded) prove();
  if (bounds_.closed()) engines_.reset();
  turn_ += turn_ / 2;
}

Scenario BlockSolver::scenario() const {
  const Witness& witness = *bounds_.witness();
  if (!is_timeline()) return std::get<Scenario>(witness);
  const auto* found = std::get_if<Timeline>(&witness);
  const Timeline timeline =
      found != nullptr ? *found : timeline_of(objective_.size, std::get<Scenario>(witness));
  Scenario scenario;
  for (const PairCost& pair : objective_.pairs) {
    const auto [from, to] = pair.edge;
    scenario.push_back({from, to, allen::between(timeline[from], timeline[to])});
  }
  return scenario;
}

}  // namespace maxqcn
