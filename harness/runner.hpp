// Does the runs of a plan that a results folder lacks.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/store.hpp"

namespace maxqcn {

struct Tally {
  std::size_t done = 0, failed = 0, left = 0;
};

/// Over the jobs of the shard, or only those of one experiment.
Tally tally(const Plan& plan, const Store& store, Shard shard = {}, const Experiment* only = nullptr);

/// A warning for each other set-up that the plan's stored runs were made with.
std::vector<std::string> setup_warnings(const Plan& plan, const Store& store);

struct RunProgress {
  bool reference_phase = false;
  std::size_t done = 0, total = 0;  ///< In this phase.
  std::optional<double> seconds_left;
};

struct RunOptions {
  std::filesystem::path folder;
  unsigned workers = 1;
  Shard shard;
  std::optional<std::size_t> memory;  ///< For each worker, in bytes.
  bool retry_failed = false;
  std::function<void(const RunProgress&)> on_progress = [](const RunProgress&) {};
  std::function<void(const std::string&)> on_warning = [](const std::string&) {};
};

/// Reference runs go first, since others stop at their optima. Returns what this call did. Throws UserError
/// if results cannot be stored; the same call carries on later.
Tally run_plan(const Plan& plan, const RunOptions& options);

/// Processor seconds that the missing runs would take if none ended early, from a short trial of each study.
double estimate_seconds(const Plan& plan, const Store& store, Shard shard);

}  // namespace maxqcn
