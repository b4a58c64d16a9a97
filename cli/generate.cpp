// maxqcn generate: the random networks of the experiments, as files that other tools can read.
#include <iostream>

#include "cli/command.hpp"
#include "formats/document.hpp"
#include "generators/main_suite.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

Exit run_generate(const Arguments& arguments) {
  const CalculusPtr calculus = load_calculus(arguments.text("calculus", "allen"));
  const bool main = lower_case(arguments.operands[0]) == "main";
  const std::size_t count = arguments.count("count", 1).value_or(main ? main_suite_count : 1);
  const Seed seed = arguments.count("seed").value_or(default_seed);
  for (const Model& model : main ? main_suite_models() : std::vector{parse_model(arguments.operands[0])}) {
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
          "Write random networks in GQR's format",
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
          "With ~ before d, as in A(40,~25%,2.5), each pair is drawn on its own.\n"};
}

}  // namespace maxqcn
