// The program as a whole: its commands, and the way in.
#pragma once

#include "cli/command.hpp"

namespace maxqcn {

/// In the order that help lists them.
std::vector<Command> all_commands();

inline constexpr const char* program_summary =
    "Finds the least that must change in a contradictory timeline or map";
inline constexpr const char* exit_statuses =
    "0 answered, 1 the answer is no, 2 bad usage or input, 3 check ran out of time, 70 an internal fault";

/// The words after the program's name. Reports errors, and throws none.
Exit run_program(const std::vector<std::string>& words);

}  // namespace maxqcn
