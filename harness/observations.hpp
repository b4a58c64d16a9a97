// Stored runs as the rows that tables, figures and claims are made from.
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
  bool proved() const { return cost && *cost <= lower_bound; }
};

/// A trial's run, cut to the trial's budget.
struct Observation {
  const Trial* trial = nullptr;
  const Record* record = nullptr;
  const Reference* reference = nullptr;
  std::span<const Improvement> trace;
  bool cut = false;  ///< Whether the stored run went on for longer.
  Work work = 0;
  double seconds = 0;

  std::optional<Cost> cost() const { return trace.empty() ? std::nullopt : std::optional(trace.back().cost); }
  bool proved() const {
    return !cut && (record->status == Status::optimal || record->status == Status::infeasible);
  }
  /// Proved, or stopped at an optimum known beforehand.
  bool finished() const { return !cut && record->finished(); }
  /// In the input's weights.
  double value_of(Cost units) const;
};

using Sample = std::vector<const Observation*>;

/// Empty if the trial has no such key.
std::string key_of(const Trial& trial, const std::string& key);
std::vector<std::string> keys_of(const Trial& trial, const std::vector<std::string>& keys);
bool matches(const Trial& trial, const Selection& selection);
Sample filtered(Sample sample, const Selection& selection);

class Observations {
 public:
  /// Throws UserError if stored runs contradict each other's proofs.
  Observations(const Plan& plan, const Store& store);

  struct Selected {
    Sample sample;
    std::size_t missing = 0;  ///< Trials that match but have failed or not yet run.
  };
  /// In the plan's order. Reference runs are left out unless the selection names runs.
  Selected select(const Experiment& experiment, const Selection& where) const;

 private:
  std::map<std::uint64_t, Reference> references_;
  std::vector<Observation> observations_;  ///< One for each trial; without a record where there is none.
};

}  // namespace maxqcn
