// Every run that some experiments need, each listed once.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "harness/experiment.hpp"
#include "harness/optima.hpp"

namespace maxqcn {

struct Instance {
  Network network;
  std::uint64_t checksum = 0;
  Keys keys;
};

/// What a run is: its network, solver, seed and kind of stop, but not its work limit. A run with more work
/// holds the same run with less as a prefix.
using RunId = std::uint64_t;

struct Job {
  RunId id = 0;
  const Instance* instance = nullptr;
  const Variant* variant = nullptr;
  Seed seed = 0;
  RunLimit limit;  ///< The largest that any study asks for.
  bool is_reference = false;
  bool stop_at_optimum = false;
};

/// One run as a study asks for it. Several can share a job.
struct Trial {
  const Experiment* experiment = nullptr;
  const Study* study = nullptr;
  const Suite* suite = nullptr;
  const Variant* variant = nullptr;
  const Instance* instance = nullptr;
  std::size_t repetition = 0;
  RunLimit limit;
  std::size_t job = 0;
};

/// Part `index` of `count`. Parts 0 and `count` are the same, so either way of counting covers everything.
struct Shard {
  std::size_t index = 0, count = 1;
};

class Plan {
 public:
  /// Reads or generates the networks. Throws InputError.
  Plan(std::vector<Experiment> experiments, Profile profile);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  Profile profile() const { return profile_; }
  const std::vector<Experiment>& experiments() const { return experiments_; }
  const std::vector<Job>& jobs() const { return jobs_; }
  const std::vector<Trial>& trials() const { return trials_; }
  /// From the suites' files of optima, by the network's checksum.
  const std::map<std::uint64_t, KnownAnswer>& known() const { return known_; }
  /// From reading the suites' files.
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// Runs that stop at a network's optimum share a shard with the runs that prove it.
  bool in_shard(const Job& job, Shard shard) const;

 private:
  std::vector<const Instance*> instances_of(const Suite& suite);
  void read_optima(const Suite& suite, const std::vector<const Instance*>& instances);
  void add_trial(Trial trial);

  std::vector<Experiment> experiments_;
  Profile profile_;
  std::map<std::string, std::deque<Instance>> instances_;  ///< By series, which experiments can share.
  std::map<RunId, std::size_t> job_by_id_;
  std::map<std::uint64_t, KnownAnswer> known_;
  std::vector<Job> jobs_;
  std::vector<Trial> trials_;
  std::vector<std::string> warnings_;
};

}  // namespace maxqcn
