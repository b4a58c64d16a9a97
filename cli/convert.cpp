// maxqcn convert: hands networks to tools that read another format.
#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "qcn/error.hpp"

namespace maxqcn {
namespace {

Exit run_convert(const Arguments& arguments) {
  if (!arguments.has("to")) throw UserError("convert needs --to FORMAT");
  const Format format = format_named(arguments.text("to"));
  const Document document = read_input(arguments.operands[0], arguments);
  const Written written = write_networks(document.networks, format);
  for (const std::string& loss : written.changes_costs) print_warning(loss + "; costs may change");
  for (const std::string& loss : written.loses_names) print_warning(loss);
  print_result(written.text);
  return Exit::answered;
}

}  // namespace

Command convert_command() {
  return {
      "convert",
      "FILE",
      "Write a file's networks in another format, and say what it cannot hold",
      1,
      1,
      with_input_flags({{"to", "FORMAT", "gqr, sparq, timeml, csv, tsv or json", written_format_names()}}),
      "maxqcn convert examples/report.tml --to csv",
      run_convert};
}

}  // namespace maxqcn
