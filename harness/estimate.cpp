// How long a plan would take, so that no one starts a year's work on a laptop.
#include <algorithm>
#include <set>

#include "harness/runner.hpp"
#include "harness/worker.hpp"

namespace maxqcn {

double estimate_seconds(const Plan& plan, const RunOptions& options) {
  constexpr double trial_seconds = 0.2;
  const Store store(plan, options.all_folders(), Reuse::for_runs);
  std::map<std::pair<const Study*, const Suite*>, std::vector<const Job*>> groups;
  std::set<std::size_t> seen;
  for (const Trial& trial : plan.trials()) {
    const Job& job = plan.jobs()[trial.job];
    const bool is_left = store.result_of(job) == nullptr || (options.rerun && options.rerun(trial));
    if (options.wanted(trial) && plan.in_shard(job, options.shard) && is_left &&
        seen.insert(trial.job).second)
      groups[{trial.study, trial.suite}].push_back(&job);
  }
  double total = 0;
  for (const auto& [group, jobs] : groups) {
    // An outside program's work is not counted, so all that is known of it is its limit.
    const auto ours = std::ranges::find_if(jobs.rbegin(), jobs.rend(),
                                           [](const Job* job) { return !job->variant->is_outside(); });
    double per_work = 0;
    if (ours != jobs.rend()) {
      Job sample = **ours;
      sample.limit.seconds = trial_seconds;
      const Record record = perform(sample, std::nullopt);
      per_work = record.seconds / static_cast<double>(std::max<Work>(record.work, 1));
    }
    for (const Job* job : jobs) {
      const double by_work =
          per_work * static_cast<double>(std::max<Work>(job->limit.work.value_or(~Work{0}), 1));
      total += job->variant->is_outside() ? job->limit.seconds.value_or(options.patience)
                                          : std::min(by_work, job->limit.seconds.value_or(by_work));
    }
  }
  return total;
}

}  // namespace maxqcn
