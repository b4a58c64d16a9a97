// One lock guards both streams, since several threads print and the progress line must be erased first.
#include "cli/terminal.hpp"

#include <unistd.h>

#include <filesystem>
#include <iostream>
#include <mutex>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view erase_line = "\r\033[K";
constexpr std::size_t progress_width = 79;  // A line that wraps could not be erased.

std::mutex terminal_mutex;
bool progress_shown = false;

void print_to(std::ostream& stream, const std::string& text) {
  const std::lock_guard lock(terminal_mutex);
  if (progress_shown) std::cerr << erase_line;
  progress_shown = false;
  stream << text << std::flush;
}

}  // namespace

bool on_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  return terminal;
}

void show_progress(const std::string& text) {
  if (!on_terminal()) return;
  const std::lock_guard lock(terminal_mutex);
  std::cerr << erase_line << printable(text).substr(0, progress_width);
  progress_shown = true;
}

void print_result(const std::string& text) { print_to(std::cout, text); }
void print_note(const std::string& line) { print_to(std::cerr, line + "\n"); }
void print_warning(const std::string& line) { print_note("warning: " + line); }

Exit reporting_errors(const std::function<Exit()>& step) {
  try {
    return step();
  } catch (const InputError& error) {
    print_note(error.what());
  } catch (const UserError& error) {
    print_note(std::string("maxqcn: ") + error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    print_note(error.path1().string() + ": " + error.code().message());
  } catch (const std::bad_alloc&) {
    print_note("maxqcn: out of memory");
  } catch (const std::exception& error) {
    print_note(std::string("maxqcn: internal error, please report it: ") + error.what());
    return Exit::fault;
  }
  return Exit::bad_input;
}

}  // namespace maxqcn
