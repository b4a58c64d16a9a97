// A process that does runs one after another. A run that crashes takes only its worker with it.
#pragma once

#include <sys/types.h>

#include <array>
#include <filesystem>
#include <optional>

#include "harness/record.hpp"

namespace maxqcn {

struct Assignment {
  std::size_t job = 0;
  std::optional<Cost> target;
};

struct Receipt {
  enum class Kind { done, failed, cannot_store, crashed };
  Kind kind = Kind::done;
  Cost lower_bound = 0;
  std::array<char, 400> cause{};
};

class Worker {
 public:
  /// Forks. `memory` limits the worker's address space, in bytes.
  Worker(const Plan& plan, const std::filesystem::path& folder, std::optional<std::size_t> memory);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void assign(const Assignment& assignment);
  const Assignment& assignment() const { return assignment_; }
  /// Readable when `receive` would not wait.
  int channel() const { return channel_; }
  /// After `crashed` the worker is gone, and the run has no record yet.
  Receipt receive();

 private:
  pid_t process_ = 0;
  int channel_ = -1;
  Assignment assignment_;
};

/// Does the run here and now. Whatever goes wrong becomes the record's failure.
Record perform(const Job& job, std::optional<Cost> target);

}  // namespace maxqcn
