// One run of a solver: its problem, randomness, budget and bounds.
#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "generators/random.hpp"
#include "search/bounds.hpp"
#include "search/final_form.hpp"
#include "search/objective.hpp"
#include "search/result.hpp"

namespace maxqcn {

/// Unwinds a solver from any depth when its budget is spent or its bounds meet. So solvers are plain loops,
/// and limits hold in every phase.
struct SearchOver {};

class Search {
 public:
  Search(const Network& network, const Budget& budget, Seed seed);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// Runs the solver and checks what it found. A wrong answer is a std::logic_error.
  Result conduct(const std::function<void(Search&)>& solver);

  const Network& network() const { return network_; }
  const Objective& objective() const { return objective_; }
  const Budget& budget() const { return budget_; }
  Random& random() { return random_; }
  /// Throws SearchOver when an offer or a proof ends the search.
  Bounds& bounds() { return bounds_; }
  double& statistic(const std::string& name) { return result_.statistics[name]; }

  /// Call before each unit of work. Throws SearchOver if the budget does not cover it.
  void spend() {
    ++result_.work;
    poll();
  }
  /// Throws SearchOver if the budget is spent.
  void poll() {
    if (exhausted()) throw SearchOver();
  }
  void poll_now_and_then(std::size_t step) {
    if (is_time_to_poll(step)) poll();
  }
  Poll poller() {
    return [this] { poll(); };
  }

  /// The same two steps, for callbacks that must not throw.
  void count_work() { ++result_.work; }
  bool exhausted();

  /// For a solver whose witnesses are sparse, once it has a fair answer. See FinalForm::prepare.
  void prepare_final_form() { final_form_.prepare(objective_, poller()); }
  /// Whether the time is up or the run was interrupted.
  bool out_of_time() const;

  void exert(Effort effort) { effort_ += effort; }
  Effort effort() const { return effort_; }

  Work work() const { return result_.work; }
  double seconds() const;
  /// None under a work limit, because threads would make the run unrepeatable.
  unsigned spare_threads() const {
    return budget_.spare_threads && !budget_.work ? budget_.spare_threads() : 0;
  }
  /// For a solver whose work is done by another process.
  void use_wall_clock() { processor_time_ = false; }
  OutsideRun& outside() { return result_.outside; }

 private:
  double wall_seconds() const;
  void bounds_changed();
  void check_answer();

  const Network& network_;
  const Budget& budget_;
  std::chrono::steady_clock::time_point started_;
  bool processor_time_;
  double processor_start_;
  double next_look_ = 0;
  Effort effort_ = 0;
  Objective objective_;
  Random random_;
  Bounds bounds_;
  FinalForm final_form_;
  Result result_;
};

}  // namespace maxqcn
