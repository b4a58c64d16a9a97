// What every solver is given, and what it gives back.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qcn/witness.hpp"

namespace maxqcn {

/// Effort in the solver's own unit: moves, nodes, conflicts. The same seed and work give the same answer.
using Work = std::uint64_t;

/// An estimate of processor time, in nanoseconds, made from counts alone. Searches that share a run divide it
/// fairly by this, and the run still repeats exactly.
using Effort = std::uint64_t;

struct Progress {
  double seconds = 0;
  std::optional<Cost> cost;
  Cost lower_bound = 0;
};

struct Budget {
  std::optional<double> seconds;
  std::optional<Work> work;
  std::optional<Cost> target;  ///< Stop at this cost or less.
  /// Count the process's own processor time, which a busy machine disturbs less than the wall clock.
  bool processor_time = false;
  const std::atomic<bool>* interrupt = nullptr;
  /// How many more threads a long proof may use just now. Not asked under a work limit.
  std::function<unsigned()> spare_threads;
  std::function<void(const Progress&)> on_progress;  ///< Called a few times a second.
};

enum class Status { optimal, feasible, infeasible, unknown };

std::string_view to_string(Status status);

struct Improvement {
  Work work = 0;
  double seconds = 0;
  Cost cost = 0;
};

/// What another program's run leaves besides its answers.
struct OutsideRun {
  std::vector<std::string> notes;  ///< What went wrong without spoiling the answers.
  std::string error_output;        ///< The end of its standard error, where there are notes.
  std::size_t peak_memory = 0;     ///< In bytes.
};

struct Result {
  Status status = Status::unknown;
  std::optional<Witness>
      witness;    ///< Checked. A Timeline for Allen's calculus, else a scenario of either kind.
  Cost cost = 0;  ///< Meaningful only with a witness.
  Cost lower_bound = 0;
  std::vector<Violation> violated;
  Work work = 0;
  double seconds = 0;
  std::vector<Improvement> trace;
  std::map<std::string, double> statistics;
  OutsideRun outside;
};

}  // namespace maxqcn
