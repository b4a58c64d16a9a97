// Both of the program's streams are read as it runs, or it would block on a full pipe.
#include "system/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>
#include <system_error>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  }
  ~Pipe() {
    close_writing();
    close(reading());
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;

  int reading() const { return ends_[0]; }
  int writing() const { return ends_[1]; }
  void close_writing() {
    if (ends_[1] >= 0) close(ends_[1]);
    ends_[1] = -1;
  }

 private:
  std::array<int, 2> ends_{};
};

// However the caller leaves, the whole group is killed and its leader reaped.
class ProcessGroup {
 public:
  ProcessGroup(const std::vector<std::string>& words, Pipe& out, Pipe& errors) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (const std::string& word : words) arguments.push_back(const_cast<char*>(word.c_str()));
    arguments.push_back(nullptr);
    Pipe failure;
    leader_ = fork();
    if (leader_ < 0) throw std::system_error(errno, std::generic_category(), "fork");
    if (leader_ == 0) {
      setpgid(0, 0);
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
      dup2(out.writing(), STDOUT_FILENO);
      dup2(errors.writing(), STDERR_FILENO);
      execvp(arguments[0], arguments.data());
      const int cause = errno;
      _exit(write(failure.writing(), &cause, sizeof cause) < 0 ? 126 : 127);
    }
    for (Pipe* pipe : {&failure, &out, &errors}) pipe->close_writing();
    int cause = 0;
    if (read(failure.reading(), &cause, sizeof cause) > 0) {
      finish();
      throw UserError("cannot run " + quote(words[0]) + ": " + std::strerror(cause));
    }
  }
  ~ProcessGroup() {
    if (leader_ > 0) finish();
  }
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;

  void signal(int number) const { kill(-leader_, number); }
  // Leaves the leader unreaped, so that the group's number cannot pass to a stranger.
  bool leader_ended() const {
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(leader_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
  }
  int finish() {
    signal(SIGKILL);
    int status = 0;
    while (waitpid(leader_, &status, 0) < 0 && errno == EINTR) continue;
    leader_ = 0;
    return status;
  }

 private:
  pid_t leader_ = 0;
};

// Reads once and hands over the whole lines; at the end of the stream, the rest too.
void read_lines(pollfd& stream, std::string& pending, const std::function<void(std::string_view)>& on_line) {
  if (stream.revents == 0) return;
  std::array<char, 65536> buffer;
  const ssize_t count = read(stream.fd, buffer.data(), buffer.size());
  if (count <= 0) {
    stream.fd = -1;
    if (!pending.empty()) on_line(pending);
    return;
  }
  for (const char c : std::string_view(buffer.data(), static_cast<std::size_t>(count))) {
    if (c == '\n') {
      on_line(pending);
      pending.clear();
    } else {
      pending.push_back(c);
    }
  }
  if (pending.size() > limits::file_bytes) throw UserError("the program printed an endless line");
}

}  // namespace

std::string ProcessEnd::describe() const {
  const std::string how = signal != 0 ? "was killed by signal " + std::to_string(signal)
                                      : "exited with code " + std::to_string(exit_code);
  return last_error_line.empty() ? how : how + ": " + printable(last_error_line.substr(0, 200));
}

std::vector<std::string> command_words(std::string_view command) {
  std::vector<std::string> words;
  char open_quote = 0;
  bool in_word = false;
  for (const char c : command) {
    if (open_quote == 0 && c == ' ') {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    if (open_quote == 0 && (c == '"' || c == '\'')) {
      open_quote = c;
    } else if (c == open_quote) {
      open_quote = 0;
    } else {
      words.back().push_back(c);
    }
  }
  if (open_quote != 0 || words.empty()) throw UserError("the command " + quote(command) + " is incomplete");
  return words;
}

ProcessEnd run_process(const std::vector<std::string>& words,
                       const std::function<void(std::string_view)>& on_line,
                       const std::function<bool()>& should_stop) {
  using Clock = std::chrono::steady_clock;
  Pipe out;
  Pipe errors;
  ProcessGroup group(words, out, errors);
  ProcessEnd end;
  const auto on_error_line = [&](std::string_view line) {
    if (!trim(line).empty()) end.last_error_line = trim(line);
  };
  std::array<pollfd, 2> streams{{{out.reading(), POLLIN, 0}, {errors.reading(), POLLIN, 0}}};
  std::array<std::string, 2> pending;
  Clock::time_point last_chance;
  for (;;) {
    const bool ended = group.leader_ended();
    const bool open = streams[0].fd >= 0 || streams[1].fd >= 0;
    if (ended) group.signal(SIGKILL);  // Its children would hold the pipes open.
    if (ended && !open) break;
    if (!end.stopped && should_stop()) {
      end.stopped = true;
      group.signal(SIGTERM);
      last_chance = Clock::now() + std::chrono::milliseconds(500);
    }
    if (end.stopped && Clock::now() > last_chance) break;
    if (poll(streams.data(), streams.size(), open ? 10 : 1) <= 0) continue;
    read_lines(streams[0], pending[0], on_line);
    read_lines(streams[1], pending[1], on_error_line);
  }
  const int status = group.finish();
  end.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  end.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  return end;
}

}  // namespace maxqcn
