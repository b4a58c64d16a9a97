// A handler may do next to nothing safely, so it only sets lock-free flags.
#include "system/signals.hpp"

#include <array>

namespace maxqcn {
namespace {

constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP};

std::atomic<bool> interrupt_flag{false};
std::atomic<int> last_signal{0};

void catch_signal(int number) {
  struct sigaction action {};
  action.sa_handler = [](int caught) {
    last_signal = caught;
    interrupt_flag = true;
  };
  action.sa_flags = SA_RESTART;
  sigaction(number, &action, nullptr);
}

bool ends_a_run(int number) {
  struct sigaction action {};
  sigaction(number, nullptr, &action);
  return number != SIGHUP || action.sa_handler != SIG_IGN;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  for (const int number : interrupts) {
    if (ends_a_run(number)) catch_signal(number);
  }
  return interrupt_flag;
}

InterruptScope::InterruptScope() {
  interrupt_flag = false;
  for (const int number : interrupts) sigaction(number, nullptr, &before_[number]);
  catch_interrupts();
}

InterruptScope::~InterruptScope() {
  for (const auto& [number, action] : before_) sigaction(number, &action, nullptr);
  interrupt_flag = false;
}

const std::atomic<bool>& InterruptScope::flag() const { return interrupt_flag; }

int InterruptScope::caught() const { return interrupt_flag ? last_signal.load() : 0; }

}  // namespace maxqcn
