// Gathers a file's faults, so that a person can mend them all before running again.
#pragma once

#include <string>
#include <vector>

#include "formats/source.hpp"
#include "qcn/error.hpp"

namespace maxqcn {

/// A file with more is wrong in some general way, which these will show.
inline constexpr std::size_t most_faults = 20;

class Faults {
 public:
  explicit Faults(const Source& source) : source_(source) {}

  /// Runs the step, which reads the part `where`, and keeps its InputError for later.
  template <class Step>
  void attempt(std::string_view where, Step step) {
    try {
      step();
    } catch (const InputError& error) {
      keep(source_.line_of(where), error.what());
    }
  }
  void add(std::uint32_t line, const std::string& cause) {
    keep(line, InputError(source_.name(), line, cause).what());
  }
  bool empty() const { return faults_.empty(); }
  /// Throws one InputError with the faults in order of line, if there are any. Happens unasked past the
  /// limit.
  void raise();

 private:
  void keep(std::uint32_t line, std::string text);

  const Source& source_;
  std::vector<std::pair<std::uint32_t, std::string>> faults_;
};

}  // namespace maxqcn
