// maxqcn labels: what the built-in schemes take each label to mean, as a table that --labels reads, so that a
// user can start their own from it.
#include "formats/labels.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "formats/csv.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Exit run_labels(const Arguments& arguments) {
  std::string text;
  if (arguments.operands.empty()) {
    for (const SchemePtr& scheme : built_in_schemes())
      text += fmt::format("{:<15}{:<7}{}\n", scheme->name(), scheme->calculus()->name(), scheme->summary());
    print_result(text);
    return Exit::answered;
  }
  const SchemePtr scheme = load_scheme(arguments.operands[0]);
  const Calculus& calculus = *scheme->calculus();
  std::vector<Label> labels = scheme->labels();
  for (const Base base : scheme->is_plain() ? calculus.universal() : Relation())
    labels.push_back({word_for(calculus, base), Relation::of(base)});
  text = "# calculus: " + calculus.name() + "\nlabel,relation\n";
  for (const Label& label : labels) {
    std::vector<std::string> words;
    for (const Base base : label.relation) words.push_back(word_for(calculus, base));
    const std::string meaning = words.empty()                     ? "impossible"
                                : words.size() == calculus.size() ? "any"
                                                                  : join(words, "|");
    text += csv_cell(label.name) + "," + csv_cell(meaning) + "\n";
  }
  print_result(text);
  return Exit::answered;
}

}  // namespace

Command labels_command() {
  return {"labels",
          "[SCHEME]",
          "List the label schemes, or print what each label of one means",
          0,
          1,
          {},
          "maxqcn labels thyme > my-labels.csv",
          run_labels,
          "",
          scheme_names()};
}

}  // namespace maxqcn
