// maxqcn closure: what the composition table alone rules out, for comparison with other reasoners.
#include "qcn/closure.hpp"

#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "formats/json_text.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Inputs::Reply close_one(const Network& network, const Arguments& arguments) {
  Closure closure(*network.calculus, network.size);
  const bool closed = close_network(network, closure);
  Network result{network.name, network.calculus, network.size};
  std::size_t base_relations = 0;
  const bool printed = arguments.has("print");
  for (Variable i = 0; closed && i < network.size; ++i) {
    for (Variable j = i + 1; j < network.size; ++j) {
      base_relations += closure.at(i, j).size();
      if (printed && closure.at(i, j) != network.calculus->universal()) {
        result.constraints.push_back({i, j, closure.at(i, j)});
      }
    }
  }
  if (arguments.has("json")) {
    return {json_line({{"name", network.name}, {"closed", closed}, {"base_relations", base_relations}}) +
            "\n"};
  }
  if (printed) {
    if (!closed) result.constraints.push_back({0, 0, Relation()});
    return {write_networks({&result, 1}, Format::gqr).text};
  }
  return {fmt::format("{}: {}\n", printable(network.name),
                      closed ? "closed, with " + count_of(base_relations, "base relation") + " left"
                             : "inconsistent: closure empties a relation")};
}

Exit run_closure(const Arguments& arguments) {
  const Inputs inputs(arguments);
  return inputs.answer_each([&](std::size_t document, std::size_t index) {
    return close_one(inputs.documents[document].networks[index], arguments);
  });
}

}  // namespace

Command closure_command() {
  return {"closure",
          "FILE...",
          "Compute the algebraic closure (path consistency)",
          1,
          any_number,
          with_input_flags(
              {threads_flag, json_flag, {"print", "", "print the closed networks, in GQR's format"}}),
          "maxqcn closure examples/meetings.csp --print",
          run_closure};
}

}  // namespace maxqcn
