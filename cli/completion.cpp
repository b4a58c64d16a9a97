// maxqcn completion: a script for bash, made from the commands' tables of flags so that it cannot go stale.
#include <fmt/core.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string completion_case(const Command& command) {
  std::string flags = "--help";
  std::string values;
  for (const Flag& flag : command.flags) {
    flags += " --" + flag.name;
    if (!flag.value.empty())
      values += fmt::format("        --{}) words='{}' ;;\n", flag.name, join(flag.choices, " "));
  }
  return fmt::format(
      "    {})\n      case $previous in\n{}        {}) words='{}' ;;\n      esac\n"
      "      [[ $current == -* ]] && words='{}' ;;\n",
      command.name, values, command.name, join(command.first_operands, " "), flags);
}

// Where nothing fits, bash offers file names.
Exit run_completion(const Arguments& /*arguments*/) {
  std::string names = "--help --version";
  std::string cases;
  for (const Command& command : all_commands()) {
    names += " " + command.name;
    cases += completion_case(command);
  }
  print_result(fmt::format(R"sh(_maxqcn() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && words='{}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _maxqcn maxqcn
)sh",
                           cases, names));
  return Exit::answered;
}

}  // namespace

Command completion_command() {
  return {"completion",  "", "Print the completion script for bash", 0, 0, {}, "source <(maxqcn completion)",
          run_completion};
}

}  // namespace maxqcn
