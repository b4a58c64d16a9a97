// One finished or failed run, and its line in a results file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/plan.hpp"

namespace maxqcn {

inline constexpr int results_version = 1;

/// What a run was made with.
struct Setup {
  std::string commit, compiler, libraries, cpu;
  auto operator<=>(const Setup&) const = default;
};

std::string_view program_version();
const Setup& current_setup();
/// The fields that differ, as "compiler (A, not B)". Empty if none do.
std::string differences(const Setup& one, const Setup& other);

struct Record {
  RunId id = 0;
  std::string network, solver;
  std::uint64_t checksum = 0;
  Seed seed = 0;
  RunLimit limit;
  std::optional<Cost> target;
  std::string failure;  ///< Why the run has no result. Empty if it has one.

  Status status = Status::unknown;
  Cost lower_bound = 0;
  Work work = 0;
  double seconds = 0;
  std::vector<Improvement> trace;  ///< Its last cost is the run's.
  std::map<std::string, double> statistics;
  const Setup* setup = nullptr;

  /// Whether it ended by itself, so that more work would have changed nothing.
  bool finished() const;
  /// Whether it tells the result under that limit.
  bool covers(const RunLimit& wanted) const;
};

/// A record of the job with no result yet.
Record record_of(const Job& job, std::optional<Cost> target);

/// Without a line end.
std::string to_line(const Record& record);

/// Nothing if the line is damaged. Throws UserError if it is of a later version.
std::optional<Record> parse_record(std::string_view line);

}  // namespace maxqcn
