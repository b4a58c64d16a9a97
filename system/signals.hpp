// Ctrl-C and SIGTERM as a flag, so that work ends at a point of its own choosing.
#pragma once

#include <atomic>
#include <csignal>
#include <map>

namespace maxqcn {

/// From now on SIGINT, SIGTERM and SIGHUP set the flag, so that searches end with what they have. SIGHUP is
/// left alone if it is ignored, as under nohup.
const std::atomic<bool>& catch_interrupts();

/// The same for as long as it lives. A forked child has the same handlers and a flag of its own.
class InterruptScope {
 public:
  InterruptScope();
  ~InterruptScope();
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;

  const std::atomic<bool>& flag() const;
  /// The signal that came, or 0.
  int caught() const;

 private:
  std::map<int, struct sigaction> before_;
};

}  // namespace maxqcn
