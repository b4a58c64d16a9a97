// What the actions of `maxqcn experiment` share: the plan, and the folders that hold its runs.
#pragma once

#include <filesystem>

#include "cli/command.hpp"
#include "harness/store.hpp"

namespace maxqcn {

struct ExperimentCall {
  /// Reads the experiment files. Throws UserError.
  explicit ExperimentCall(const Arguments& given);

  /// The results folder, then the others.
  Archive::Paths folders() const;
  /// Prints what is amiss with the stored runs.
  Store read_store() const;
  /// Throws UserError if the store has no result of the plan.
  void require_results(const Store& store) const;

  const Arguments& arguments;
  Shard shard;
  Archive::Paths other_folders;  ///< From --from.
  Plan plan;
  std::filesystem::path folder;
};

/// "3 done, 0 failed, 1 left".
std::string counts_text(const Tally& tally);

Exit run_action(const ExperimentCall& call);
Exit status_action(const ExperimentCall& call);
Exit report_action(const ExperimentCall& call);
Exit merge_action(const ExperimentCall& call);
Exit export_action(const ExperimentCall& call);

/// Writes the report, and makes the comparison that --compare asks for.
Exit report_on(const ExperimentCall& call, const Store& store);

}  // namespace maxqcn
