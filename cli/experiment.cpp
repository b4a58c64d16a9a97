// `maxqcn experiment`: its flags, and the actions that join the harness to the report.
#include <fmt/core.h>

#include <chrono>

#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "harness/comparison.hpp"
#include "harness/runner.hpp"
#include "harness/slurm.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/report.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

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

// In megabytes, as sbatch reads it.
std::optional<std::uint64_t> memory_from(const Arguments& arguments) {
  if (!arguments.has("memory")) return std::nullopt;
  std::string text = lower_case(arguments.text("memory"));
  if (text.ends_with('b')) text.pop_back();
  const std::uint64_t unit = text.ends_with('g') ? 1024 : 1;
  if (text.ends_with('g') || text.ends_with('m')) text.pop_back();
  const auto amount = parse_number<std::uint32_t>(text);
  if (!amount || *amount == 0)
    throw UserError("--memory takes a size such as 500M or 4G, not " + quote(arguments.text("memory")));
  return *amount * unit;
}

void refuse_misplaced_flags(const Arguments& arguments) {
  const std::map<std::string, std::vector<std::string>> only_with{
      {"run", {"retry-failed", "memory", "slurm"}},
      {"merge", {"from"}},
      {"export", {"to"}},
      {"--slurm", {"tasks", "partition", "time", "dry-run"}}};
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

std::vector<Experiment> experiments_from(const Arguments& arguments, Profile profile) {
  std::vector<Experiment> experiments;
  for (std::size_t i = 1; i < arguments.operands.size(); ++i) {
    check_published(experiments.emplace_back(read_experiment(arguments.operands[i], profile)));
  }
  return experiments;
}

std::string default_folder(const Plan& plan) {
  std::vector<std::string> names;
  for (const Experiment& experiment : plan.experiments()) names.push_back(experiment.name);
  return fmt::format("results/{}-{}", join(names, "+"), to_string(plan.profile()));
}

class ExperimentCommand {
 public:
  ExperimentCommand(const Arguments& arguments, Profile profile)
      : arguments_(arguments),
        shard_(shard_from(arguments)),
        memory_(memory_from(arguments)),
        jobs_(static_cast<unsigned>(
            arguments.count("jobs", 1, 4096).value_or(arguments.has("slurm") ? 1 : available_cores()))),
        plan_(experiments_from(arguments, profile), profile),
        folder_(arguments.text("out", default_folder(plan_))) {
    for (const std::string& warning : plan_.warnings()) print_warning(warning);
  }

  Exit run() const {
    if (plan_.profile() == Profile::paper) {
      print_note(fmt::format("Estimate: up to {} of processor time, less where runs end early.",
                             format_seconds(estimate_seconds(plan_, Store({folder_}), shard_))));
    }
    if (arguments_.has("slurm")) return submit();
    RunOptions options{folder_, jobs_, shard_, memory_ ? std::optional(*memory_ << 20U) : std::nullopt,
                       arguments_.has("retry-failed")};
    options.on_warning = print_warning;
    options.on_progress = progress_printer();
    const Tally did = run_plan(plan_, options);
    const Store store({folder_});
    const Tally now = tally(plan_, store, shard_);
    print_result(fmt::format("Ran {}. In {}: {}.\n", count_of(did.done + did.failed, "run"), folder_.string(),
                             counts(now)));
    if (now.failed > 0)
      print_note("'experiment status' lists the failures, and --retry-failed runs them again.");
    return worse(now.failed > 0 ? Exit::no : Exit::answered,
                 arguments_.has("shard") ? Exit::answered : report_on(store));
  }

  Exit status() const {
    const Store store = read_store({folder_});
    for (const Experiment& experiment : plan_.experiments()) {
      print_result(
          fmt::format("{}: {}\n", experiment.name, counts(tally(plan_, store, shard_, &experiment))));
    }
    for (const Job& job : plan_.jobs()) {
      if (!store.has_failed(job) || !plan_.in_shard(job, shard_)) continue;
      print_result(printable(fmt::format("  {} on {}: {}", job.variant->solver, job.instance->network.name,
                                         store.failure_of(job))) +
                   "\n");
    }
    return Exit::answered;
  }

  Exit report() const {
    const Store store = read_store({folder_});
    const Tally now = tally(plan_, store);
    if (now.done == 0)
      throw UserError(folder_.string() + " holds no results of this experiment; use 'experiment run' first");
    if (now.left + now.failed > 0) print_warning("the report is incomplete: " + counts(now));
    return report_on(store);
  }

  Exit merge() const {
    std::vector<fs::path> folders{folder_};
    const std::string from = arguments_.text("from");
    for (const std::string_view other : split(from, ',')) {
      if (!other.empty() && !fs::is_directory(folders.emplace_back(other)))
        throw InputError(std::string(other), "there is no such folder");
    }
    const FolderLock lock(folder_, ".lock", FolderLock::Mode::exclusive,
                          [] { print_warning("waiting for the runs in progress to end"); });
    const Store store = read_store(folders);
    print_result(fmt::format("Merged {} into {}: {}.\n", count_of(store.merge_into(folder_), "run"),
                             (folder_ / "runs.jsonl.gz").string(), counts(tally(plan_, store))));
    return Exit::answered;
  }

  Exit export_runs() const {
    if (!arguments_.has("to")) throw UserError("export needs --to DIR");
    const Store store = read_store({folder_});
    const fs::path to = arguments_.text("to");
    if (std::error_code absent; fs::equivalent(to, folder_, absent))
      throw UserError("--to must be another folder than the results folder");
    if (tally(plan_, store).done == 0)
      throw UserError(folder_.string() + " holds no results of this experiment; use 'experiment run' first");
    fs::create_directories(to);
    for (const Experiment& experiment : plan_.experiments()) {
      std::set<RunId> runs;
      for (const Trial& trial : plan_.trials()) {
        if (trial.experiment == &experiment) runs.insert(plan_.jobs()[trial.job].id);
      }
      const fs::path file = to / (experiment.name + ".jsonl.gz");
      print_result(fmt::format("Wrote {} to {}: {}.\n", count_of(store.export_to(file, runs), "run"),
                               file.string(), counts(tally(plan_, store, {}, &experiment))));
    }
    return Exit::answered;
  }

 private:
  static std::string counts(const Tally& tally) {
    return fmt::format("{} done, {} failed, {} left", tally.done, tally.failed, tally.left);
  }

  // A log gets a line now and then; a terminal, one line that changes.
  static std::function<void(const RunProgress&)> progress_printer() {
    return [last = std::chrono::steady_clock::now()](const RunProgress& progress) mutable {
      const auto now = std::chrono::steady_clock::now();
      if (now - last < std::chrono::milliseconds(on_terminal() ? 200 : 30'000)) return;
      last = now;
      (on_terminal() ? show_progress : print_note)(fmt::format(
          "{}: {} of {}{}", progress.reference_phase ? "Reference optima" : "Runs", progress.done,
          progress.total,
          progress.seconds_left ? ", about " + format_seconds(*progress.seconds_left) + " left" : ""));
    };
  }

  Store read_store(const std::vector<fs::path>& folders) const {
    Store store(folders);
    for (const std::string& warning : store.warnings()) print_warning(warning);
    for (const std::string& warning : setup_warnings(plan_, store)) print_warning(warning);
    return store;
  }

  Exit report_on(const Store& store) const {
    const fs::path folder = arguments_.text("report", folder_ / "report");
    const Report report = build_report(plan_, store);
    write_report(report, folder);
    print_result(summary_text(report) + fmt::format("Report: {}\n", (folder / "index.html").string()));
    if (!arguments_.has("compare")) return Exit::answered;
    if (!fs::is_directory(arguments_.text("compare")))
      throw InputError(arguments_.text("compare"), "there is no such folder");
    const Comparison comparison = compare_runs(plan_, store, Store({arguments_.text("compare")}));
    for (std::size_t i = 0; i < std::min<std::size_t>(comparison.mismatches.size(), 10); ++i) {
      print_result("Mismatch: " + comparison.mismatches[i] + "\n");
    }
    print_result(fmt::format(
        "{} of {} match the recorded ones. Not compared: {} with a time limit, {} not recorded.\n",
        comparison.matching, count_of(comparison.matching + comparison.mismatches.size(), "run"),
        comparison.timed, comparison.unrecorded));
    // Fresh runs that the record lacks altogether are a mismatch too, as when a generator has changed.
    const bool agrees =
        comparison.mismatches.empty() && (comparison.matching > 0 || comparison.unrecorded == 0);
    return agrees ? Exit::answered : Exit::no;
  }

  Exit submit() const {
    SlurmRequest request{
        {fs::read_symlink("/proc/self/exe"), "experiment", "run"},
        fs::absolute(folder_),
        arguments_.count("tasks", 1, 1'000'000).value_or(std::min<std::size_t>(plan_.jobs().size(), 16)),
        jobs_,
        arguments_.text("partition"),
        arguments_.text("time"),
        memory_ ? fmt::format("{}M", *memory_ * jobs_) : ""};
    std::vector<std::string>& command = request.command;
    for (const Experiment& experiment : plan_.experiments()) command.push_back(fs::absolute(experiment.file));
    command.insert(command.end(), {"--profile", std::string(to_string(plan_.profile())), "--out",
                                   request.folder, "--jobs", std::to_string(jobs_)});
    if (memory_) command.insert(command.end(), {"--memory", arguments_.text("memory")});
    if (arguments_.has("retry-failed")) command.emplace_back("--retry-failed");
    print_result(arguments_.has("dry-run")
                     ? slurm_script(request)
                     : fmt::format("Submitted job {} with {}. Follow it with 'experiment status', then use "
                                   "'experiment report'.\n",
                                   submit_to_slurm(request), count_of(request.tasks, "task")));
    return Exit::answered;
  }

  const Arguments& arguments_;
  Shard shard_;
  std::optional<std::uint64_t> memory_;
  unsigned jobs_;
  Plan plan_;
  fs::path folder_;
};

Exit run_experiment(const Arguments& arguments) {
  const std::map<std::string, Exit (ExperimentCommand::*)() const> actions{
      {"run", &ExperimentCommand::run},
      {"status", &ExperimentCommand::status},
      {"report", &ExperimentCommand::report},
      {"merge", &ExperimentCommand::merge},
      {"export", &ExperimentCommand::export_runs}};
  const auto action = actions.find(arguments.operands[0]);
  if (action == actions.end()) {
    throw UserError("unknown action " + quote(arguments.operands[0]) +
                    "; choose from run, status, report, merge, export");
  }
  refuse_misplaced_flags(arguments);
  show_progress("Generating networks");
  return (ExperimentCommand(arguments, profile_named(arguments.text("profile", "quick"))).*action->second)();
}

}  // namespace

Command experiment_command() {
  return {"experiment",
          "run|status|report|merge|export SPEC.toml...",
          "Run experiment files, and make their tables, figures and verdicts",
          2,
          any_number,
          {profile_flag,
           {"out", "DIR", "the results folder (default results/NAME-PROFILE)"},
           {"jobs", "N", "worker processes (default: all cores; with --slurm, 1 for each task)"},
           {"shard", "I/N", "only part I of N, from 1 to N"},
           {"memory", "SIZE", "for each worker, such as 2G; a run that needs more is recorded as failed"},
           {"retry-failed", "", "run again what has failed"},
           {"report", "DIR", "where the report goes (default: report/ in the results folder)"},
           {"compare", "DIR", "check the runs against recorded ones (exit 1 on a mismatch)"},
           {"from", "DIR,...", "merge: other results folders to take in"},
           {"to", "DIR", "export: where the files go"},
           {"slurm", "", "submit the runs as a Slurm job array"},
           {"tasks", "N", "the array's size (default 16)"},
           {"partition", "NAME", "Slurm's partition"},
           {"time", "LIMIT", "Slurm's time limit for each task, such as 12:00:00"},
           {"dry-run", "", "print the job script and submit nothing"}},
          "maxqcn experiment run examples/ablation.toml --out results/ablation",
          run_experiment,
          "Actions:\n"
          "  run     do the runs that the folder lacks, then write the report (exit 1 if any failed)\n"
          "  status  count the runs done, failed and left\n"
          "  report  write the report from the stored runs alone\n"
          "  merge   gather the stored runs into one compressed file\n"
          "  export  write each experiment's runs to a compressed file of its own, in another folder\n",
          {"run", "status", "report", "merge", "export"}};
}

}  // namespace maxqcn
