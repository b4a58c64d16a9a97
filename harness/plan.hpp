// Every run that some experiments need, each listed once.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "harness/experiment.hpp"
#include "harness/networks.hpp"
#include "harness/optima.hpp"
#include "harness/program_files.hpp"

namespace maxqcn {

/// Names a run by its network, solver, seed and kind of stop. Its work limit is left out, since a run with
/// more work holds the same run with less as a prefix. Store says which of the runs with an id may be used.
using RunId = std::uint64_t;

/// Which code a solver's name stands for.
struct Edition {
  unsigned revision = 1;          ///< Of its path.
  std::uint64_t fingerprint = 0;  ///< Of code that is not ours; 0 if it has none, or if that is not known.
  auto operator<=>(const Edition&) const = default;
};

struct Program {
  Edition edition;
  ProgramFiles files;
};

struct Job {
  RunId id = 0;
  const Instance* instance = nullptr;
  const Variant* variant = nullptr;
  const Program* program = nullptr;
  Seed seed = 0;
  RunLimit limit;  ///< The largest that any of its trials asks for.
  bool is_reference = false;
  bool stop_at_optimum = false;
  /// Its lower bound or statistics are used, which a longer run does not tell for this budget.
  bool is_whole = false;

  /// Whether it runs code that was registered through the library, in C++ or Python.
  bool has_users_solver() const { return !variant->is_outside() && program->edition.fingerprint != 0; }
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

  /// Whether some run could belong to both.
  bool overlaps(Shard other) const;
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
  void read_optima(const Suite& suite, const std::vector<const Instance*>& instances);
  void add_trials(const Experiment& experiment, const Study& study, const Suite& suite,
                  const std::vector<const Instance*>& instances);
  void make_jobs();

  std::vector<Experiment> experiments_;
  Profile profile_;
  NetworkPool networks_;
  ProgramReader program_reader_;
  std::map<const Variant*, Program> programs_;
  std::map<std::uint64_t, KnownAnswer> known_;
  std::vector<Job> jobs_;
  std::vector<Trial> trials_;
  std::vector<std::string> warnings_;
};

}  // namespace maxqcn
