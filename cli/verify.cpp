// maxqcn verify: lets an answer be trusted without trusting the search that found it.
#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "formats/answer.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Exit verify_one(const Network& network, const Answer& answer) {
  try {
    const Recount counted = verify(network, answer);
    print_result(fmt::format("{}: verified, cost {}\n", printable(network.name),
                             format_cost(counted.cost, network.decimals)));
    return Exit::answered;
  } catch (const BadWitness& fault) {
    print_result(fmt::format("{}: rejected: {}\n", printable(network.name), printable(fault.what())));
    return Exit::no;
  }
}

Exit run_verify(const Arguments& arguments) {
  const Document document = read_input(arguments.operands[0], arguments);
  const std::vector<Network>& networks = document.networks;
  const Source answers = Source::read(arguments.operands[1]);
  const std::vector<std::string_view> texts = json_values(answers.text());
  if (texts.empty()) throw InputError(answers.name(), 1, "the file holds no answer");
  if (texts.front().find('{') == std::string_view::npos)
    answers.fail(texts.front(),
                 "this is not the output of 'solve --json'; to test a repaired file, use 'check'");

  // Answers go with networks by position if there is one for each, and otherwise by name.
  Exit exit = Exit::answered;
  std::vector<bool> answered(networks.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const auto read_for = [&](const Network& network) {
      return read_answer(texts[i], network, answers.name(), answers.line_of(texts[i]));
    };
    std::size_t index = i;
    if (texts.size() != networks.size()) {
      const std::optional<std::string> name = read_for(networks.front()).name;
      for (index = 0; index < networks.size() && (answered[index] || networks[index].name != name);) ++index;
    }
    if (index == networks.size()) {
      print_result(fmt::format("{}:{}: rejected: it answers no network of {}\n", answers.name(),
                               answers.line_of(texts[i]), document.source.name()));
      exit = Exit::no;
      continue;
    }
    answered[index] = true;
    exit = worse(exit, verify_one(networks[index], read_for(networks[index])));
  }
  for (std::size_t index = 0; index < networks.size(); ++index) {
    if (answered[index]) continue;
    print_result(printable(networks[index].name) + ": rejected: it has no answer\n");
    exit = Exit::no;
  }
  return exit;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "FILE ANSWER",
          "Recount the answers of solve --json from their witnesses, with no search (exit 1 if wrong)",
          2,
          2,
          with_input_flags({}),
          "maxqcn solve examples/meetings.csp --json | maxqcn verify examples/meetings.csp -",
          run_verify};
}

}  // namespace maxqcn
