// Ctrl-C for calls that have let go of the GIL. Python's handler only takes a note for later, and only for
// the main thread. So while any such call runs, a handler of ours stands before Python's and sets the flag
// that searches watch.
#pragma once

#include <atomic>
#include <stdexcept>

#include "binding.hpp"

namespace maxqcn::python {

/// Make, use and destroy it under the GIL.
class InterruptWatch {
 public:
  InterruptWatch();
  ~InterruptWatch();
  InterruptWatch(const InterruptWatch&) = delete;
  InterruptWatch& operator=(const InterruptWatch&) = delete;

  const std::atomic<bool>* flag() const { return flag_; }
  /// Throws what Python's handler raises if there was a Ctrl-C, or else KeyboardInterrupt.
  void raise_if_interrupted() const;

 private:
  const std::atomic<bool>* flag_;
};

/// Calls `call(interrupt)` without the GIL.
template <class Call>
auto interruptibly(const Call& call) {
  const InterruptWatch watch;
  try {
    auto result = [&] {
      const nb::gil_scoped_release released;
      return call(watch.flag());
    }();
    watch.raise_if_interrupted();
    return result;
  } catch (const std::runtime_error&) {
    watch.raise_if_interrupted();  // The error may be the interrupt's doing.
    throw;
  }
}

}  // namespace maxqcn::python
