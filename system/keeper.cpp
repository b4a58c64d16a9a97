// The keeper is a fork of a process that may have threads, so it allocates nothing and takes no lock.
#include "system/keeper.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <system_error>

#include "system/proc.hpp"

namespace maxqcn {
namespace {

enum class Order : char { start, ask_to_end, kill };

struct Started {
  pid_t program = 0;
  int error = 0;
};

// The keeper's own side.
class Keeping {
 public:
  Keeping(const Descriptor& caller, int out, int errors) : caller_(caller), out_(out), errors_(errors) {}

  // False if the caller has died.
  bool keep(char* const* arguments, const sigset_t& usual_mask) {
    setpgid(0, 0);  // Out of reach of what is sent to the caller's whole group.
    prctl(PR_SET_NAME, "qcn-keeper");
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    std::signal(SIGCHLD, SIG_DFL);
    // As an exec would. Held here, the caller's pipes and sockets would never be seen to close.
    for_each_number_in("/proc/self/fd", [this](int number) {
      const bool needed = number == caller_.number() || number == out_ || number == errors_;
      if (!needed && fcntl(number, F_GETFD) == FD_CLOEXEC) close(number);
    });
    Order order{};
    if (!caller_.receive(&order, sizeof order)) return false;
    if (order == Order::start) {
      const int error = launch(arguments, usual_mask);
      const Started started{program_, error};
      if (caller_.send(&started, sizeof started) && error == 0) watch();
      kill_all();
    }
    return caller_.send(&report_, sizeof report_);
  }

 private:
  int launch(char* const* arguments, const sigset_t& usual_mask) {
    std::array<int, 2> failure{};
    if (pipe2(failure.data(), O_CLOEXEC) != 0) return errno;
    // A second copy of the caller's page tables would cost as much as a small program's whole run.
    const pid_t program = vfork();
    if (program < 0) return errno;
    if (program == 0) {
      setpgid(0, 0);
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
      dup2(out_, STDOUT_FILENO);
      dup2(errors_, STDERR_FILENO);
      sigprocmask(SIG_SETMASK, &usual_mask, nullptr);
      execvp(arguments[0], arguments);
      _exit(write(failure[1], &errno, sizeof errno) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    program_ = program;
    for (const int number : {failure[1], out_, errors_}) close(number);
    int error = 0;
    Descriptor(failure[0]).receive(&error, sizeof error);
    return error;
  }

  // Until the program ends, or the caller orders the kill or dies.
  void watch() {
    sigset_t child_signal;
    sigemptyset(&child_signal);
    sigaddset(&child_signal, SIGCHLD);
    const Descriptor children(signalfd(-1, &child_signal, SFD_CLOEXEC));
    std::array<pollfd, 2> events{{{children.number(), POLLIN, 0}, {caller_.number(), POLLIN, 0}}};
    // A wrapper script dies of SIGTERM at once, while the solver below it may still print its answer.
    for (bool asked = false; reap_ended() && (asked || !program_ended_);) {
      if (poll(events.data(), events.size(), -1) <= 0) continue;
      if (signalfd_siginfo ignored{}; events[0].revents != 0) children.receive(&ignored, sizeof ignored);
      if (events[1].revents == 0) continue;
      if (Order order{}; !caller_.receive(&order, sizeof order) || order == Order::kill) return;
      kill(-program_, SIGTERM);
      asked = true;
    }
  }

  // Each death hands the dead process's children to us, so killing our children in turn reaches them all.
  void kill_all() {
    if (program_ > 0 && reap_ended()) kill(-program_, SIGKILL);
    while (reap_ended()) {
      bool killed = false;
      for_each_number_in("/proc", [&killed](pid_t process) {
        const auto facts = facts_of(process);
        if (facts && facts->parent == getpid() && kill(process, SIGKILL) == 0) killed = true;
      });
      if (!killed) return;  // What is left runs as another user.
      reap(0);
    }
  }

  // False if no child is left.
  bool reap_ended() {
    pid_t reaped = 0;
    while ((reaped = reap(WNOHANG)) > 0) continue;
    return reaped == 0;
  }

  pid_t reap(int options) {
    int status = 0;
    rusage used{}, own{};
    const pid_t reaped = wait4(-1, &status, options, &used);
    if (reaped <= 0) return reaped;
    if (reaped == program_) {
      program_ended_ = true;
      report_.status = status;
    }
    // A process's peak includes its time as a copy of us, before the exec. Only a clearly higher one is its
    // own.
    constexpr long margin_kilobytes = 1024;
    getrusage(RUSAGE_SELF, &own);
    if (used.ru_maxrss > own.ru_maxrss + margin_kilobytes)
      report_.peak_memory = std::max(report_.peak_memory, static_cast<std::size_t>(used.ru_maxrss) * 1024);
    return reaped;
  }

  const Descriptor& caller_;
  int out_, errors_;
  pid_t program_ = 0;
  bool program_ended_ = false;
  KeeperReport report_;
};

void give(const Descriptor& channel, Order order) { channel.send(&order, sizeof order); }

}  // namespace

Keeper::Keeper(const std::vector<std::string>& words, const Descriptor& out, const Descriptor& errors,
               const std::string& scratch) {
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
  arguments.push_back(nullptr);
  Channel channel = new_socket_pair();
  sigset_t all, usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  process_ = fork();
  if (process_ == 0) {
    const bool caller_lives =
        Keeping(channel.far, out.number(), errors.number()).keep(arguments.data(), usual);
    if (!caller_lives && !scratch.empty()) execlp("rm", "rm", "-rf", "--", scratch.c_str(), nullptr);
    _exit(0);
  }
  const int cause = errno;
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  if (process_ < 0) throw std::system_error(cause, std::generic_category(), "fork");
  channel_ = std::move(channel.near);
}

int Keeper::start() {
  give(channel_, Order::start);
  Started started;
  channel_.receive(&started, sizeof started);
  program_ = started.program;
  return started.error;
}

void Keeper::ask_to_end() const { give(channel_, Order::ask_to_end); }

KeeperReport Keeper::finish() {
  if (process_ <= 0) return report_;
  give(channel_, Order::kill);
  if (!channel_.receive(&report_, sizeof report_)) {
    // Someone has killed the keeper, and so the program. Its group is all that we can still reach.
    if (program_ > 0) kill(-program_, SIGKILL);
    report_ = {W_EXITCODE(0, SIGKILL), 0};
  }
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) continue;
  process_ = 0;
  return report_;
}

}  // namespace maxqcn
