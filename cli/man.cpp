// maxqcn man: the manual page, made from the commands' tables of flags so that it cannot go stale.
#include <fmt/core.h>

#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "harness/record.hpp"

namespace maxqcn {
namespace {

// Each line starts with a zero-width character, so that none is taken for a request.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text.substr(0, text.find_last_not_of('\n') + 1)) {
    escaped += c == '\\'   ? "\\e"
               : c == '-'  ? "\\-"
               : c == '\'' ? "\\(aq"
               : c == '\n' ? "\n\\&"
                           : std::string(1, c);
  }
  return escaped;
}

std::string verbatim(std::string_view text) { return ".PP\n.nf\n" + roff(text) + "\n.fi\n"; }

Exit run_man(const Arguments& /*arguments*/) {
  std::string page = fmt::format(
      ".TH MAXQCN 1 \"\" \"maxqcn {}\" \"User Commands\"\n.SH NAME\nmaxqcn \\- {}\n"
      ".SH SYNOPSIS\n.B maxqcn\n.I command\n.RI [ arguments ]\n.SH DESCRIPTION\n"
      "Given qualitative constraints on intervals or regions, maxqcn finds the consistent arrangement\n"
      "that violates the fewest, proves that, and says why.\nEach command takes \\fB\\-\\-help\\fR.\n.SH "
      "COMMANDS\n",
      program_version(), program_summary);
  for (const Command& command : all_commands()) {
    page += fmt::format(".SS {}\n{}.\n", roff(command.name + " " + command.operands), roff(command.summary));
    for (const Flag& flag : command.flags)
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff("--" + flag.name), roff(flag.value),
                          roff(flag.help));
    if (!command.details.empty()) page += verbatim(command.details);
    page += verbatim("Example:\n  " + command.example);
  }
  print_result(page +
               fmt::format(".SH EXIT STATUS\n{}.\n.SH SEE ALSO\nThe manual and the examples, in share/maxqcn "
                           "under the prefix of the installation.\n",
                           exit_statuses));
  return Exit::answered;
}

}  // namespace

Command man_command() {
  return {"man", "", "Print the manual page, in roff", 0, 0, {}, "maxqcn man > maxqcn.1", run_man};
}

}  // namespace maxqcn
