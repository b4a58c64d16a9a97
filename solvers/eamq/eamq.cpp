// The paper's function EAMQ. Survivors stay at the front of the population, and new individuals fill the
// rest.
#include "solvers/eamq/eamq.hpp"

#include <algorithm>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "search/moves/neighbourhood.hpp"
#include "solvers/eamq/crossovers.hpp"

namespace maxqcn {
namespace {

class Eamq {
 public:
  Eamq(const Options& options, Search& search)
      : size_(options.integer("population")),
        best_(options.integer("best")),
        div_period_(options.integer("div-period")),
        explore_(options.on("explore")),
        crossover_(*std::ranges::find(crossovers(), options.text("crossover"), &Crossover::name)),
        completion_(options.is("completion", "parents") ? Completion::parents : Completion::constraints),
        search_(search),
        random_(search.random()),
        problem_(tabled_problem(options, search)),
        builder_(problem_, random_, search.poller()),
        neighbourhood_(problem_, random_, search.poller()) {}

  [[noreturn]] void run() {
    double& generations = search_.statistic("generations");
    double& diversifications = search_.statistic("diversifications");
    fill_at_random();
    for (std::size_t loops = 1;; ++loops) {
      ++generations;
      select_best(best_);
      if (loops % div_period_ != 0) {
        fill_with_offspring();
      } else {
        ++diversifications;
        select_best(1);
        fill_at_random();
      }
    }
  }

 private:
  struct Individual {
    Bases scenario;
    Cost cost = 0;
  };

  void select_best(std::size_t count) {
    random_.shuffle(population_);  // So that ties favour neither the old nor the young.
    std::ranges::stable_sort(population_, {}, &Individual::cost);
    population_.resize(count);
  }

  void fill_at_random() {
    while (population_.size() < size_) {
      search_.spend();
      add(builder_.random_scenario());
    }
  }

  // Any other survivor, if there is one.
  std::size_t mate_of(std::size_t one) {
    return best_ == 1 ? one : (one + 1 + random_.below(best_ - 1)) % best_;
  }

  void fill_with_offspring() {
    while (population_.size() < size_) {
      search_.spend();
      const std::size_t one = random_.below(best_);
      const std::size_t other = mate_of(one);
      builder_.restart();
      const Mating mating{
          problem_, builder_, random_, population_[one].scenario, population_[other].scenario, completion_};
      add(crossover_.cross(mating).value_or(mating.first));
    }
  }

  void add(Bases scenario) {
    neighbourhood_.reset(scenario);
    if (explore_ && improve_once(neighbourhood_, problem_.graph().size()))
      scenario = neighbourhood_.scenario();
    problem_.offer(search_.bounds(), neighbourhood_.cost(), scenario);
    population_.push_back({std::move(scenario), neighbourhood_.cost()});
  }

  std::size_t size_, best_, div_period_;
  bool explore_;
  Crossover crossover_;
  Completion completion_;
  Search& search_;
  Random& random_;
  ChordalProblem problem_;
  ScenarioBuilder builder_;
  Neighbourhood neighbourhood_;
  std::vector<Individual> population_;
};

void check_eamq(const Options& options, const Calculus& /*calculus*/) {
  if (options.integer("best") >= options.integer("population")) {
    throw UserError("eamq needs best (" + options.text("best") + ") to be less than population (" +
                    options.text("population") + ")");
  }
  if (options.is("completion", "parents") && options.text("crossover").starts_with("cons-")) {
    throw UserError("completion=parents is for the vars crossovers; " + options.text("crossover") +
                    " always prefers the parents");
  }
}

}  // namespace

Solver eamq_solver() {
  std::vector<std::string> names;
  for (const Crossover& crossover : crossovers()) names.emplace_back(crossover.name);
  return {"eamq",
          "an evolutionary algorithm over partial scenarios (Mensi et al., 2018)",
          "individual",
          {Option::choice("crossover", join(names, "|"), "how two parents make a child"),
           Option::integer("population", 60, 2, 100'000, "individuals in a generation"),
           Option::integer("best", 20, 1, 100'000, "individuals that survive and breed"),
           Option::integer("div-period", 100, 1, 1'000'000'000, "generations between diversifications"),
           Option::choice("explore", "on|off", "move each new individual to a better neighbour"),
           Option::choice("completion", "constraints|parents",
                          "what a vars crossover prefers between its two parts"),
           triangulation_option()},
          [](const Options& options, Search& search) { Eamq(options, search).run(); },
          check_eamq};
}

}  // namespace maxqcn
