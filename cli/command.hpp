// A command declares its flags once; parsing, --help, the man page and completion come from that.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace maxqcn {

enum class Exit { answered = 0, no = 1, bad_input = 2, undecided = 3, fault = 70 };

/// The more serious of the two: bad input, then "no", then undecided.
Exit worse(Exit one, Exit other);

struct Flag {
  std::string name;
  std::string value;  ///< Its placeholder, such as N. Empty for a switch.
  std::string help;
  std::vector<std::string> choices = {};  ///< Values to complete to. There may be others.
  bool takes_flags = false;  ///< Its value is another program's flags, so it may start with "--".
};

inline const Flag calculus_flag{"calculus",
                                "NAME",
                                "allen (default), rcc8, rcc5, point or FILE.spec",
                                {"allen", "rcc8", "rcc5", "point"}};
inline const Flag profile_flag{
    "profile", "P", "quick (default), standard or paper", {"quick", "standard", "paper"}};

/// Each getter throws UserError, naming the flag, if its value is not of the kind asked for.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string> flags;

  bool has(const std::string& flag) const { return flags.contains(flag); }
  std::string text(const std::string& flag, const std::string& fallback = "") const;
  std::optional<std::uint64_t> count(const std::string& flag, std::uint64_t least = 0,
                                     std::uint64_t most = ~std::uint64_t{0}) const;
  std::optional<double> seconds(const std::string& flag) const;
};

struct Command {
  std::string name, operands, summary;
  std::size_t least_operands = 1, most_operands = 1;
  std::vector<Flag> flags;
  std::string example;
  Exit (*run)(const Arguments&) = nullptr;
  std::string details = {};
  std::vector<std::string> first_operands = {};  ///< To complete to.
};

inline constexpr std::size_t any_number = ~std::size_t{0};

/// Throws UserError.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);
/// Says where the files that the example names are.
std::string example_text(const std::string& example);
std::string help_text(const Command& command);

Command solve_command();
Command check_command();
Command decode_command();
Command labels_command();
Command closure_command();
Command verify_command();
Command generate_command();
Command convert_command();
Command encode_command();
Command covering_command();
Command experiment_command();
Command reproduce_command();
Command man_command();
Command completion_command();

}  // namespace maxqcn
