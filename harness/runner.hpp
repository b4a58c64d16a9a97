// Does the runs of a plan that a results folder lacks.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/store.hpp"

namespace maxqcn {

struct RunProgress {
  std::size_t done = 0, total = 0;
  std::optional<double> seconds_left;
};

/// Generous, since it is only there to end a program that hangs.
inline constexpr double default_patience_seconds = 600;

using TrialFilter = std::function<bool(const Trial&)>;

struct RunOptions {
  std::filesystem::path folder;
  Archive::Paths other_folders;  ///< Their runs are reused too. They are only read.
  unsigned workers = 1;
  bool pin = true;
  Shard shard;
  TrialFilter wanted = [](const Trial&) { return true; };
  TrialFilter rerun;  ///< Optional. The stored runs of these trials, if wanted, are set aside first.
  bool retry_failed = false;
  std::optional<std::size_t> memory;  ///< For each run, in bytes.
  std::optional<double> stop_after;   ///< Wall seconds, after which the runs in progress are given up.
  /// Wall seconds after which an outside program fails, if its runs have no time limit.
  double patience = default_patience_seconds;
  std::function<void(const RunProgress&)> on_progress = [](const RunProgress&) {};
  std::function<void(const std::string&)> on_warning = [](const std::string&) {};

  Archive::Paths all_folders() const;
};

/// What one call has done. `left` counts the runs that it meant to do and did not.
struct RunOutcome : Tally {
  int signal = 0;  ///< The one that ended it, if any. It has been caught, and is the caller's to act on.
};

/// Throws UserError if results cannot be stored; the same call carries on later.
RunOutcome run_plan(const Plan& plan, const RunOptions& options);

/// Processor seconds that the missing runs would take if none ended early, from a short trial of each study.
double estimate_seconds(const Plan& plan, const RunOptions& options);

}  // namespace maxqcn
