// Boost.Program_options splits the words. Values stay text until a command asks, so that errors name the
// flag.
#include "cli/command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <cmath>
#include <sstream>

#include "cli/data_folder.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

namespace po = boost::program_options;

po::options_description described(const Command& command) {
  constexpr unsigned help_width = 100;
  po::options_description options("Options", help_width);
  for (const Flag& flag : command.flags) {
    if (flag.value.empty()) {
      options.add_options()(flag.name.c_str(), flag.help.c_str());
    } else {
      options.add_options()(flag.name.c_str(), po::value<std::string>()->value_name(flag.value),
                            flag.help.c_str());
    }
  }
  options.add_options()("help,h", "show this help");
  return options;
}

}  // namespace

Exit worse(Exit one, Exit other) {
  for (const Exit exit : {Exit::fault, Exit::bad_input, Exit::no, Exit::undecided}) {
    if (one == exit || other == exit) return exit;
  }
  return Exit::answered;
}

std::string Arguments::text(const std::string& flag, const std::string& fallback) const {
  return has(flag) ? flags.at(flag) : fallback;
}

std::optional<std::uint64_t> Arguments::count(const std::string& flag, std::uint64_t least,
                                              std::uint64_t most) const {
  if (!has(flag)) return std::nullopt;
  const auto value = parse_number<std::uint64_t>(text(flag));
  if (!value || *value < least || *value > most) {
    const std::string upto = most == ~std::uint64_t{0} ? " up" : fmt::format(" to {}", most);
    throw UserError(
        fmt::format("--{} takes a whole number from {}{}, not {}", flag, least, upto, quote(text(flag))));
  }
  return value;
}

std::optional<double> Arguments::seconds(const std::string& flag) const {
  if (!has(flag)) return std::nullopt;
  const auto value = parse_number<double>(text(flag));
  if (!value || std::isnan(*value) || *value < 0) {
    throw UserError(fmt::format("--{} takes a number of seconds, not {}", flag, quote(text(flag))));
  }
  return value;
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  const std::string see_help = fmt::format("; see 'maxqcn {} --help'", command.name);
  Arguments arguments;
  try {
    // A script that abbreviated a flag would break when another flag is added.
    const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
    const po::options_description options = described(command);
    for (const po::option& option :
         po::command_line_parser(words).options(options).style(style).run().options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key >= 0) {
        arguments.operands.push_back(value);
      } else if (value.starts_with("--") && option.original_tokens.size() > 1 &&
                 !std::ranges::find(command.flags, option.string_key, &Flag::name)->takes_flags) {
        throw UserError("--" + option.string_key + " needs a value, not the flag " + quote(value));
      } else if (!arguments.flags.emplace(option.string_key, value).second) {
        throw UserError("--" + option.string_key + " is given twice");
      }
    }
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names;
    for (const Flag& flag : command.flags) names.push_back("--" + flag.name);
    throw UserError(printable(error.what()) + did_you_mean(error.get_option_name(), names) + see_help);
  } catch (const po::error& error) {
    throw UserError(printable(error.what()) + see_help);
  }
  const std::size_t count = arguments.operands.size();
  if (!arguments.has("help") && (count < command.least_operands || count > command.most_operands)) {
    throw UserError(fmt::format("{} takes {}{}", command.name,
                                command.operands.empty() ? "options only" : command.operands, see_help));
  }
  return arguments;
}

std::string example_text(const std::string& example) {
  std::string text = "Example:\n  " + example + "\n";
  const auto folder = data_folder();
  if (!folder || example.find("examples/") == std::string::npos) return text;
  return text + "  # examples/ is in " + printable(folder->string()) + "\n";
}

std::string help_text(const Command& command) {
  std::ostringstream options;
  options << described(command);
  return fmt::format("Usage: maxqcn {} [options]\n\n{}\n\n{}{}\n{}",
                     trim(command.name + " " + command.operands), command.summary, options.str(),
                     command.details.empty() ? "" : "\n" + command.details, example_text(command.example));
}

}  // namespace maxqcn
