// A process that stands between us and another program, so that nothing of that program outlives its run.
//
// A process group is not enough: a daemon leaves its group, and no one kills the group if we are killed. The
// keeper adopts every orphan below it, ignores signals, and clears up when our end of its socket closes.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "system/descriptor.hpp"

namespace maxqcn {

struct KeeperReport {
  int status = 0;               ///< The program's, as `wait` gives it.
  std::size_t peak_memory = 0;  ///< Of the largest single process, in bytes. 0 if it is too small to tell.
};

class Keeper {
 public:
  /// The program will write to `out` and `errors`. If we die, the folder `scratch`, if named, is removed.
  Keeper(const std::vector<std::string>& words, const Descriptor& out, const Descriptor& errors,
         const std::string& scratch);
  ~Keeper() { finish(); }
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;

  /// Returns 0, or the `errno` that says why the program cannot be run.
  int start();
  /// Sends SIGTERM to the program's process group.
  void ask_to_end() const;
  /// Readable once the program and all its descendants are gone.
  int channel() const { return channel_.number(); }
  pid_t process() const { return process_; }
  /// Kills whatever is left, and waits until it is gone.
  KeeperReport finish();

 private:
  pid_t process_ = 0, program_ = 0;
  Descriptor channel_;
  KeeperReport report_;
};

}  // namespace maxqcn
