// maxqcn generate: the random networks of the experiments, as files that other tools can read.
#include <fmt/core.h>

#include <iostream>

#include "cli/command.hpp"
#include "formats/document.hpp"
#include "generators/main_suite.hpp"
#include "generators/shapes.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// GQR's format has no weights, so shapes are written as JSON.
void write_shapes(const Model& model, const CalculusPtr& calculus, Seed seed, std::size_t count) {
  validate(model, *calculus);
  for (std::size_t index = 0; index < count && std::cout; ++index) {
    const Network network = generate(model, calculus, seed, index);
    std::cout << (index > 0 ? "," : count > 1 ? "[" : "") << write_networks({&network, 1}, Format::json).text;
  }
  if (count > 1) std::cout << "]\n";
}

std::string shapes_help() {
  std::string help =
      "\nShapes, written NAME(n,d,p), with about d links at each variable and p% of them wrong:\n";
  for (const Shape& shape : shapes()) help += fmt::format("  {:<10}  {}\n", shape.name, shape.summary);
  return help;
}

Exit run_generate(const Arguments& arguments) {
  const CalculusPtr calculus = load_calculus(arguments.text("calculus", "allen"));
  const bool main = lower_case(arguments.operands[0]) == "main";
  const std::size_t count = arguments.count("count", 1).value_or(main ? main_suite_count : 1);
  const Seed seed = arguments.count("seed").value_or(default_seed);
  for (const Model& model : main ? main_suite_models() : std::vector{parse_model(arguments.operands[0])}) {
    if (model.shape != nullptr) {
      write_shapes(model, arguments.has("calculus") ? calculus : model.shape->usual_calculus(), seed, count);
      continue;
    }
    for (std::size_t index = 0; index < count && std::cout; ++index) {
      const Network network = generate(model, calculus, seed, index);
      std::cout << write_networks({&network, 1}, Format::gqr).text;
    }
  }
  return Exit::answered;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "MODEL",
          "Write random networks in GQR's format, or shapes as JSON",
          1,
          1,
          {calculus_flag, {"count", "N", "how many (default 1)"}, {"seed", "N", "of the series (default 1)"}},
          "maxqcn generate 'A(20,12,6.5)' --count 10 > networks.csp",
          run_generate,
          "Models:\n"
          "  A(n,d,s)    n variables of mean degree d (or d% of all pairs), s base relations on average\n"
          "  S(n,d,s)    the same, around a hidden solution\n"
          "  H(n,d,s,k)  those of S(n,d,s) that lead backtracking into more than k dead ends\n"
          "  BA(n,m)     preferential attachment, m constraints for each new variable\n"
          "  main        the papers' 280 networks: ten of A(20,d,6.5) for each d from 8 to 14.75\n"
          "With ~ before d, as in A(40,~25%,2.5), each pair is drawn on its own.\n" +
              shapes_help()};
}

}  // namespace maxqcn
