// What a stretch of a process's life has cost, when one process does many runs in turn.
#pragma once

#include <chrono>
#include <optional>

#include "system/proc.hpp"

namespace maxqcn {

struct Usage {
  double wall_seconds = 0;
  double processor_seconds = 0;  ///< Of all its threads, and of the children that have ended.
  /// How far its resident memory rose, in bytes, code apart. Nothing if the system does not tell.
  std::optional<std::size_t> peak_memory;
};

/// Measures from its construction. Only one at a time, since a process has one peak.
class UsageMeter {
 public:
  UsageMeter();
  Usage read() const;

 private:
  Resident resident_;
  bool has_peak_;
  double processor_seconds_;
  std::chrono::steady_clock::time_point started_;
};

/// Hands the heap's free pages back to the system.
void release_free_memory();

}  // namespace maxqcn
