// `maxqcn experiment`: its flags, and the plan that they make. The actions are in the files beside this one.
#include "cli/experiment.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/terminal.hpp"
#include "harness/runner.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/report.hpp"

namespace maxqcn {
namespace {

Shard shard_from(const Arguments& arguments) {
  if (!arguments.has("shard")) return {};
  const std::string text = arguments.text("shard");
  const auto parts = split(text, '/');
  const auto index = parse_number<std::size_t>(parts.front());
  const auto count = parse_number<std::size_t>(parts.back());
  if (parts.size() != 2 || !index || !count || *count == 0 || *index > *count) {
    throw UserError("--shard takes I/N, with I from 1 to N, not " + quote(text));
  }
  return {*index, *count};
}

// Checked before any run, since a night's work should not end in a mistyped name.
std::string existing_folder(std::string_view name) {
  if (!std::filesystem::is_directory(name)) throw InputError(std::string(name), "there is no such folder");
  return std::string(name);
}

Archive::Paths other_folders_from(const Arguments& arguments) {
  Archive::Paths folders;
  const std::string from = arguments.text("from");
  for (const std::string_view name : split(from, ',')) {
    if (!name.empty()) folders.emplace_back(existing_folder(name));
  }
  return folders;
}

void refuse_misplaced_flags(const Arguments& arguments) {
  const std::map<std::string, std::vector<std::string>> only_with{
      {"run",
       {"retry-failed", "rerun", "runs", "budget", "stop-after", "memory", "patience", "no-pin", "no-report",
        "slurm"}},
      {"export", {"to", "replace"}},
      {"--slurm", {"tasks", "throttle", "partition", "time", "account", "qos", "sbatch", "dry-run"}}};
  for (const auto& [owner, flags] : only_with) {
    for (const std::string& flag : flags) {
      if (arguments.has(flag) &&
          !(owner == "--slurm" ? arguments.has("slurm") : arguments.operands[0] == owner)) {
        throw UserError(fmt::format("--{} goes with {}", flag, owner));
      }
    }
  }
  if (arguments.has("slurm") && arguments.has("shard"))
    throw UserError("--slurm makes its own shards; give --tasks");
}

Profile profile_from(const Arguments& arguments) { return profile_named(arguments.text("profile", "quick")); }

std::vector<Experiment> experiments_from(const Arguments& arguments) {
  std::vector<Experiment> experiments;
  for (std::size_t i = 1; i < arguments.operands.size(); ++i)
    check_published(
        experiments.emplace_back(read_experiment(arguments.operands[i], profile_from(arguments))));
  return experiments;
}

std::string default_folder(const Plan& plan) {
  std::vector<std::string> names;
  for (const Experiment& experiment : plan.experiments()) names.push_back(experiment.name);
  return fmt::format("results/{}-{}", join(names, "+"), to_string(plan.profile()));
}

Exit run_experiment(const Arguments& arguments) {
  const std::map<std::string, Exit (*)(const ExperimentCall&)> actions{{"run", run_action},
                                                                       {"status", status_action},
                                                                       {"report", report_action},
                                                                       {"merge", merge_action},
                                                                       {"export", export_action}};
  const auto action = actions.find(arguments.operands[0]);
  if (action == actions.end()) {
    throw UserError("unknown action " + quote(arguments.operands[0]) +
                    "; choose from run, status, report, merge, export");
  }
  refuse_misplaced_flags(arguments);
  for (const char* flag : {"compare", "baseline"}) {
    if (arguments.has(flag)) existing_folder(arguments.text(flag));
  }
  show_progress("Generating networks");
  return action->second(ExperimentCall(arguments));
}

std::vector<Flag> experiment_flags() {
  return {profile_flag,
          {"out", "DIR", "the results folder (default results/NAME-PROFILE)"},
          {"from", "DIR,...", "other results folders, whose runs are used too; they are only read"},
          {"jobs", "N", "worker processes (default: all cores; with --slurm, 1 for each task)"},
          {"shard", "I/N", "only part I of N, from 1 to N"},
          {"runs", "NAME,...", "only the [[runs]] with these names"},
          {"budget",
           "KIND",
           "only the runs with no time limit (work), or only the others (seconds)",
           {"work", "seconds"}},
          {"stop-after", "TIME", "end after so long, such as 90s, 45m or 8h; the same command carries on"},
          {"memory", "SIZE", "for each run, such as 2G; one that really uses more is recorded as failed"},
          {"patience", "TIME",
           fmt::format("for an outside program with no time limit (default {}s)", default_patience_seconds)},
          {"no-pin", "", "let workers use any core, as a program with threads needs"},
          {"retry-failed", "", "run again what has failed"},
          {"rerun", "VARIANT,...", "run these again: labels, solvers, or 'all'"},
          {"report", "DIR", "where the report goes (default: report/ in the results folder)"},
          {"no-report", "", "only do the runs"},
          {"compare", "DIR", "check the runs against recorded ones (exit 1 on a mismatch)"},
          {"baseline", "DIR", "also report costs and times against those in another results folder"},
          {"to", "DIR", "export: where the files go"},
          {"replace", "", "export: replace the experiment's files there, instead of adding to them"},
          {"slurm", "", "submit the runs as a Slurm job array"},
          {"tasks", "N", "the array's size (default 16)"},
          {"throttle", "N", "the most tasks that may run at once"},
          {"partition", "NAME", "Slurm's partition"},
          {"time", "LIMIT", "Slurm's time limit for each task, such as 12:00:00"},
          {"account", "NAME", "Slurm's account"},
          {"qos", "NAME", "Slurm's quality of service"},
          {"sbatch", "OPTIONS", "any others for sbatch, such as '--constraint=zen3 --exclusive'", {}, true},
          {"dry-run", "", "print the job script and submit nothing"}};
}

}  // namespace

ExperimentCall::ExperimentCall(const Arguments& given)
    : arguments(given),
      shard(shard_from(given)),
      other_folders(other_folders_from(given)),
      plan(experiments_from(given), profile_from(given)),
      folder(given.text("out", default_folder(plan))) {
  for (const std::string& warning : plan.warnings()) print_warning(warning);
}

Archive::Paths ExperimentCall::folders() const {
  Archive::Paths all{folder};
  all.insert(all.end(), other_folders.begin(), other_folders.end());
  return all;
}

Store ExperimentCall::read_store() const {
  Store store(plan, folders());
  for (const std::vector<std::string>& warnings :
       {store.warnings(), setup_warnings(plan, store), store.outdated()}) {
    for (const std::string& warning : warnings) print_warning(warning);
  }
  return store;
}

void ExperimentCall::require_results(const Store& store) const {
  if (std::ranges::none_of(plan.trials(),
                           [&](const Trial& trial) { return store.result_of(trial) != nullptr; }))
    throw UserError(folder.string() + " holds no results of this experiment; use 'experiment run' first");
}

std::string counts_text(const Tally& tally) {
  return fmt::format("{} done, {} failed, {} left", tally.done, tally.failed, tally.left);
}

Command experiment_command() {
  return {"experiment",
          "run|status|report|merge|export SPEC.toml...",
          "Run experiment files, and make their tables, figures and verdicts",
          2,
          any_number,
          experiment_flags(),
          "maxqcn experiment run examples/ablation.toml --out results/ablation",
          run_experiment,
          "Actions:\n"
          "  run     do the runs that the folder lacks, then write the report (exit 1 if any failed)\n"
          "  status  count the runs done, failed and left, and show those in progress\n"
          "  report  write the report from the stored runs alone\n"
          "  merge   gather the stored runs into one compressed file\n"
          "  export  write each experiment's runs to compressed files of its own, in another folder\n",
          {"run", "status", "report", "merge", "export"}};
}

}  // namespace maxqcn
