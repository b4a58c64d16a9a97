// How much of a block's effort each search deserves just now. A share of 0 means that it cannot run.
#include <algorithm>

#include "qcn/predicates.hpp"
#include "solvers/auto/searches.hpp"
#include "solvers/auto/tuning.hpp"

namespace maxqcn {

// In mean weights.
double BlockSolver::gap() const {
  return static_cast<double>(bounds_.upper() - bounds_.lower()) / searches_->mean_weight;
}

// The share of the best answer's cost that a bound accounts for.
double BlockSolver::strength_of(Cost bound) const {
  return static_cast<double>(bound - objective_.constant) /
         static_cast<double>(bounds_.upper() - objective_.constant);
}

bool BlockSolver::cores_lead() const {
  return searches_->cores &&
         (!searches_->ascent || searches_->cores->paid() > searches_->ascent->best_bound());
}

bool BlockSolver::can_refute() const {
  return bounds_.answered() &&
         (bounds_.upper() - objective_.constant) / searches_->unit <= auto_tuning::most_refuted_units;
}

bool BlockSolver::refutation_in_reach() const {
  const Cost units = (bounds_.upper() - bounds_.lower()) / searches_->unit;
  const double size = objective_.size;
  return can_refute() && static_cast<double>(units) * size * size <= auto_tuning::most_gap_by_size_squared;
}

// A map has both walks. Moving one link suits flat and large maps, and moving a whole region suits deep
// nests.
double BlockSolver::share_of_walk(bool on_scenarios) const {
  if (greedy_->uses_closure()) return on_scenarios ? 1 : 0;
  if (on_scenarios && objective_.size > auto_tuning::most_tabled_variables) return 0;
  if (!is_about_regions(objective_.calculus->kind())) return on_scenarios ? 0 : 1;
  const bool scenarios_lead = searches_->scenarios_gained_last;
  if (on_scenarios && objective_.size <= auto_tuning::most_scenario_walked) return 1;
  return on_scenarios == scenarios_lead ? 1 : auto_tuning::share_of_other_walk;
}

// Fresh starts win on small, irregular networks. On a long timeline they never come near the greedy answer.
double BlockSolver::share_of_annealer(bool on_scenarios, bool fresh) const {
  const auto& [own, mender] = on_scenarios ? searches_->on_scenarios : searches_->on_links;
  if (fresh && on_scenarios && objective_.size > auto_tuning::most_tabled_variables) return 0;
  // Mending a poor greedy timeline comes before all else, unless the block is so small that a proof takes no
  // longer. On a map, the relaxation's first draft gains far more.
  if (!fresh && is_about_time(objective_.calculus->kind()) && !on_scenarios &&
      objective_.pairs.size() > auto_tuning::most_quickly_proved_pairs && (!mender || mender->descending()))
    return auto_tuning::eager_share;
  double share = auto_tuning::share_of_either_annealer;
  if (own && bounds_.answered()) {
    const bool leads = own->least() <= bounds_.upper();
    if (leads || strength_of(own->least()) > 1 + auto_tuning::hopeless_excess)
      share = leads == fresh ? auto_tuning::share_of_better_annealer : auto_tuning::share_of_worse_annealer;
  }
  return share * share_of_walk(on_scenarios);
}

// The relaxation is strong where labels are narrow, and near 0 on random disjunctions.
double BlockSolver::share_of_ascent() const {
  if (objective_.pairs.size() > auto_tuning::most_relaxed_pairs || greedy_->drafts() == 0) return 0;
  const std::optional<Ascent>& own = searches_->ascent;
  const bool young = searches_->accounts[ascent].spent < auto_tuning::longest_eager_ascent;
  if (!own || own->passes() == 0) {
    if (!searches_->mostly_convex) return auto_tuning::modest_share;
    return young ? auto_tuning::eager_share : auto_tuning::busy_share;
  }
  const bool weak = bounds_.answered() && strength_of(own->best_bound()) < auto_tuning::weak_bound;
  if (cores_lead() || (weak && !searches_->mostly_convex)) return auto_tuning::idle_share;
  if (own->last_gain() < auto_tuning::least_pass_gain) return auto_tuning::modest_share / 2;
  return gap() <= auto_tuning::narrow_gap && young ? auto_tuning::eager_share : auto_tuning::busy_share;
}

double BlockSolver::share_of_branching() const {
  const Searches& own = *searches_;
  if (!own.ascent_is_chordal || own.ascent->passes() == 0 || (own.branching && own.branching->gave_up()))
    return 0;
  if (objective_.size > auto_tuning::most_tabled_variables || gap() > auto_tuning::widest_branched_gap ||
      strength_of(own.ascent->best_bound()) < auto_tuning::least_branched_bound)
    return 0;
  const bool on_its_way = own.branching && own.branching->progress() >= auto_tuning::promising_progress;
  return gap() <= auto_tuning::narrow_gap || on_its_way ? auto_tuning::eager_share : auto_tuning::busy_share;
}

double BlockSolver::share_of_embedding() const {
  const Searches& own = *searches_;
  // On a small map the walk on scenarios does better alone than from an answer on a line.
  if (!cramped_ || greedy_->uses_closure() || objective_.size <= auto_tuning::most_scenario_walked ||
      objective_.size * objective_.pairs.size() > auto_tuning::most_embedded_steps)
    return 0;
  if (own.embedding && own.embedding->exhausted()) return 0;
  const bool leads = own.accounts[embedding].best_found == bounds_.upper();
  return leads ? auto_tuning::eager_share : auto_tuning::modest_share;
}

// A large block often has one fault or none, and backtracking tells which long before SAT could.
double BlockSolver::share_of_backtracking() const {
  if (!objective_.calculus->closure_decides() || bounds_.lower() != objective_.constant ||
      objective_.size < auto_tuning::least_backtracked_variables ||
      objective_.size > auto_tuning::most_tabled_variables)
    return 0;
  const std::optional<HornSearch>& own = searches_->backtracker;
  const bool on_its_way =
      own && static_cast<double>(own->deepest()) >= auto_tuning::promising_depth * objective_.size;
  return on_its_way ? auto_tuning::busy_share : auto_tuning::share_of_backtracking;
}

// Hitting sets count for more where the only walk is on scenarios, and those are large.
double BlockSolver::share_of_dropping() const {
  if (is_about_time(objective_.calculus->kind())) return 0;
  if (searches_->accounts[dropping].best_found == bounds_.upper())
    return auto_tuning::share_of_winning_dropping;
  const bool walk_is_slow = greedy_->uses_closure() && objective_.size > auto_tuning::most_scenario_walked;
  return walk_is_slow ? auto_tuning::share_of_needed_dropping : auto_tuning::share_of_dropping;
}

// Cores come quickly on sparse networks. On dense ones they dry up, and one refutation is far shorter.
double BlockSolver::share_of_cores() const {
  const Searches& own = *searches_;
  const bool ascent_may_do = own.mostly_convex && (!own.ascent || own.ascent->passes() == 0);
  if (!own.cores) return ascent_may_do ? auto_tuning::modest_share : auto_tuning::busy_share;
  if (own.cores_keep_up || !bounds_.answered()) return auto_tuning::eager_share;
  if (refutation_in_reach()) return auto_tuning::modest_share;
  const double own_gap = static_cast<double>(bounds_.upper() - own.cores->paid()) / own.mean_weight;
  if (own_gap <= auto_tuning::widest_branched_gap)
    return cores_lead() ? auto_tuning::eager_share : auto_tuning::busy_share;
  return strength_of(own.cores->paid()) >= auto_tuning::least_branched_bound ? auto_tuning::modest_share
                                                                             : auto_tuning::idle_share;
}

double BlockSolver::share_of_refuting() const {
  const Searches& own = *searches_;
  if (!own.cores || !can_refute()) return 0;
  if (!refutation_in_reach()) return auto_tuning::idle_share;
  if (own.cores_keep_up || share_of_branching() > 0) return auto_tuning::busy_share;
  const bool found = own.accounts[annealing].spent + own.accounts[annealing_scenarios].spent >
                     auto_tuning::effort_to_find_optimum;
  return found ? auto_tuning::share_of_last_refutation : auto_tuning::eager_share;
}

double BlockSolver::share_of(Player player) const {
  const Searches& own = *searches_;
  if (player >= reheating_scenarios && own.too_large_to_triangulate) return 0;
  if (player >= cores && own.too_large_to_encode) return 0;
  if (proof_ != nullptr && (player == backtracking || player == dropping)) return 0;
  switch (player) {
    case ascent: return share_of_ascent();
    case reheating:
    case annealing: return share_of_annealer(false, player == annealing);
    case reheating_scenarios:
    case annealing_scenarios: return share_of_annealer(true, player == annealing_scenarios);
    case branching: return share_of_branching();
    case embedding: return share_of_embedding();
    case backtracking: return share_of_backtracking();
    case cores: return share_of_cores();
    case refuting: return share_of_refuting();
    case dropping: return share_of_dropping();
    case players: break;
  }
  return 0;
}

// `players` if none can run.
BlockSolver::Player BlockSolver::next_player() const {
  Player next = players;
  double least = 0;
  for (std::size_t index = 0; index < players; ++index) {
    const auto player = static_cast<Player>(index);
    const double share = share_of(player);
    if (share == 0) continue;
    const Account& account = searches_->accounts[player];
    const double due = static_cast<double>(account.spent + account.advance) / share;
    if (next != players && due >= least) continue;
    next = player;
    least = due;
  }
  return next;
}

}  // namespace maxqcn
