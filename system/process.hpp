// Running another program within a search's budget, and leaving nothing of it behind.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

struct ProcessEnd {
  bool stopped = false;  ///< Whether we ended it.
  int signal = 0;        ///< 0 if it exited.
  int exit_code = 0;
  std::string last_error_line;

  /// "exited with code 3: ...", for a message.
  std::string describe() const;
};

/// Splits at spaces, except within single or double quotes. No shell is involved.
std::vector<std::string> command_words(std::string_view command);

/// Runs the program in a process group of its own and hands over each line of its standard output. Once
/// `should_stop` holds, the group gets SIGTERM, half a second to answer, and SIGKILL. Throws UserError if
/// the program cannot be started.
ProcessEnd run_process(const std::vector<std::string>& words,
                       const std::function<void(std::string_view)>& on_line,
                       const std::function<bool()>& should_stop);

}  // namespace maxqcn
