// Standard error: warnings, errors and the progress line.
#pragma once

#include <functional>
#include <string>

#include "answers/solution.hpp"
#include "cli/command.hpp"

namespace maxqcn {

/// A search shorter than this shows no progress line, which would only flicker.
inline constexpr double seconds_before_progress = 0.2;

bool on_terminal();
/// Replaces the progress line. Does nothing unless standard error is a terminal.
void show_progress(const std::string& text);
/// Each takes the progress line away first.
void print_result(const std::string& text);
void print_note(const std::string& line);
void print_warning(const std::string& line);

/// Runs the step. If it throws, prints why and gives the exit status for that.
Exit reporting_errors(const std::function<Exit()>& step);

}  // namespace maxqcn
