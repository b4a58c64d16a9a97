// maxqcn encode: hands a network to any MaxSAT solver.
#include <iostream>

#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/maxsat/encodings.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

Exit run_encode(const Arguments& arguments) {
  SolverSpec spec("maxsat");
  for (const char* option : {"encoding", "covering", "tie-seed", "triangulation", "wcnf"}) {
    if (arguments.has(option)) spec.set(option, arguments.text(option));
  }
  const Document document = read_input(arguments.operands[0], arguments);
  const std::size_t count = document.networks.size();
  if (count > 1 && !arguments.has("network")) {
    print_warning(document.source.name() + " holds " + count_of(count, "network") +
                  "; encoding the first (choose with --network)");
  }
  const Network& network = document.networks[arguments.count("network", 1, count).value_or(1) - 1];
  spec.check(*network.calculus);
  if (network.decimals > 0)
    print_warning("WCNF weights are whole numbers, so each stands for " + format_cost(1, network.decimals));
  encode_network(std::cout, network, spec.options());
  return Exit::answered;
}

}  // namespace

Command encode_command() {
  return {
      "encode",
      "FILE",
      "Write a network as a MaxSAT problem in WCNF",
      1,
      1,
      with_input_flags(
          {{"encoding", "E", "fctex (default), fcte or order", {"fctex", "fcte", "order"}},
           {"covering", "C", "5/8 (default), alpha, beta, max or any maxRel/maxCl", {"alpha", "beta", "max"}},
           {"tie-seed", "N", "other than 0, break the covering's ties at random"},
           {"triangulation", "T", "fill-in (default), mcs or none", {"fill-in", "mcs", "none"}},
           {"wcnf", "FORM", "old (default; with a 'p wcnf' header) or 2022", {"old", "2022"}},
           {"network", "N", "which of the file's networks, from 1"}}),
      "maxqcn encode examples/conference.csv --encoding fcte --covering beta > conference.wcnf",
      run_encode};
}

}  // namespace maxqcn
