// Users' text reaches the script only as quoted shell words, or as directives of one line each.
#include "harness/slurm.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

// sbatch splits a directive at spaces and ends it at '#', except within quotes.
std::string directive(const std::string& option) {
  const std::string name = option.substr(0, option.find('='));
  if (name.size() < 3 || !name.starts_with("--") ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") != name.npos)
    throw UserError("write Slurm's options as --name or --name=value, not " + quote(option));
  if (name == "--array" || name == "--chdir" || name == "--wrap")
    throw UserError("maxqcn needs Slurm's " + name + " for itself; see --tasks and --throttle");
  if (name == option) return "#SBATCH " + name + "\n";
  const std::string value = option.substr(name.size() + 1);
  if (value.empty() || printable(value) != value || value.find_first_of("\"\\") != value.npos)
    throw UserError(fmt::format("{} is not a value for Slurm's {}", quote(value), name));
  const char* mark = value.find_first_of(" '#") == value.npos ? "" : "\"";
  return fmt::format("#SBATCH {}={}{}{}\n", name, mark, value, mark);
}

std::string array_option(std::size_t tasks, std::optional<std::size_t> throttle) {
  return fmt::format("--array=1-{}{}", tasks, throttle ? fmt::format("%{}", *throttle) : "");
}

// The most tasks in an array that counts from 1. Indices must stay below MaxArraySize, and the scheduler may
// have a lower limit of its own. If the cluster does not tell, sbatch will.
std::size_t largest_array() {
  std::size_t largest = ~std::size_t{0};
  if (find_program("scontrol").empty()) return largest;
  const auto on_line = [&](std::string_view line) {
    const std::string_view name = split(line, '=').front(), value = trim(line.substr(line.find('=') + 1));
    if (const auto size = parse_number<std::size_t>(value); size && name == "MaxArraySize")
      largest = std::min(largest, std::max<std::size_t>(*size, 1) - 1);
    for (const std::string_view setting : split(name == "SchedulerParameters" ? value : "", ',')) {
      const auto parts = split(setting, '=');
      if (const auto tasks = parse_number<std::size_t>(parts.back());
          tasks && parts.front() == "max_array_tasks")
        largest = std::min(largest, *tasks);
    }
  };
  run_process({"scontrol", "show", "config"}, on_line, [] { return false; });
  if (largest == 0)
    throw UserError("this cluster allows no job arrays; submit jobs that use --shard instead");
  return largest;
}

}  // namespace

std::vector<std::string> words_to_restart() {
  std::vector<std::string> words;
  std::ifstream command_line("/proc/self/cmdline");
  std::string word;
  while (std::getline(command_line, word, '\0') && word != "experiment") words.push_back(word);
  const fs::path file = fs::read_symlink("/proc/self/exe");
  if (word != "experiment" || words.size() < 2) return {file};
  // Python finds its virtual environment by the link through which it was started.
  const fs::path link = find_program(words.front());
  std::error_code absent;
  words.front() = fs::equivalent(link, file, absent) ? fs::absolute(link) : file;
  return words;
}

std::string slurm_script(const SlurmRequest& request) {
  // The log's name is relative to --chdir, since sbatch gives '%' and '\' in it a meaning.
  std::string script = fmt::format(
      "#!/bin/sh\n#SBATCH --job-name=maxqcn\n#SBATCH {}\n#SBATCH --cpus-per-task={}\n#SBATCH "
      "--output=%A-%a.log\n",
      array_option(request.tasks, request.throttle), request.cpus_per_task);
  for (const std::string& option : request.options) script += directive(option);
  script += "# The argument, if any, is the number of tasks in earlier arrays.\n";
  script += "cd " + shell_word(fs::current_path().string()) + " || exit\nexec";
  for (const std::string& word : request.command) script += " " + shell_word(word);
  return script + fmt::format(" --shard \"$((SLURM_ARRAY_TASK_ID + ${{1:-0}}))/{}\"\n", request.tasks);
}

std::vector<std::string> submit_to_slurm(const SlurmRequest& request) {
  const fs::path folder = request.folder / "slurm";
  const std::string text = slurm_script(request);
  const std::size_t largest = std::min(largest_array(), request.tasks);
  fs::create_directories(folder);
  const fs::path script = unused_path(folder / "job", ".sh");
  write_file(script, text);
  std::vector<std::string> ids;
  for (std::size_t before = 0; before < request.tasks; before += largest) {
    std::vector<std::string> words{"sbatch", "--parsable", "--chdir=" + folder.string(),
                                   array_option(std::min(largest, request.tasks - before), request.throttle)};
    // A throttle holds within one array, so the arrays have to take turns.
    if (request.throttle && !ids.empty()) words.push_back("--dependency=afterany:" + ids.back());
    words.push_back(script);
    if (before > 0) words.push_back(std::to_string(before));
    std::string id;
    const ProcessEnd end = run_process(
        words, [&](std::string_view line) { id = line.substr(0, line.find(';')); }, [] { return false; });
    if (end.signal != 0 || end.exit_code != 0) {
      throw UserError("sbatch " + end.describe() +
                      (ids.empty() ? "" : "\nSubmitted before that: job " + join(ids, ", ")));
    }
    ids.push_back(id);
  }
  return ids;
}

}  // namespace maxqcn
