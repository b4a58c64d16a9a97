// The allocator keeps what an earlier run has freed, and a later run could use that unseen. So it is given
// back first.
#include "system/usage.hpp"

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace maxqcn {
namespace {

// Less free memory than this is not worth a walk through the heap. It is also how exact a peak is.
constexpr std::size_t unseen_bytes = std::size_t{1} << 20U;

Resident resident_after_release() {
  static std::size_t after_last_release = 0;
  Resident now = resident_of(getpid());
  if (now.own <= after_last_release + unseen_bytes) return now;
  release_free_memory();
  now = resident_of(getpid());
  after_last_release = now.own;
  return now;
}

double processor_seconds_so_far() {
  double total = 0;
  for (const auto whose : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
    rusage used{};
    getrusage(whose, &used);
    for (const timeval time : {used.ru_utime, used.ru_stime})
      total += static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  }
  return total;
}

}  // namespace

UsageMeter::UsageMeter()
    : resident_(resident_after_release()),
      has_peak_(reset_resident_peak() && resident_.own > 0),
      processor_seconds_(processor_seconds_so_far()),
      started_(std::chrono::steady_clock::now()) {}

Usage UsageMeter::read() const {
  Usage usage{std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count(),
              std::max(processor_seconds_so_far() - processor_seconds_, 0.0), std::nullopt};
  if (const Resident now = resident_of(getpid()); has_peak_)
    usage.peak_memory = now.peak - std::min(now.peak, resident_.own + now.files);
  return usage;
}

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace maxqcn
