// Which stored run, if any, stands for each run of a plan.
//
// A stored run is *current* if running it again would give the same: it has the job's id, edition, budget (or
// a larger one, of which the job's is a prefix), target and CaDiCaL. Only such runs are reused. A report may
// also show older ones, since old folders must stay readable, but never two editions of one variant together.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "harness/archive.hpp"

namespace maxqcn {

enum class Reuse { for_reports, for_runs };

/// The costs at which a run could be told to stop, and come out as it did.
struct TargetRange {
  Cost least = 0, most = 0;
  bool contains(Cost target) const { return least <= target && target <= most; }
};

class Store {
 public:
  /// The plan must outlive it.
  Store(const Plan& plan, const Archive::Paths& folders, Reuse reuse = Reuse::for_reports);

  /// Null unless there is a run to use. A trial may have one while the longer job that it is part of has
  /// none.
  const Record* result_of(const Job& job) const { return result_within(job, job.limit); }
  const Record* result_of(const Trial& trial) const { return result_within(job_of(trial), trial.limit); }
  /// Null unless the run has failed and has no result. With neither, it is left.
  const Record* failure_of(const Job& job) const { return result_of(job) ? nullptr : last_failure(job); }
  const Record* failure_of(const Trial& trial) const {
    return result_of(trial) ? nullptr : last_failure(job_of(trial));
  }
  bool has_failed(const Job& job) const { return failure_of(job) != nullptr; }
  /// Whether the trial has no result only because its budget has been raised since it ran.
  bool has_shorter_run(const Trial& trial) const;

  /// The lower bound that the plan's optima and stored reference runs give. Runs that stop at the optimum
  /// stop there.
  Cost target_of(const Instance& instance) const;
  /// The targets under which the job need not run. Its reference runs may have yet to decide which it gets.
  std::vector<TargetRange> settled_targets(const Job& job, bool by_failures_too) const;

  /// A sentence for each variant whose runs are shown although its code has changed since.
  std::vector<std::string> outdated() const;
  const std::vector<std::string>& warnings() const { return archive_.warnings(); }
  const Archive& archive() const { return archive_; }

 private:
  const Job& job_of(const Trial& trial) const { return plan_->jobs()[trial.job]; }
  void choose_editions();
  bool may_show(const Record& record, const Job& job) const;
  bool is_current(const Record& record, const Job& job, const RunLimit& limit) const;
  const Record* result_within(const Job& job, const RunLimit& limit) const;
  const Record* last_failure(const Job& job) const;

  const Plan* plan_;
  Archive archive_;
  Reuse reuse_;
  std::map<const Program*, Edition> shown_;
  /// By the network's checksum: the plan's lower bound, and the best that any stored run of ours has proved.
  std::map<std::uint64_t, Cost> targets_, proofs_;
};

struct Tally {
  std::size_t done = 0, failed = 0, left = 0;
};

/// Over the jobs of the shard, or only those of one experiment.
Tally tally(const Plan& plan, const Store& store, Shard shard = {}, const Experiment* only = nullptr);

/// A warning for each other set-up that the plan's stored runs were made with.
std::vector<std::string> setup_warnings(const Plan& plan, const Store& store);

}  // namespace maxqcn
