// A walk that needs only the composition table, on the neighbourhood of QLS. It suits calculus files, and
// small maps that are deeply nested. A move takes the variable's best placement if that gains anything.
// Otherwise it takes a random one that loses no more than the heat allows. Most moves change no cost, so ties
// go to the placement that keeps the pairs that have long been violated, which drives the walk off a plateau.
#include <algorithm>
#include <optional>

#include "qcn/derivation.hpp"
#include "search/moves/neighbourhood.hpp"
#include "search/scenario_builder.hpp"
#include "solvers/anneal/tuning.hpp"
#include "solvers/anneal/walk.hpp"

namespace maxqcn {
namespace {

class ScenarioWalk final : public Walk {
 public:
  ScenarioWalk(const ChordalProblem& problem, Search& search)
      : problem_(problem),
        search_(search),
        neighbourhood_(
            problem, search.random(), [this] { poll(); }, Kernel::vectorised, annealing::most_tabled),
        history_(problem.edges()),
        cost_of_guide_(problem.objective().mean_weight() / (guide_unit * annealing::multiplier_unit)) {
    for (const PairCost& pair : problem.objective().pairs)
      edges_.push_back(*problem.graph().find(pair.edge.from, pair.edge.to));
    neighbourhood_.reset(problem.all_equal());
  }

  std::size_t sites() const override { return problem_.graph().size(); }
  void randomise() override {
    const Poll poll = closure_poller(search_, problem_.graph().size());
    neighbourhood_.reset(ScenarioBuilder(problem_, search_.random(), poll).greedy_scenario());
  }
  void reset(const Witness& witness) override {
    Bases bases;
    const Objective& objective = problem_.objective();
    const Scenario* scenario = std::get_if<Scenario>(&witness);
    const auto is_on = [](const ScenarioEdge& entry, Edge edge) {
      return Edge{entry.from, entry.to} == edge;
    };
    const bool fits = scenario != nullptr && std::ranges::equal(*scenario, problem_.graph().edges(), is_on);
    for (const ScenarioEdge& edge :
         fits ? *scenario
              : extended_to_chordal(problem_.graph(), problem_.calculus(),
                                    objective.sparse_scenario(objective.relations_in(witness))))
      bases.push_back(edge.base);
    neighbourhood_.reset(bases);
  }
  // The neighbourhood knows only the true costs. `history_` does the work of pressure.
  void set_multiplier(EdgeId /*pair*/, Guide /*multiplier*/) override {}
  Cost cost() const override { return neighbourhood_.cost(); }
  Base relation(EdgeId pair) const override { return neighbourhood_.scenario()[edges_[pair]]; }
  Witness witness() const override { return scenario_on(problem_.graph(), neighbourhood_.scenario()); }

  void move(std::size_t site, const Odds& odds) override {
    const auto variable = static_cast<Variable>(site);
    if (site == 0) remember_violations();
    degree_ = problem_.graph().neighbours(variable).size();
    if (degree_ > annealing::most_tabled) return search_.exert(annealing::effort_of_move);
    const std::uint32_t draw = search_.random().below(annealing::best_odds);
    const auto guides =
        std::ranges::partition_point(odds, [&](std::uint32_t o) { return o > draw; }) - odds.begin();
    const double loss = std::min(static_cast<double>(guides - 1) * cost_of_guide_,
                                 static_cast<double>(problem_.objective().hard_weight - 1));
    std::optional<Placement> chosen;
    const Neighbourhood::Visit keep = [&](const Placement& placement) {
      chosen = placement;
      return std::min(Change{placement.change.cost, placement.change.history - 1}, Change{0, -1});
    };
    polls_ = 0;
    try {
      neighbourhood_.explore(variable, {static_cast<Cost>(loss), Change::unbounded}, history_, keep);
    } catch (const OutOfPatience&) {
      // The best so far will do.
    }
    if (chosen) neighbourhood_.move(*chosen);
    search_.exert(annealing::effort_of_move + annealing::effort_of_scenario_edges * degree_ * degree_);
  }

 private:
  struct OutOfPatience {};

  // Ties go to the least history of kept pairs, so a violation counts down.
  void remember_violations() {
    for (const EdgeId edge : edges_) {
      const bool violated = !problem_.wanted(edge).contains(neighbourhood_.scenario()[edge]);
      history_[edge] = history_[edge] * annealing::remembered_percent / 100 -
                       (violated ? annealing::history_of_violation : 0);
    }
    search_.exert(annealing::effort_of_pressing_pair * edges_.size());
  }

  void poll() {
    search_.exert(annealing::effort_between_scenario_polls * degree_);
    search_.poll();
    if (++polls_ > annealing::most_scenario_polls) throw OutOfPatience();
  }

  const ChordalProblem& problem_;
  Search& search_;
  Neighbourhood neighbourhood_;
  std::vector<std::int64_t> history_;  // By edge.
  double cost_of_guide_;
  std::vector<EdgeId> edges_;  // By pair.
  std::size_t degree_ = 0;     // Of the moving variable.
  unsigned polls_ = 0;
};

}  // namespace

std::unique_ptr<Walk> scenario_walk(const ChordalProblem& problem, Search& search) {
  return std::make_unique<ScenarioWalk>(problem, search);
}

}  // namespace maxqcn
