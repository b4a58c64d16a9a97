// Picks the command by the first word, and answers --help and --version.
#include "cli/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <iostream>

#include "cli/terminal.hpp"
#include "harness/record.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text = fmt::format("Usage: maxqcn COMMAND [arguments]\n\n{}.\n\nCommands:\n", program_summary);
  for (const Command& command : commands) text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  return text + fmt::format(
                    "\nOptions:\n  --help      show this help, or after a command, that command's\n"
                    "  --version   show the version\n\nExit status: {}.\n"
                    "\n{}",
                    exit_statuses, example_text("maxqcn solve examples/conference.csv --explain"));
}

Exit dispatch(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    std::cerr << overview(commands);
    return Exit::bad_input;
  }
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    std::cout << overview(commands);
    return Exit::answered;
  }
  if (words[0] == "--version") {
    const Setup& setup = current_setup();
    std::cout << fmt::format("maxqcn {} (commit {}, {}, {})\n", program_version(), setup.commit,
                             setup.compiler, setup.libraries);
    return Exit::answered;
  }
  const auto command = std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) {
    std::vector<std::string> names;
    names.reserve(commands.size());
    for (const Command& each : commands) names.push_back(each.name);
    throw UserError("unknown command " + quote(words[0]) + did_you_mean(words[0], names) + "; choose from " +
                    join(names, ", "));
  }
  const Arguments arguments = parse_arguments(*command, {words.begin() + 1, words.end()});
  if (!arguments.has("help")) return command->run(arguments);
  std::cout << help_text(*command);
  return Exit::answered;
}

}  // namespace

std::vector<Command> all_commands() {
  return {solve_command(),   check_command(),     decode_command(),     labels_command(),
          closure_command(), verify_command(),    generate_command(),   convert_command(),
          encode_command(),  covering_command(),  experiment_command(), reproduce_command(),
          man_command(),     completion_command()};
}

Exit run_program(const std::vector<std::string>& words) {
  std::signal(SIGXFSZ, SIG_IGN);  // So that a full quota is an error to report.
  return reporting_errors([&] {
    const Exit exit = dispatch(words);
    if (!std::cout.flush()) throw UserError("standard output cannot be written");
    return exit;
  });
}

}  // namespace maxqcn
