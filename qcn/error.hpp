// Faults that are the user's to mend. Any other exception is a fault of the program.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace maxqcn {

/// Something that the user can mend: a bad option, a bad file, or a job past a stated limit.
class UserError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault in a file, worded as `file:line: cause`.
class InputError : public UserError {
 public:
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : UserError(file + ":" + std::to_string(line) + ": " + cause) {}
  InputError(const std::string& file, const std::string& cause) : UserError(file + ": " + cause) {}
  /// Several faults, each worded already, one to a line.
  explicit InputError(const std::string& faults) : UserError(faults) {}
};

}  // namespace maxqcn
