// What Linux's /proc tells of processes: whose children they are, and how much memory they really use.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace maxqcn {

struct ProcessFacts {
  pid_t parent = 0;
  bool ended = false;      ///< It only waits to be reaped.
  std::uint64_t born = 0;  ///< In ticks since the boot. Tells it from a later process with its number.
};

/// These two do not allocate, so a fork of a process with threads may call them.
std::optional<ProcessFacts> facts_of(pid_t process);
/// Visits the entries of a folder, such as /proc or /proc/self/fd, whose names are numbers.
void for_each_number_in(const char* folder, const std::function<void(int)>& visit);

/// In bytes, and all 0 if the process has gone.
struct Resident {
  std::size_t own = 0;    ///< Heap and stack.
  std::size_t files = 0;  ///< Code, and other mapped files.
  std::size_t peak = 0;   ///< Of the two together.
};
Resident resident_of(pid_t process);
/// Starts this process's `peak` anew. False if the system does not allow that.
bool reset_resident_peak();

/// The machine's processes at one moment.
class ProcessTree {
 public:
  ProcessTree();
  std::vector<pid_t> children_of(pid_t process) const;
  /// The bytes that its descendants hold, with shared pages counted once; a single one's peak so far.
  std::size_t memory_below(pid_t process) const;

 private:
  std::multimap<pid_t, pid_t> children_;
};

/// Spaces out looks at memory: often, but never for more than a small share of the time.
class MemoryWatch {
 public:
  /// Calls `look` if it is time.
  void tick(const std::function<void()>& look);
  static constexpr std::chrono::milliseconds least_period{20};

 private:
  std::chrono::steady_clock::time_point next_ = std::chrono::steady_clock::now() + least_period;
};

}  // namespace maxqcn
