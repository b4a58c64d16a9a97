// Each Ctrl-C uses up one flag, so that it ends the calls that are running and none that start afterwards.
#include "interrupts.hpp"

#include <csignal>
#include <deque>

namespace maxqcn::python {
namespace {

std::deque<std::atomic<bool>>
    flags;  // Never removed, since a call on another thread may still be reading one.
std::atomic<std::atomic<bool>*> current_flag{nullptr};
struct sigaction pythons_action {};
unsigned watches = 0;

void on_interrupt(int number) {
  *current_flag = true;
  pythons_action.sa_handler(number);
}

bool is_ours(const struct sigaction& action) { return action.sa_handler == on_interrupt; }

// A program that ignores Ctrl-C, or dies of it, or has a handler of a kind that Python never sets, keeps its
// way.
bool is_plain_handler(const struct sigaction& action) {
  return action.sa_handler != SIG_IGN && action.sa_handler != SIG_DFL && (action.sa_flags & SA_SIGINFO) == 0;
}

}  // namespace

InterruptWatch::InterruptWatch() {
  if (flags.empty() || flags.back()) current_flag = &flags.emplace_back(false);
  flag_ = current_flag;
  ++watches;
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (is_ours(action) || !is_plain_handler(action)) return;
  pythons_action = action;
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, nullptr);
}

InterruptWatch::~InterruptWatch() {
  if (--watches > 0) return;
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (is_ours(action)) sigaction(SIGINT, &pythons_action, nullptr);
}

void InterruptWatch::raise_if_interrupted() const {
  if (!*flag_) return;
  // Where no handler raises, as on another thread, an answer that was cut short must still not pass for a
  // whole one.
  if (PyErr_CheckSignals() == 0) PyErr_SetNone(PyExc_KeyboardInterrupt);
  throw nb::python_error();
}

}  // namespace maxqcn::python
