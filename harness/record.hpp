// One finished or failed run, and its line in a results file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "harness/plan.hpp"

namespace maxqcn {

inline constexpr int results_version = 2;

/// What a run was made with.
struct Setup {
  std::string commit, compiler, libraries, cpu;
  auto operator<=>(const Setup&) const = default;

  /// Its part of `libraries`, as "CaDiCaL 2.1.3".
  std::string_view cadical() const;
};

std::string_view program_version();
const Setup& current_setup();
/// The fields that differ, as "compiler (A, not B)". Empty if none do.
std::string differences(const Setup& one, const Setup& other);

struct Record {
  int version = results_version;  ///< Of the format that it was read from, in which it is also written again.
  RunId id = 0;
  std::string network, solver;
  std::uint64_t checksum = 0;
  int decimals = 0;  ///< A Cost of 1 stands for 10^-decimals. Version 1 does not tell.
  Seed seed = 0;
  RunLimit limit;
  std::optional<Cost> target;
  Edition edition;
  unsigned round = 0;         ///< How often --rerun has set aside the runs with this id.
  std::uint64_t sitting = 0;  ///< When the command that made it began, in milliseconds since 1970.
  bool is_left = false;       ///< No run at all, but the mark by which --rerun begins a round.
  bool is_unsettled = false;  ///< Its program's files changed meanwhile, so its edition is in doubt.
  bool used_cadical = false;
  std::string failure;  ///< Why the run has no result. Empty if it has one.

  Status status = Status::unknown;
  Cost lower_bound = 0;
  Work work = 0;
  double seconds = 0;  ///< On the budget's clock: wall time for an outside program, else processor time.
  std::vector<Improvement> trace;  ///< Its last cost is the run's.
  std::map<std::string, double> statistics;
  /// Of the whole run, with any outside program's descendants. Version 1 has none of the three.
  std::optional<double> wall_seconds, processor_seconds;
  std::optional<std::size_t> peak_memory;  ///< In bytes.
  std::vector<std::string> notes;          ///< What went wrong without spoiling the result.
  std::string error_output;                ///< The end of an outside program's, after a failure or a note.
  const Setup* setup = nullptr;

  bool has_result() const { return failure.empty() && !is_left; }
  bool reached_target() const { return target && !trace.empty() && trace.back().cost <= *target; }
  /// Whether it ended by itself, so that more work would have changed nothing.
  bool finished() const;
  /// Whether it tells the result under that limit.
  bool covers(const RunLimit& wanted) const;
  /// Whether that CaDiCaL would have led it another way.
  bool needs_other_cadical(const Setup& other) const {
    return used_cadical && setup->cadical() != other.cadical();
  }
};

/// A record of the job with no result yet.
Record record_of(const Job& job);

/// Without a line end.
std::string to_line(const Record& record);

/// Whether the text starts as every record does, or is cut off before that can be told.
bool starts_like_record(std::string_view text);

/// Nothing if the line is damaged. Throws UserError if it is of a later version.
std::optional<Record> parse_record(std::string_view line);

}  // namespace maxqcn
