// Running another program within a search's budget, and leaving nothing of it behind.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "qcn/error.hpp"

namespace maxqcn {

/// Another program has failed.
class ProgramError : public UserError {
 public:
  ProgramError(const std::string& cause, std::string errors, bool by_interrupt = false)
      : UserError(cause), error_output(std::move(errors)), interrupted(by_interrupt) {}

  std::string error_output;
  bool interrupted;  ///< Someone else told it to end, so the fault is not its own.
};

struct ProcessEnd {
  bool stopped = false;  ///< Whether we ended it.
  int signal = 0;        ///< 0 if it exited.
  int exit_code = 0;
  std::string error_output = {};  ///< The last few kilobytes of its standard error.

  /// "exited with code 3: ...", with the last line of its standard error, for a message.
  std::string describe() const;
  /// Whether it ended by a SIGINT, SIGTERM or SIGHUP that was not ours, or as a shell does when its child
  /// has.
  bool interrupted() const;
};

/// From a status as `wait` gives it.
ProcessEnd process_end(int status);

/// Splits at spaces, except within single or double quotes. No shell is involved.
std::vector<std::string> command_words(std::string_view command);

/// Replaces each {NAME} that has a value. What is filled in is not looked at again.
std::string with_placeholders_filled(std::string_view text, const std::map<std::string, std::string>& values);

/// Where `execvp` would find the program. Empty if nowhere.
std::string find_program(const std::string& name);

struct ProcessExtras {
  /// A temporary folder of the caller's. It is removed even if the caller is killed meanwhile.
  std::string scratch;
  /// Writes the program's input there, under the same protection.
  std::function<void()> before_start;
  /// Raised to the most bytes that the program and its descendants have been seen to hold.
  std::size_t* peak_memory = nullptr;
};

/// Runs the program in a process group of its own and hands over each line of its standard output. Once
/// `should_stop` holds, the group gets SIGTERM, and half a second to answer. However this returns, no
/// descendant of the program is left. Throws UserError if the program cannot be started; one from `on_line`
/// becomes a ProgramError.
ProcessEnd run_process(const std::vector<std::string>& words,
                       const std::function<void(std::string_view)>& on_line,
                       const std::function<bool()>& should_stop, const ProcessExtras& extras = {});

}  // namespace maxqcn
