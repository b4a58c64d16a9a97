// maxqcn covering: shows the sets of forbidden triples that the MaxSAT encodings are built from.
#include "sat/encodings/covering.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "formats/document.hpp"
#include "formats/json_text.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Exit run_covering(const Arguments& arguments) {
  const CalculusPtr calculus = load_calculus(arguments.text("calculus", "allen"));
  const std::string name = covering_name(arguments.operands[0]);
  const auto ties = arguments.count("tie-seed", 0, ~TieSeed{0}).value_or(ties_in_bit_order);
  const Covering& triples = covering(*calculus, name, {}, static_cast<TieSeed>(ties));
  const CoveringSizes sizes = sizes_of(*calculus, triples);
  const double mean = sizes.total / std::max(static_cast<double>(triples.size()), 1.0);
  Json list = Json::array();
  std::string text;
  for (const Triple& triple : triples) {
    Json& entry = list.emplace_back(Json::array());
    for (const Relation relation : triple) {
      entry.push_back(calculus->names_of(relation));
      text += fmt::format("( {} ) ", join(calculus->names_of(relation), " "));
    }
    text.back() = '\n';
  }
  if (arguments.has("json")) {
    print_result(json_line({{"covering", name},
                            {"calculus", calculus->name()},
                            {"triples", triples.size()},
                            {"size", sizes.total},
                            {"min_size", sizes.least},
                            {"max_size", sizes.most},
                            {"mean_size", mean},
                            {"list", list}}) +
                 "\n");
  } else {
    print_result(text + fmt::format("{} of {}: {}, total size {}, from {} to {}, mean {:.2f}\n", name,
                                    calculus->name(), count_of(triples.size(), "triple"), sizes.total,
                                    sizes.least, sizes.most, mean));
  }
  return Exit::answered;
}

}  // namespace

Command covering_command() {
  return {
      "covering",
      "NAME",
      "Print a forbidden covering (alpha, beta, max or maxRel/maxCl) and its statistics",
      1,
      1,
      {calculus_flag, {"tie-seed", "N", "other than 0, break ties at random"}, {"json", "", "print JSON"}},
      "maxqcn covering 5/8",
      run_covering};
}

}  // namespace maxqcn
