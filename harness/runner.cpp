// One process hands out the runs, and waits on all its workers' channels at once.
#include "harness/runner.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <chrono>
#include <memory>
#include <set>

#include "harness/worker.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

class Runner {
 public:
  Runner(const Plan& plan, const RunOptions& options)
      : plan_(plan), options_(options), crashes_(options.folder) {
    for (const auto& [checksum, known] : plan.known()) bounds_[checksum] = known.proved ? known.cost : 0;
    const Store store({options.folder});
    for (const std::string& warning : store.warnings()) options.on_warning(warning);
    for (const std::string& warning : setup_warnings(plan, store)) options.on_warning(warning);
    for (std::size_t i = 0; i < plan.jobs().size(); ++i) {
      const Job& job = plan.jobs()[i];
      if (const Record* record = store.result_of(job)) {
        note_bound(job, record->lower_bound);
      } else if (plan.in_shard(job, options.shard) && (options.retry_failed || !store.has_failed(job))) {
        queues_[job.is_reference ? 0 : 1].push_back(i);
      }
    }
  }

  Tally run() {
    for (const bool reference_phase : {true, false}) {
      std::vector<std::size_t>& queue = queues_[reference_phase ? 0 : 1];
      // Ids are as good as random, so the runs so far are a fair sample for the time left.
      std::ranges::sort(queue, {}, [&](std::size_t job) { return plan_.jobs()[job].id; });
      run_phase(queue, reference_phase);
    }
    return tally_;
  }

 private:
  void note_bound(const Job& job, Cost lower_bound) {
    if (job.is_reference)
      bounds_[job.instance->checksum] = std::max(bounds_[job.instance->checksum], lower_bound);
  }

  // Stopping at a proved lower bound changes no run's cost.
  void assign(std::unique_ptr<Worker>& worker, std::size_t index) {
    if (!worker) worker = std::make_unique<Worker>(plan_, options_.folder, options_.memory);
    const Job& job = plan_.jobs()[index];
    worker->assign(
        {index, job.stop_at_optimum ? std::optional(bounds_[job.instance->checksum]) : std::nullopt});
  }

  void collect(std::unique_ptr<Worker>& worker) {
    const Receipt receipt = worker->receive();
    const Job& job = plan_.jobs()[worker->assignment().job];
    const std::string cause = receipt.cause.data();
    if (receipt.kind == Receipt::Kind::cannot_store) {
      throw UserError(cause + "\nFinished runs are safe. Make room, and run the same command again.");
    }
    if (receipt.kind == Receipt::Kind::done) {
      ++tally_.done;
      note_bound(job, receipt.lower_bound);
      return;
    }
    if (receipt.kind == Receipt::Kind::crashed) {
      Record record = record_of(job, worker->assignment().target);
      record.failure = cause;
      crashes_.append(record);
    }
    worker.reset();  // The next run gets a sound process.
    if (++tally_.failed <= 10) {
      options_.on_warning(printable(
          fmt::format("{} on {} failed: {}", job.variant->solver, job.instance->network.name, cause)));
    }
  }

  void run_phase(const std::vector<std::size_t>& queue, bool reference_phase) {
    const auto started = std::chrono::steady_clock::now();
    std::vector<std::unique_ptr<Worker>> workers(std::min<std::size_t>(options_.workers, queue.size()));
    std::vector<pollfd> busy(workers.size(), {-1, POLLIN, 0});
    RunProgress progress{reference_phase, 0, queue.size(), std::nullopt};
    for (std::size_t next = 0; progress.done < queue.size();) {
      for (std::size_t i = 0; i < workers.size() && next < queue.size(); ++i) {
        if (busy[i].fd >= 0) continue;
        assign(workers[i], queue[next++]);
        busy[i].fd = workers[i]->channel();
      }
      if (poll(busy.data(), busy.size(), 500) > 0) {
        for (std::size_t i = 0; i < workers.size(); ++i) {
          if (busy[i].revents == 0) continue;
          collect(workers[i]);
          busy[i].fd = -1;
          ++progress.done;
        }
      }
      const double elapsed =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
      if (progress.done > 0) {
        progress.seconds_left =
            elapsed * static_cast<double>(queue.size() - progress.done) / static_cast<double>(progress.done);
      }
      options_.on_progress(progress);
    }
  }

  const Plan& plan_;
  const RunOptions& options_;
  RecordWriter crashes_;
  std::array<std::vector<std::size_t>, 2> queues_;
  std::map<std::uint64_t, Cost> bounds_;  // By the network's checksum.
  Tally tally_;
};

}  // namespace

Tally tally(const Plan& plan, const Store& store, Shard shard, const Experiment* only) {
  Tally counts;
  std::vector<bool> counted(plan.jobs().size());
  for (const Trial& trial : plan.trials()) {
    const Job& job = plan.jobs()[trial.job];
    if (counted[trial.job] || (only != nullptr && trial.experiment != only) || !plan.in_shard(job, shard))
      continue;
    counted[trial.job] = true;
    ++(store.result_of(job) != nullptr ? counts.done : store.has_failed(job) ? counts.failed : counts.left);
  }
  return counts;
}

std::vector<std::string> setup_warnings(const Plan& plan, const Store& store) {
  std::map<Setup, std::size_t> runs;
  for (const Job& job : plan.jobs()) {
    if (const Record* record = store.result_of(job)) ++runs[*record->setup];
  }
  runs.erase(current_setup());
  std::vector<std::string> warnings;
  warnings.reserve(runs.size());
  for (const auto& [setup, count] : runs) {
    warnings.push_back(fmt::format("{} came from a different set-up: {}", count_of(count, "stored run"),
                                   differences(setup, current_setup())));
  }
  return warnings;
}

Tally run_plan(const Plan& plan, const RunOptions& options) {
  const auto on_wait = [&] {
    options.on_warning("another run is using " + options.folder.string() + "; waiting for it");
  };
  const FolderLock against_merging(options.folder, ".lock", FolderLock::Mode::shared, on_wait);
  const FolderLock against_repeating(
      options.folder,
      fmt::format(".lock-{}-of-{}", options.shard.index % options.shard.count, options.shard.count),
      FolderLock::Mode::exclusive, on_wait);
  return Runner(plan, options).run();
}

double estimate_seconds(const Plan& plan, const Store& store, Shard shard) {
  constexpr double trial_seconds = 0.2;
  std::map<std::pair<const Study*, const Suite*>, std::vector<const Job*>> groups;
  std::set<std::size_t> seen;
  for (const Trial& trial : plan.trials()) {
    const Job& job = plan.jobs()[trial.job];
    if (seen.insert(trial.job).second && plan.in_shard(job, shard) && store.result_of(job) == nullptr) {
      groups[{trial.study, trial.suite}].push_back(&job);
    }
  }
  double total = 0;
  for (const auto& [group, jobs] : groups) {
    Job sample = *jobs.back();
    sample.limit.seconds = trial_seconds;
    const Record record = perform(sample, std::nullopt);
    const double per_work = record.seconds / static_cast<double>(std::max<Work>(record.work, 1));
    for (const Job* job : jobs) {
      const double by_work =
          per_work * static_cast<double>(std::max<Work>(job->limit.work.value_or(~Work{0}), 1));
      total += std::min(by_work, job->limit.seconds.value_or(by_work));
    }
  }
  return total;
}

}  // namespace maxqcn
