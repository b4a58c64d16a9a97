// The steps of the paper's section 4. Its termination step is the search's own budget and target.
#include "solvers/qls/qls.hpp"

#include "search/scenario_builder.hpp"
#include "solvers/qls/best_neighbours.hpp"

namespace maxqcn {
namespace {

class Qls {
 public:
  Qls(const Options& options, Search& search)
      : restarts_(options.on("restarts")),
        div_loops_(options.integer("div-loops")),
        restart_div_(options.integer("restart-div")),
        search_(search),
        problem_(tabled_problem(options, search)),
        builder_(problem_, search.random(), search.poller()),
        neighbourhood_(problem_, search.random(), search.poller()),
        history_(options.on("weights") ? problem_.edges() : 0),
        scenarios_(search.statistic("scenarios")),
        diversifications_(search.statistic("diversifications")) {}

  [[noreturn]] void run() {
    for (double& restarts = search_.statistic("restarts");; ++restarts) {
      initialise();
      iterate_until_restart();
    }
  }

 private:
  void initialise() {
    neighbourhood_.reset(builder_.random_scenario());
    std::ranges::fill(history_, 0);
    tabu_.clear();
    accept();
  }

  // The acceptance step, for the scenario that the neighbourhood now holds.
  void accept() {
    const Bases& scenario = neighbourhood_.scenario();
    problem_.offer(search_.bounds(), neighbourhood_.cost(), scenario);
    tabu_.add(scenario);
    for (EdgeId edge = 0; edge < history_.size(); ++edge) {
      history_[edge] += problem_.wanted(edge).contains(scenario[edge]) ? 1 : 0;
    }
  }

  void iterate_until_restart() {
    std::size_t without_decrease = 0;
    for (std::size_t diversifications = 0; !restarts_ || diversifications < restart_div_;) {
      search_.spend();
      const auto next = select_neighbour(problem_, neighbourhood_, tabu_, history_, search_.random());
      scenarios_ = static_cast<double>(neighbourhood_.placements_visited());
      if (!next) return;
      neighbourhood_.move(*next);
      accept();
      without_decrease = next->change.cost < 0 ? 0 : without_decrease + 1;
      if (without_decrease < div_loops_) continue;
      neighbourhood_.reset(tabu_.random_member(search_.random()));
      without_decrease = 0;
      ++diversifications;
      ++diversifications_;
    }
  }

  bool restarts_;
  std::size_t div_loops_, restart_div_;
  Search& search_;
  ChordalProblem problem_;
  ScenarioBuilder builder_;
  Neighbourhood neighbourhood_;
  TabuList tabu_;
  std::vector<std::int64_t> history_;  // The paper's w: for how many iterations each edge was satisfied.
  double& scenarios_;
  double& diversifications_;  // In the whole run.
};

}  // namespace

Solver qls_solver() {
  return {"qls",
          "tabu search over partial scenarios (Condotta et al., 2016)",
          "iteration",
          {Option::choice("restarts", "on|off", "start afresh after restart-div diversifications"),
           Option::choice("weights", "on|off", "among equal neighbours, favour constraints seldom satisfied"),
           triangulation_option(),
           Option::integer("div-loops", 5, 1, 1'000'000, "iterations without a decrease before diversifying"),
           Option::integer("restart-div", 5, 1, 1'000'000, "diversifications before a restart")},
          [](const Options& options, Search& search) { Qls(options, search).run(); }};
}

}  // namespace maxqcn
