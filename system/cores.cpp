// A claim is an advisory lock on the core's folder in /sys, which leaves no file and ends with its process.
#include "system/cores.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/file.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace maxqcn {
namespace {

std::string folder_of_core(std::size_t core) { return "/sys/devices/system/cpu/cpu" + std::to_string(core); }

bool is_first_thread(std::size_t core) {
  std::size_t first = core;
  std::ifstream(folder_of_core(core) + "/topology/thread_siblings_list") >> first;
  return first == core;
}

// From the one that we are on, which the scheduler has found to be free.
std::vector<std::size_t> allowed_cores() {
  cpu_set_t allowed;
  std::vector<std::size_t> first_threads, others;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return {};
  const auto current = static_cast<std::size_t>(std::max(sched_getcpu(), 0));
  for (std::size_t step = 0; step < CPU_SETSIZE; ++step) {
    const std::size_t core = (current + step) % CPU_SETSIZE;
    if (CPU_ISSET(core, &allowed)) (is_first_thread(core) ? first_threads : others).push_back(core);
  }
  first_threads.insert(first_threads.end(), others.begin(), others.end());
  return first_threads;
}

}  // namespace

CoreClaims::CoreClaims(std::size_t wanted) {
  for (const std::size_t core : allowed_cores()) {
    if (cores_.size() == wanted) break;
    Descriptor lock(open(folder_of_core(core).c_str(), O_RDONLY | O_CLOEXEC));
    if (!lock || flock(lock.number(), LOCK_EX | LOCK_NB) != 0) continue;
    cores_.push_back(core);
    locks_.push_back(std::move(lock));
  }
  if (cores_.size() == wanted) return;
  cores_.clear();
  locks_.clear();
}

void pin_to(std::size_t core) {
  cpu_set_t only;
  CPU_ZERO(&only);
  CPU_SET(core, &only);
  sched_setaffinity(0, sizeof only, &only);
}

}  // namespace maxqcn
