// A handler may do next to nothing safely, so it only sets a lock-free flag.
#include "system/signals.hpp"

#include <csignal>

namespace maxqcn {
namespace {

std::atomic<bool> interrupted{false};

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

}  // namespace maxqcn
