// Users' text reaches the script only as quoted shell words, or as directives of harmless characters.
#include "harness/slurm.hpp"

#include <fmt/core.h>

#include "formats/source.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

std::string shell_word(std::string_view word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

std::string directive(const char* option, const std::string& value) {
  if (value.empty()) return "";
  if (lower_case(value).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.,:") != std::string::npos) {
    throw UserError(fmt::format("{} is not a value for Slurm's --{}", quote(value), option));
  }
  return fmt::format("#SBATCH --{}={}\n", option, value);
}

}  // namespace

std::string slurm_script(const SlurmRequest& request) {
  // The log's name is relative to --chdir, since sbatch gives '%' and '\' in it a meaning.
  std::string script = fmt::format(
      "#!/bin/sh\n#SBATCH --job-name=maxqcn\n#SBATCH --array=1-{}\n#SBATCH --cpus-per-task={}\n"
      "#SBATCH --output=%A-%a.log\n",
      request.tasks, request.cpus_per_task);
  script += directive("partition", request.partition) + directive("time", request.time) +
            directive("mem", request.memory);
  script += "cd " + shell_word(std::filesystem::current_path().string()) + " || exit\nexec";
  for (const std::string& word : request.command) script += " " + shell_word(word);
  return script + fmt::format(" --shard \"$SLURM_ARRAY_TASK_ID/{}\"\n", request.tasks);
}

std::string submit_to_slurm(const SlurmRequest& request) {
  const std::filesystem::path folder = request.folder / "slurm";
  const std::string script = slurm_script(request);
  std::filesystem::create_directories(folder);
  write_file(folder / "job.sh", script);
  std::string id;
  const ProcessEnd end = run_process(
      {"sbatch", "--parsable", "--chdir=" + folder.string(), folder / "job.sh"},
      [&](std::string_view line) { id = line.substr(0, line.find(';')); }, [] { return false; });
  if (end.signal != 0 || end.exit_code != 0) throw UserError("sbatch " + end.describe());
  return id;
}

}  // namespace maxqcn
