// An experiment as a Slurm job array, one shard to a task.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace maxqcn {

struct SlurmRequest {
  std::vector<std::string> command;  ///< `experiment run` with absolute paths, without --shard.
  std::filesystem::path folder;      ///< Absolute. The script and the logs go in its slurm/.
  std::size_t tasks = 1;
  unsigned cpus_per_task = 1;
  std::string partition, time, memory;  ///< As sbatch takes them. Empty for the cluster's defaults.
};

/// Throws UserError if a setting could not be a single sbatch argument.
std::string slurm_script(const SlurmRequest& request);

/// Saves the script and gives it to sbatch. Returns the job's id. Throws UserError.
std::string submit_to_slurm(const SlurmRequest& request);

}  // namespace maxqcn
