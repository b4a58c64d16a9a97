// Both of the program's streams are read as it runs, or it would block on a full pipe.
#include "system/process.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>

#include "qcn/limits.hpp"
#include "qcn/text.hpp"
#include "system/keeper.hpp"
#include "system/proc.hpp"

namespace maxqcn {
namespace {

constexpr std::chrono::milliseconds last_words{500};  // From SIGTERM to SIGKILL: time to print an answer.
constexpr int budget_look_milliseconds = 10;          // How late a limit may be noticed.
constexpr std::size_t kept_error_bytes = 4000;   // A Python traceback fits, and a stored run stays small.
constexpr std::size_t quoted_error_bytes = 200;  // For a message of one line.

// The program's standard output, as lines, and the end of its standard error.
class ProgramOutput {
 public:
  ProgramOutput(const Descriptor& out, const Descriptor& errors, int end_of_run,
                const std::function<void(std::string_view)>& on_line)
      : events_{{{out.number(), POLLIN, 0}, {errors.number(), POLLIN, 0}, {end_of_run, POLLIN, 0}}},
        on_line_(on_line) {}

  // Takes what comes within a short wait. False once the program has gone.
  bool follow() {
    if (poll(events_.data(), events_.size(), budget_look_milliseconds) <= 0) return true;
    take();
    return events_[2].revents == 0;
  }

  // Once the program has gone: what the pipes still hold, and a last line that has no end.
  void drain() {
    while (poll(events_.data(), 2, 0) > 0) take();
    if (!pending_.empty()) hand_over();
  }

  const std::string& errors() const { return errors_; }

 private:
  std::string_view read_from(pollfd& stream) {
    if (stream.revents == 0) return {};
    const ssize_t count = read(stream.fd, buffer_.data(), buffer_.size());
    if (count <= 0) stream.fd = -1;
    return {buffer_.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
  }

  void take() {
    errors_ += read_from(events_[1]);
    if (errors_.size() > kept_error_bytes) errors_.erase(0, errors_.size() - kept_error_bytes);
    std::string_view bytes = read_from(events_[0]);
    for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos;
         bytes.remove_prefix(end + 1)) {
      pending_ += bytes.substr(0, end);
      hand_over();
    }
    pending_ += bytes;
    if (pending_.size() > limits::file_bytes)
      throw ProgramError("the program printed an endless line", errors_);
  }

  void hand_over() {
    try {
      on_line_(pending_);
    } catch (const UserError& error) {
      throw ProgramError(error.what(), errors_);
    }
    pending_.clear();
  }

  std::array<pollfd, 3> events_;
  const std::function<void(std::string_view)>& on_line_;
  std::array<char, 65536> buffer_;
  std::string pending_, errors_;
};

}  // namespace

std::string ProcessEnd::describe() const {
  const std::string how = signal != 0 ? "was killed by signal " + std::to_string(signal)
                                      : "exited with code " + std::to_string(exit_code);
  const std::string_view last_line = split(trim(error_output), '\n').back();
  return last_line.empty() ? how : how + ": " + printable(last_line.substr(0, quoted_error_bytes));
}

bool ProcessEnd::interrupted() const {
  constexpr int shell_offset = 128;
  const int cause = signal != 0 ? signal : exit_code - shell_offset;
  return !stopped && (cause == SIGINT || cause == SIGTERM || cause == SIGHUP);
}

ProcessEnd process_end(int status) {
  return {false, WIFSIGNALED(status) ? WTERMSIG(status) : 0, WIFEXITED(status) ? WEXITSTATUS(status) : 0};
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

std::string with_placeholders_filled(std::string_view text,
                                     const std::map<std::string, std::string>& values) {
  std::string filled;
  while (!text.empty()) {
    const std::size_t end = text.starts_with('{') ? text.find('}') : text.npos;
    const auto value = end == text.npos ? values.end() : values.find(std::string(text.substr(1, end - 1)));
    filled += value == values.end() ? text.substr(0, 1) : std::string_view(value->second);
    text.remove_prefix(value == values.end() ? 1 : end + 1);
  }
  return filled;
}

std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return name;
  const char* search_path = std::getenv("PATH");
  for (const std::string_view folder : split(search_path != nullptr ? search_path : "/bin:/usr/bin", ':')) {
    std::string path = std::string(folder.empty() ? "." : folder) + "/" + name;
    struct stat facts {};
    if (stat(path.c_str(), &facts) == 0 && S_ISREG(facts.st_mode) && access(path.c_str(), X_OK) == 0)
      return path;
  }
  return "";
}

ProcessEnd run_process(const std::vector<std::string>& words,
                       const std::function<void(std::string_view)>& on_line,
                       const std::function<bool()>& should_stop, const ProcessExtras& extras) {
  using Clock = std::chrono::steady_clock;
  Channel out = new_pipe(), errors = new_pipe();
  Keeper keeper(words, out.far, errors.far, extras.scratch);
  out.far.close();
  errors.far.close();
  if (extras.before_start) extras.before_start();
  if (const int cause = keeper.start(); cause != 0)
    throw UserError("cannot run " + quote(words[0]) + ": " + std::strerror(cause));

  const auto saw_memory = [&](std::size_t bytes) {
    if (extras.peak_memory != nullptr) *extras.peak_memory = std::max(*extras.peak_memory, bytes);
  };
  ProgramOutput output(out.near, errors.near, keeper.channel(), on_line);
  MemoryWatch watch;
  std::optional<Clock::time_point> last_chance;
  try {
    while (output.follow() && !(last_chance && Clock::now() > *last_chance)) {
      if (extras.peak_memory != nullptr)
        watch.tick([&] { saw_memory(ProcessTree().memory_below(keeper.process())); });
      if (last_chance || !should_stop()) continue;
      keeper.ask_to_end();
      last_chance = Clock::now() + last_words;
    }
  } catch (...) {
    saw_memory(keeper.finish().peak_memory);  // An answer that ends the search leaves by an exception.
    throw;
  }
  const KeeperReport report = keeper.finish();
  saw_memory(report.peak_memory);
  output.drain();
  ProcessEnd end = process_end(report.status);
  end.stopped = last_chance.has_value();
  end.error_output = output.errors();
  return end;
}

}  // namespace maxqcn
