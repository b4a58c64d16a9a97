// The actions of `maxqcn experiment` that look after a results folder: status, merge and export.
#include <fmt/core.h>

#include <set>

#include "cli/experiment.hpp"
#include "cli/terminal.hpp"
#include "harness/merge.hpp"
#include "harness/presence.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

void print_occupants(const std::filesystem::path& folder) {
  for (const Occupant& occupant : occupants_of(folder)) {
    if (!occupant.is_alive) continue;
    const Shard shard = occupant.shard.value_or(Shard());
    print_result(fmt::format("{}: {}{}\n", occupant.shard ? "Running" : "Merging", occupant.who(),
                             shard.count > 1 ? fmt::format(", shard {}/{}", shard.index, shard.count) : ""));
    for (const Activity& activity : occupant.activities()) {
      const std::chrono::duration<double> so_far = std::chrono::system_clock::now() - activity.since;
      print_result(fmt::format("  {}, for {}\n", printable(activity.what),
                               format_seconds(std::max(so_far.count(), 0.0))));
    }
  }
}

// A fault often repeats on every network, so standard error is shown once for each solver and cause.
void print_faults(const ExperimentCall& call, const Store& store) {
  std::set<std::pair<std::string, std::string>> shown;
  for (const Job& job : call.plan.jobs()) {
    const Record* record = store.has_failed(job) ? store.failure_of(job) : store.result_of(job);
    if (record == nullptr || !call.plan.in_shard(job, call.shard)) continue;
    const std::string fault = record->has_result() ? join(record->notes, "; ") : record->failure;
    if (fault.empty()) continue;
    print_result(
        printable(fmt::format("  {} on {}: {}{}", job.variant->solver, job.instance->keys.at("network"),
                              record->has_result() ? "done, but " : "", fault)) +
        "\n");
    if (!shown.emplace(job.variant->solver, fault).second) continue;
    for (std::string_view rest = trim(record->error_output); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      print_result("    | " + printable(line) + "\n");
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    }
  }
}

}  // namespace

Exit status_action(const ExperimentCall& call) {
  const Store store = call.read_store();
  for (const Experiment& experiment : call.plan.experiments())
    print_result(fmt::format("{}: {}\n", experiment.name,
                             counts_text(tally(call.plan, store, call.shard, &experiment))));
  print_faults(call, store);
  print_occupants(call.folder);
  return Exit::answered;
}

Exit merge_action(const ExperimentCall& call) {
  const PackedFile merged = merge_folders(call.folder, call.other_folders, print_warning);
  const Store store(call.plan, {call.folder});
  for (const std::string& warning : setup_warnings(call.plan, store)) print_warning(warning);
  print_result(fmt::format("Merged {} into {}: {}.\n", count_of(merged.runs, "run"), merged.path.string(),
                           counts_text(tally(call.plan, store))));
  return Exit::answered;
}

Exit export_action(const ExperimentCall& call) {
  if (!call.arguments.has("to")) throw UserError("export needs --to DIR");
  const std::filesystem::path to = call.arguments.text("to");
  if (std::error_code absent; std::filesystem::equivalent(to, call.folder, absent))
    throw UserError("--to must be another folder than the results folder");
  const Store store = call.read_store();
  call.require_results(store);
  const ExportMode mode = call.arguments.has("replace") ? ExportMode::replace : ExportMode::add;
  for (const Experiment& experiment : call.plan.experiments()) {
    const PackedFile file = export_runs(call.plan, experiment, store, to, mode);
    const std::string what = file.runs == 0
                                 ? "No new runs of " + experiment.name
                                 : "Wrote " + count_of(file.runs, "run") + " to " + file.path.string();
    print_result(what + ": " + counts_text(tally(call.plan, store, {}, &experiment)) + ".\n");
  }
  return Exit::answered;
}

}  // namespace maxqcn
