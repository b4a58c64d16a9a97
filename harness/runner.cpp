// One process hands out the runs, waits on all its workers' channels at once, and stores what they send.
#include "harness/runner.hpp"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <chrono>
#include <list>
#include <memory>
#include <set>

#include "harness/presence.hpp"
#include "harness/worker.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/cores.hpp"
#include "system/signals.hpp"
#include "system/usage.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_remarks = 10;  // On single runs. `status` has the rest.

// A scheduler's signal reaches a job's processes one by one. An outside program that gets it first may end in
// any way, even with an answer, and look like a finished run. So such a run, and any failure, is held back
// for as long as it took, within these bounds, and is stored only if our own signal has not come by then.
constexpr double least_lag_seconds = 0.05, most_lag_seconds = 1;

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

// A flag for each job of the shard that has a trial which passes both filters.
std::vector<bool> jobs_wanted(const Plan& plan, const RunOptions& options, const TrialFilter& also = {}) {
  std::vector<bool> wanted(plan.jobs().size());
  for (const Trial& trial : plan.trials()) {
    if (plan.in_shard(plan.jobs()[trial.job], options.shard) && options.wanted(trial) &&
        (!also || also(trial)))
      wanted[trial.job] = true;
  }
  return wanted;
}

std::string run_name(const Job& job) {
  return printable(job.variant->label + " on " + job.instance->keys.at("network"));
}

void store_lines(const Presence& presence, const std::string& lines) {
  try {
    presence.append(lines);
  } catch (const InputError& error) {
    throw UserError(std::string(error.what()) +
                    "\nFinished runs are safe. Make room, and run the same command again.");
  }
}

// Begins a new round for each, all at once, so that a plain `run` carries on if this one is broken off.
void set_aside(const Plan& plan, const RunOptions& options, const Presence& presence) {
  const Archive archive(options.all_folders());
  const std::vector<bool> chosen = jobs_wanted(plan, options, options.rerun);
  std::string lines;
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const auto stored = archive.with_id(plan.jobs()[i].id);
    if (!chosen[i] || stored.empty()) continue;
    Record mark = record_of(plan.jobs()[i]);
    mark.is_left = true;
    mark.round = stored.front().round + 1;
    mark.sitting = presence.sitting();
    lines += to_line(mark) + "\n";
  }
  if (!lines.empty()) store_lines(presence, lines);
}

// The stored runs are let go before any worker is forked.
Schedule schedule_of(const Plan& plan, const RunOptions& options) {
  const Store store(plan, options.all_folders(), Reuse::for_runs);
  for (const std::string& warning : store.warnings()) options.on_warning(warning);
  for (const std::string& warning : setup_warnings(plan, store)) options.on_warning(warning);
  return {plan, store, jobs_wanted(plan, options), options.retry_failed};
}

class Runner {
 public:
  Runner(const Plan& plan, const RunOptions& options, Presence& presence, const InterruptScope& interrupts)
      : plan_(plan),
        options_(options),
        presence_(presence),
        interrupts_(interrupts),
        schedule_(schedule_of(plan, options)),
        workers_(std::min<std::size_t>(options.workers, schedule_.size())),
        cores_(options.pin ? workers_.size() : 0) {
    release_free_memory();  // Or each worker would inherit it, and use it unseen.
  }

  Tally run(const Stopwatch& sitting) {
    while (interrupts_.caught() == 0) {
      store_held();
      const bool in_time = !options_.stop_after || sitting.seconds() < *options_.stop_after;
      if (in_time) {
        hand_out();
      } else {
        stop_workers();
      }
      if (busy_workers().empty() && held_.empty()) break;
      presence_.keep_up([this] { return activities(); });
      collect();
      enforce_limits();
      report_progress();
    }
    stop_workers();
    tally_.left = schedule_.size() - tally_.done - tally_.failed;
    return tally_;
  }

 private:
  struct Held {
    Receipt receipt;
    const Job* job;
    double until;
  };

  std::vector<Worker*> busy_workers() const {
    std::vector<Worker*> busy;
    for (const auto& worker : workers_) {
      if (worker && worker->is_busy()) busy.push_back(worker.get());
    }
    return busy;
  }

  void hand_out() {
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      if (workers_[i] && workers_[i]->is_busy()) continue;
      const std::optional<Assignment> assignment = schedule_.next();
      if (!assignment) return;
      const WorkerSettings settings{presence_.sitting(), options_.memory, &interrupts_.flag()};
      if (!workers_[i]) workers_[i] = std::make_unique<Worker>(plan_, settings, cores_.core(i));
      workers_[i]->assign(*assignment);
      warn_of_conditions(workers_[i]->job());
    }
  }

  void warn_of_conditions(const Job& job) {
    const auto warn_once = [&](const std::string& text) {
      if (warned_.insert(text).second) options_.on_warning(text);
    };
    if (job.limit.seconds && options_.pin && !cores_.core(0))
      warn_once("there is no free core for each worker, so they are not pinned, and times may vary more");
    if (job.variant->is_outside() && !job.limit.seconds && !job.variant->is_told_work()) {
      warn_once(fmt::format(
          "an outside program has neither 'seconds' nor {{work}}, so its only limit is --patience: {} s",
          options_.patience));
    }
  }

  void collect() {
    std::vector<pollfd> channels;
    channels.reserve(workers_.size());
    for (const auto& worker : workers_)
      channels.push_back({worker && worker->is_busy() ? worker->channel() : -1, POLLIN, 0});
    if (poll(channels.data(), channels.size(), MemoryWatch::least_period.count()) <= 0) return;
    for (std::size_t i = 0; i < workers_.size(); ++i) {
      if (channels[i].revents == 0) continue;
      const Job& job = workers_[i]->job();
      Receipt receipt = workers_[i]->receive();
      const bool is_done = receipt.kind == Receipt::Kind::done;
      const double lag = std::clamp(workers_[i]->busy_seconds(), least_lag_seconds, most_lag_seconds);
      if (!is_done) workers_[i].reset();  // The next run gets a sound process.
      schedule_.ended(job, receipt.lower_bound);
      if (is_done && !job.variant->is_outside()) {
        store(receipt, job);
      } else {
        held_.push_back({std::move(receipt), &job, clock_.seconds() + lag});
      }
    }
  }

  void store_held() {
    const double now = clock_.seconds();
    std::erase_if(held_, [&](const Held& held) {
      if (held.until <= now) store(held.receipt, *held.job);
      return held.until <= now;
    });
  }

  void store(const Receipt& receipt, const Job& job) {
    const bool is_left = receipt.kind == Receipt::Kind::left,
               has_failed = receipt.kind == Receipt::Kind::failed;
    if (!is_left) {
      store_lines(presence_, receipt.line + "\n");
      ++(has_failed ? tally_.failed : tally_.done);
    }
    if (receipt.remark.empty() || ++remarks_ > most_remarks) return;
    options_.on_warning(run_name(job) +
                        (is_left      ? " is left for next time: "
                         : has_failed ? " failed: "
                                      : ": ") +
                        printable(receipt.remark));
  }

  void enforce_limits() {
    const std::vector<Worker*> busy = busy_workers();
    const auto is_outside = [](const Worker* worker) { return worker->job().variant->is_outside(); };
    for (Worker* worker : busy) {
      // A user's solver may never look at its budget, or may wait for ever without using the processor.
      constexpr double overrun_factor = 2, most_slack_seconds = 60;
      if (const std::optional<double> limit = worker->job().limit.seconds;
          limit && worker->job().has_users_solver() &&
          worker->busy_seconds() >
              overrun_factor * *limit + std::min<double>(most_slack_seconds, options_.patience))
        worker->fail("it went on long past its time limit");
      if (is_outside(worker) && !worker->job().limit.seconds && worker->busy_seconds() > options_.patience)
        worker->fail(fmt::format("it had not ended after {} s; give its runs 'seconds', or raise --patience",
                                 options_.patience));
    }
    if (!options_.memory) return;
    memory_watch_.tick([&] {
      std::optional<ProcessTree> tree;
      if (std::ranges::any_of(busy, is_outside)) tree.emplace();
      for (Worker* worker : busy) {
        if (worker->memory(tree) > *options_.memory) worker->fail(out_of_memory(*options_.memory));
      }
    });
  }

  void stop_workers() {
    for (const Worker* worker : busy_workers()) worker->ask_to_stop();  // So that they clear up side by side.
    for (auto& worker : workers_) worker.reset();
  }

  std::vector<Activity> activities() const {
    std::vector<Activity> running;
    for (const Worker* worker : busy_workers()) {
      const std::chrono::duration<double> so_far(worker->busy_seconds());
      running.push_back({run_name(worker->job()), std::chrono::system_clock::now() -
                                                      std::chrono::round<std::chrono::milliseconds>(so_far)});
    }
    return running;
  }

  void report_progress() const {
    RunProgress progress{tally_.done + tally_.failed, schedule_.size(), std::nullopt};
    if (progress.done > 0) {
      progress.seconds_left = clock_.seconds() * static_cast<double>(progress.total - progress.done) /
                              static_cast<double>(progress.done);
    }
    options_.on_progress(progress);
  }

  const Plan& plan_;
  const RunOptions& options_;
  Presence& presence_;
  const InterruptScope& interrupts_;
  Schedule schedule_;
  std::vector<std::unique_ptr<Worker>> workers_;
  CoreClaims cores_;
  Stopwatch clock_;
  MemoryWatch memory_watch_;
  std::list<Held> held_;
  std::set<std::string> warned_;
  std::size_t remarks_ = 0;
  Tally tally_;
};

}  // namespace

Archive::Paths RunOptions::all_folders() const {
  Archive::Paths folders{folder};
  folders.insert(folders.end(), other_folders.begin(), other_folders.end());
  return folders;
}

RunOutcome run_plan(const Plan& plan, const RunOptions& options) {
  const Stopwatch sitting;
  const FolderLock against_merging(options.folder, FolderLock::Mode::shared, options.on_warning);
  const InterruptScope interrupts;
  const auto presence =
      Presence::enter(options.folder, options.shard, [&, warned = false](const Occupant& other) mutable {
        if (!std::exchange(warned, true))
          options.on_warning(fmt::format("another run is using {} ({}); waiting for it",
                                         options.folder.string(), other.who()));
        return interrupts.caught() == 0;
      });
  if (!presence) return {{}, interrupts.caught()};
  if (options.rerun) set_aside(plan, options, *presence);
  const Tally did = Runner(plan, options, *presence, interrupts).run(sitting);
  return {did, interrupts.caught()};
}

}  // namespace maxqcn
