// An experiment as Slurm job arrays, one shard to a task.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace maxqcn {

struct SlurmRequest {
  std::vector<std::string> command;  ///< `experiment run` with absolute paths, without --shard.
  std::filesystem::path folder;      ///< Absolute. The script and the logs go in its slurm/.
  std::size_t tasks = 1;
  std::optional<std::size_t> throttle;  ///< The most tasks that may run at once.
  unsigned cpus_per_task = 1;
  std::vector<std::string> options;  ///< For sbatch, each as --name or --name=value.
};

/// The words that start this program again: its file, and for an interpreter also the script that it was
/// given.
std::vector<std::string> words_to_restart();

/// For a single array. Throws UserError if an option could not be a line of the script.
std::string slurm_script(const SlurmRequest& request);

/// Saves the script and gives it to sbatch, as several arrays if the cluster allows none so large. Returns
/// the jobs' ids. Throws UserError.
std::vector<std::string> submit_to_slurm(const SlurmRequest& request);

}  // namespace maxqcn
