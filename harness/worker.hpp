// A process that does runs one after another. A run that crashes takes only its worker with it.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <optional>
#include <string>

#include "harness/schedule.hpp"
#include "system/descriptor.hpp"
#include "system/proc.hpp"

namespace maxqcn {

struct WorkerSettings {
  std::uint64_t sitting = 0;
  std::optional<std::size_t> memory;  ///< In bytes.
  /// The worker inherits the handlers that set this. It then gives up its run.
  const std::atomic<bool>* interrupt = nullptr;
};

struct Receipt {
  enum class Kind { done, failed, left };
  Kind kind = Kind::done;
  Cost lower_bound = 0;
  std::string line = {};    ///< The run's record, unless it is left.
  std::string remark = {};  ///< Why it has failed or is left, or its first note.
};

class Worker {
 public:
  /// Forks.
  Worker(const Plan& plan, const WorkerSettings& settings, std::optional<std::size_t> core);
  /// Gives a run in progress a moment to clear up.
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void assign(const Assignment& assignment);
  bool is_busy() const { return busy_; }
  const Job& job() const { return plan_.jobs()[assignment_.job]; }
  double busy_seconds() const;
  /// Readable when `receive` would not wait.
  int channel() const { return channel_.number(); }
  /// After any receipt but `done`, the worker is not to be used again.
  Receipt receive();

  /// What its run holds just now, in bytes. The tree is needed only for an outside program.
  std::size_t memory(const std::optional<ProcessTree>& tree) const;
  void ask_to_stop() const;
  /// Ends the worker, so that `receive` gives this failure.
  void fail(const std::string& cause);

 private:
  Receipt receipt_after_death();
  /// With all that a user's solver has started. An outside program has a keeper to do that.
  void kill_now() const;

  const Plan& plan_;
  WorkerSettings settings_;
  pid_t process_ = 0;
  Descriptor channel_;
  std::size_t inherited_memory_ = 0;
  Assignment assignment_;
  bool busy_ = false;
  bool ran_users_solver_ = false;
  std::chrono::steady_clock::time_point assigned_;
  std::string cause_of_kill_;
};

/// The failure of a run that has passed the limit.
std::string out_of_memory(std::size_t limit);

/// Does the run here and now. Whatever goes wrong becomes the record's failure. If a signal ends the run, the
/// record `is_left`, and its failure says why.
Record perform(const Job& job, std::optional<Cost> target, const std::atomic<bool>* interrupt = nullptr);

}  // namespace maxqcn
