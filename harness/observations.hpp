// Planned runs as the rows that tables, figures and claims are made from. A run that failed or is still to
// do has a row too, so that nothing can leave it out unawares.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "harness/store.hpp"

namespace maxqcn {

/// The least cost that any run in the plan found for a network, or that a file of optima gives.
struct Reference {
  std::optional<Cost> cost;
  Cost lower_bound = 0;
  bool infeasible = false;  ///< A run proved that the hard constraints cannot be kept.
  bool certified = false;
  bool proved() const { return cost && *cost <= lower_bound; }
};

enum class RunState { done, failed, missing };

/// A trial's run, cut to the trial's budget.
struct Observation {
  const Trial* trial = nullptr;
  const Reference* reference = nullptr;
  const Record* record = nullptr;  ///< Null unless it is done.
  bool failed = false;
  std::span<const Improvement> trace = {};
  bool cut = false;  ///< Whether the stored run went on for longer.
  Work work = 0;
  double seconds = 0;
  std::size_t round = 0;       ///< The network's place among those of its model, or of its suite's files.
  bool draws_skipped = false;  ///< Whether the model's draw after the round before was passed over.

  RunState state() const { return done() ? RunState::done : failed ? RunState::failed : RunState::missing; }
  bool done() const { return record != nullptr; }
  bool missing() const { return state() == RunState::missing; }
  std::optional<Cost> cost() const { return trace.empty() ? std::nullopt : std::optional(trace.back().cost); }
  bool proved() const {
    return done() && !cut && (record->status == Status::optimal || record->status == Status::infeasible);
  }
  /// Proved, or stopped at an optimum known beforehand.
  bool finished() const { return done() && !cut && record->finished(); }
  /// In the input's weights.
  double value_of(Cost units) const;
};

using Sample = std::vector<const Observation*>;

/// Empty if the trial has no such key.
std::string key_of(const Trial& trial, const std::string& key);
std::vector<std::string> keys_of(const Trial& trial, const std::vector<std::string>& keys);
/// Whether the key tells networks apart, as `d` does, and not the ways of solving one.
bool is_network_key(const std::string& key);
bool matches(const Trial& trial, const Selection& selection);
/// Whether a table, figure or claim with that `where` has the trial. Reference runs are left out unless the
/// selection names runs.
bool is_selected(const Trial& trial, const Selection& where);
Sample filtered(const Sample& sample, const Selection& selection);

class Observations {
 public:
  /// Throws UserError if stored runs contradict each other's proofs.
  Observations(const Plan& plan, const Store& store);
  Observations(const Observations&) = delete;
  Observations& operator=(const Observations&) = delete;

  /// One for each trial, in the plan's order.
  const std::vector<Observation>& all() const { return observations_; }
  /// In the plan's order, with those that failed or are missing.
  Sample select(const Experiment& experiment, const Selection& where) const;

 private:
  void observe(const Trial& trial, const Store& store);
  void number_rounds();
  void withhold_early_finishers(const Store& store);

  std::map<std::uint64_t, Reference> references_;
  std::vector<Observation> observations_;
};

}  // namespace maxqcn
