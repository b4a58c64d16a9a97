// `experiment run`: here, or as a Slurm job whose tasks each call it with a shard.
#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <set>

#include "cli/experiment.hpp"
#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "harness/runner.hpp"
#include "harness/slurm.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_workers = 4096;
constexpr std::size_t default_tasks = 16, most_tasks = 1'000'000;
constexpr std::size_t megabyte = std::size_t{1} << 20U;

// In bytes. A bare number is of megabytes, as sbatch reads it.
std::optional<std::size_t> memory_from(const Arguments& arguments) {
  if (!arguments.has("memory")) return std::nullopt;
  std::string text = lower_case(arguments.text("memory"));
  if (text.ends_with('b')) text.pop_back();
  const std::size_t unit = text.ends_with('g') ? 1024 * megabyte : megabyte;
  if (text.ends_with('g') || text.ends_with('m')) text.pop_back();
  const auto amount = parse_number<std::uint32_t>(text);
  if (!amount || *amount == 0)
    throw UserError("--memory takes a size such as 500M or 4G, not " + quote(arguments.text("memory")));
  return *amount * unit;
}

// In seconds, which a bare number is of.
std::optional<double> duration_from(const Arguments& arguments, const std::string& flag) {
  if (!arguments.has(flag)) return std::nullopt;
  std::string text = lower_case(arguments.text(flag));
  const double unit = text.ends_with('h') ? 3600 : text.ends_with('m') ? 60 : 1;
  if (unit > 1 || text.ends_with('s')) text.pop_back();
  const auto amount = parse_number<double>(text);
  if (!amount || !(*amount >= 0))
    throw UserError("--" + flag + " takes a time such as 90s, 45m or 8h, not " + quote(arguments.text(flag)));
  return *amount * unit;
}

// The names in a flag's list. A name may have commas of its own, so the longest known one is taken each time.
std::set<std::string> names_from(const Arguments& arguments, const std::string& flag,
                                 const std::set<std::string>& known) {
  const std::string text = arguments.text(flag);
  std::set<std::string> names;
  for (std::string_view rest = trim(text); names.empty() || !rest.empty();) {
    std::size_t end = rest.size();
    while (!known.contains(std::string(trim(rest.substr(0, end))))) {
      end = end == 0 ? rest.npos : rest.rfind(',', end - 1);
      if (end != rest.npos) continue;
      throw UserError(fmt::format("--{} names {}, which these experiments lack; choose from {}", flag,
                                  quote(split(rest, ',').front()),
                                  printable(join({known.begin(), known.end()}, ", "))));
    }
    names.emplace(trim(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return names;
}

TrialFilter wanted_from(const ExperimentCall& call) {
  std::set<std::string> names;
  for (const Trial& trial : call.plan.trials()) names.insert(trial.study->name);
  if (call.arguments.has("runs")) names = names_from(call.arguments, "runs", names);
  const std::string budget = call.arguments.text("budget");
  if (call.arguments.has("budget") && budget != "work" && budget != "seconds")
    throw UserError("--budget takes work or seconds, not " + quote(budget));
  return [names, budget](const Trial& trial) {
    return names.contains(trial.study->name) &&
           (budget.empty() || trial.limit.seconds.has_value() == (budget == "seconds"));
  };
}

// A word is a label if it can be. Otherwise it names a solver, with or without options, or all.
TrialFilter rerun_from(const ExperimentCall& call) {
  if (!call.arguments.has("rerun")) return {};
  std::map<std::string, std::set<const Variant*>> by_label, by_solver;
  for (const Experiment& experiment : call.plan.experiments()) {
    for (const Study& study : experiment.studies) {
      for (const Variant& variant : study.variants) {
        by_label[variant.label].insert(&variant);
        for (const std::string& name : {variant.solver, variant.keys.at("solver"), std::string("all")})
          by_solver[name].insert(&variant);
      }
    }
  }
  by_label.merge(by_solver);
  std::set<std::string> known;
  for (const auto& entry : by_label) known.insert(entry.first);
  std::set<const Variant*> chosen;
  for (const std::string& name : names_from(call.arguments, "rerun", known)) chosen.merge(by_label[name]);
  return [chosen](const Trial& trial) { return chosen.contains(trial.variant); };
}

// A log gets a line now and then; a terminal, one line that changes.
std::function<void(const RunProgress&)> progress_printer() {
  const std::chrono::milliseconds period(on_terminal() ? 200 : 30'000);
  return [period, last = std::chrono::steady_clock::now()](const RunProgress& progress) mutable {
    const auto now = std::chrono::steady_clock::now();
    if (now - last < period) return;
    last = now;
    (on_terminal() ? show_progress : print_note)(fmt::format(
        "Runs: {} of {}{}", progress.done, progress.total,
        progress.seconds_left ? ", about " + format_seconds(*progress.seconds_left) + " left" : ""));
  };
}

RunOptions run_options_from(const ExperimentCall& call) {
  const Arguments& arguments = call.arguments;
  RunOptions options;
  options.folder = call.folder;
  options.other_folders = call.other_folders;
  options.workers = static_cast<unsigned>(
      arguments.count("jobs", 1, most_workers).value_or(arguments.has("slurm") ? 1 : available_cores()));
  options.pin = !arguments.has("no-pin");
  options.shard = call.shard;
  options.wanted = wanted_from(call);
  options.rerun = rerun_from(call);
  options.retry_failed = arguments.has("retry-failed");
  options.memory = memory_from(arguments);
  options.stop_after = duration_from(arguments, "stop-after");
  options.patience = duration_from(arguments, "patience").value_or(options.patience);
  options.on_warning = print_warning;
  options.on_progress = progress_printer();
  return options;
}

SlurmRequest slurm_request_from(const ExperimentCall& call, const RunOptions& options) {
  const Arguments& arguments = call.arguments;
  SlurmRequest request{
      words_to_restart(),
      std::filesystem::absolute(call.folder),
      arguments.count("tasks", 1, most_tasks).value_or(std::min(call.plan.jobs().size(), default_tasks)),
      arguments.count("throttle", 1, most_tasks),
      options.workers,
      {}};
  for (const std::string flag : {"partition", "time", "account", "qos"}) {
    if (!arguments.text(flag).empty()) request.options.push_back("--" + flag + "=" + arguments.text(flag));
  }
  if (options.memory)
    request.options.push_back(fmt::format("--mem={}M", *options.memory / megabyte * options.workers));
  if (arguments.has("sbatch")) {
    for (const std::string& option : command_words(arguments.text("sbatch")))
      request.options.push_back(option);
  }
  std::vector<std::string>& command = request.command;
  command.insert(command.end(), {"experiment", "run"});
  for (const Experiment& experiment : call.plan.experiments())
    command.push_back(std::filesystem::absolute(experiment.file));
  command.insert(command.end(), {"--profile", std::string(to_string(call.plan.profile())), "--out",
                                 request.folder, "--jobs", std::to_string(options.workers)});
  for (const std::string flag : {"from", "runs", "budget", "stop-after", "memory", "patience", "rerun"}) {
    // A task that Slurm starts again must not set its runs aside again, so a submission does that itself.
    const bool is_passed_on = flag != "rerun" || arguments.has("dry-run");
    if (!arguments.text(flag).empty() && is_passed_on)
      command.insert(command.end(), {"--" + flag, arguments.text(flag)});
  }
  for (const std::string flag : {"retry-failed", "no-pin"}) {
    if (arguments.has(flag)) command.push_back("--" + flag);
  }
  return request;
}

// So that a shell or `make` sees that we ended by the signal, and stops too.
Exit end_by(int signal) {
  std::raise(signal);
  return Exit::undecided;
}

Exit submit_runs(const ExperimentCall& call, RunOptions options) {
  const SlurmRequest request = slurm_request_from(call, options);
  const std::string script = slurm_script(request);
  if (call.arguments.has("dry-run")) {
    print_result(script);
    return Exit::answered;
  }
  options.stop_after = 0;
  if (const int signal = options.rerun ? run_plan(call.plan, options).signal : 0; signal != 0)
    return end_by(signal);
  print_result(fmt::format(
      "Submitted job {} with {}. Follow it with 'experiment status', then use 'experiment report'.\n",
      join(submit_to_slurm(request), ", "), count_of(request.tasks, "task")));
  return Exit::answered;
}

}  // namespace

Exit run_action(const ExperimentCall& call) {
  const RunOptions options = run_options_from(call);
  if (call.plan.profile() == Profile::paper) {
    print_note(fmt::format("Estimate: up to {} of processor time, less where runs end early.",
                           format_seconds(estimate_seconds(call.plan, options))));
  }
  if (call.arguments.has("slurm")) return submit_runs(call, options);
  const RunOutcome did = run_plan(call.plan, options);
  const std::string ran = count_of(did.done + did.failed, "run");
  if (did.signal != 0) {
    print_note(
        fmt::format("Interrupted after {}, with {} left. The same command carries on.", ran, did.left));
    return end_by(did.signal);
  }
  // While runs are left, those that are out of date count among them.
  const Store store(call.plan, call.folders(), did.left > 0 ? Reuse::for_runs : Reuse::for_reports);
  const Tally now = tally(call.plan, store, call.shard);
  print_result(fmt::format("Ran {}. In {}: {}.\n", ran, call.folder.string(), counts_text(now)));
  if (now.failed > 0)
    print_note("'experiment status' lists the failures, and --retry-failed runs them again.");
  const bool fell_short = now.failed > 0 || (did.left > 0 && !options.stop_after);
  const bool reports =
      !call.arguments.has("shard") && !call.arguments.has("no-report") && now.done + now.failed > 0;
  return worse(fell_short ? Exit::no : Exit::answered, reports ? report_on(call, store) : Exit::answered);
}

}  // namespace maxqcn
