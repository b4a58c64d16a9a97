// maxqcn solve: the least repair of each network, with its explanations and a summary.
#include <fmt/core.h>

#include <chrono>

#include "cli/inputs.hpp"
#include "cli/solve_outputs.hpp"
#include "cli/terminal.hpp"
#include "formats/document_builder.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/certify.hpp"
#include "solvers/registry.hpp"
#include "system/signals.hpp"

namespace maxqcn {
namespace {

std::optional<Weight> target_from(const Arguments& arguments) {
  if (!arguments.has("target")) return std::nullopt;
  try {
    if (const Weight target = parse_weight(arguments.text("target")); !target.hard) return target;
  } catch (const UserError&) {
    // Reported below, in the flag's terms.
  }
  throw UserError("--target takes a cost of 0 or more, not " + quote(arguments.text("target")));
}

// Rounded down, since a cost is a whole number of units.
Cost in_units(Weight weight, int decimals) {
  for (; weight.decimals > decimals; --weight.decimals) weight.digits /= 10;
  for (; weight.decimals < decimals; ++weight.decimals)
    weight.digits = 10 * std::min(weight.digits, limits::total_weight / 10);
  return weight.digits;
}

NetworkSolution solve_one(const Network& network, const SolverSpec& spec, Budget budget, Seed seed,
                          bool explained, const proof::Files* proof_files) {
  if (on_terminal()) {
    budget.on_progress = [&](const Progress& progress) {
      if (progress.seconds < seconds_before_progress) return;
      show_progress(fmt::format("{}: best {}, at least {}, {}", network.name,
                                progress.cost ? format_cost(*progress.cost, network.decimals) : "none yet",
                                format_cost(progress.lower_bound, network.decimals),
                                format_seconds(progress.seconds)));
    };
  }
  NetworkSolution solution{&network, "", {}, {}, {}};
  if (proof_files != nullptr) {
    Certified certified = solve_with_proof(network, budget, seed, *proof_files);
    solution.result = std::move(certified.result);
    solution.proof = certified.written ? ProofPaths{proof_files->formula, proof_files->proof} : ProofPaths{};
    if (std::error_code error; !certified.written && std::filesystem::exists(proof_files->proof, error))
      print_warning(printable(proof_files->proof.string()) + " is from an earlier run");
  } else {
    solution.result = solve(network, spec, budget, seed);
  }
  for (const std::string& note : solution.result.outside.notes)
    print_warning(printable("the outside program on " + network.name + ": " + note));
  if (budget.seconds) *budget.seconds -= solution.result.seconds;
  if (solution.result.status == Status::infeasible) {
    budget.work.reset();
    solution.conflict = hard_conflict(network, budget);
  }
  if (explained) solution.explanations = explain(network, solution.result, budget);
  return solution;
}

std::string summary(const Inputs& inputs, const std::vector<std::vector<NetworkSolution>>& solutions,
                    double seconds) {
  std::map<std::string, std::size_t> counts;
  std::size_t networks = 0;
  std::size_t dropped = 0;
  for (const std::vector<NetworkSolution>& list : solutions) {
    for (const NetworkSolution& solution : list) {
      const Result& result = solution.result;
      ++networks;
      dropped += result.violated.size();
      ++counts[!result.witness                    ? "without an answer"
               : result.violated.empty()          ? "with nothing to drop"
               : result.status == Status::optimal ? "with a least repair"
                                                  : "with a repair not proved least"];
    }
  }
  if (networks + inputs.bad_files < 2) return "";
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [kind, count] : counts) parts.push_back(fmt::format("{} {}", count, kind));
  return fmt::format("{} in {}: {}; {} to drop in all{} ({})", count_of(networks, "network"),
                     count_of(inputs.documents.size(), "file"), join(parts, ", "),
                     count_of(dropped, "constraint"),
                     inputs.bad_files > 0 ? "; " + count_of(inputs.bad_files, "file") + " not read" : "",
                     format_seconds(seconds));
}

Exit run_solve(const Arguments& arguments) {
  const auto started = std::chrono::steady_clock::now();
  const SolverSpec spec(arguments.text("solver", "auto"));
  if (arguments.has("proof") && spec.solver().name != "auto")
    throw UserError("only the default solver writes a proof, so --proof does not go with --solver " +
                    spec.solver().name);
  const Seed seed = arguments.count("seed").value_or(default_seed);
  const std::optional<Weight> target = target_from(arguments);
  Budget budget = budget_from(arguments);
  const Inputs inputs(arguments);
  if (inputs.documents.empty()) return Exit::bad_input;
  const SolveOutputs outputs(arguments, inputs);
  budget.interrupt = &catch_interrupts();
  budget.spare_threads = [&] { return inputs.spare_threads(); };

  std::vector<std::vector<NetworkSolution>> solutions;
  for (const Document& document : inputs.documents) solutions.emplace_back(document.networks.size());
  const Exit exit = inputs.answer_each([&](std::size_t document, std::size_t index) {
    const Network& network = inputs.documents[document].networks[index];
    Budget own = budget;
    if (target) own.target = in_units(*target, network.decimals);
    NetworkSolution& solution = solutions[document][index] =
        solve_one(network, spec, own, seed, arguments.has("explain"), outputs.proof_files(document, index));
    solution.file = inputs.documents[document].source.name();
    return Inputs::Reply{arguments.has("json") ? solution_json(solution) : solution_text(solution),
                         solution.result.status == Status::infeasible ? Exit::no : Exit::answered};
  });
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  if (const std::string line = summary(inputs, solutions, seconds); arguments.has("json") && !line.empty()) {
    print_note(line);
  } else if (!line.empty()) {
    print_result("\n" + line + "\n");
  }
  return worse(exit, outputs.write(solutions));
}

std::string solver_help() {
  std::string text = "Solvers, as NAME or NAME:option=value,option=value:\n";
  for (const Solver& solver : solvers()) {
    text += fmt::format("  {}: {}\n      unit of work: {}\n", solver.name, solver.summary, solver.work_unit);
    for (const Option& option : solver.options) {
      text += fmt::format("      {}={}{}\n{}", option.name, option.values,
                          option.default_value.empty() ? "" : " (default " + option.default_value + ")",
                          option.help.empty() ? "" : "          " + option.help + "\n");
    }
  }
  return text;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "FILE...",
      "Find the cheapest set of constraints to drop, in files, folders or - (standard input)",
      1,
      any_number,
      with_input_flags(
          {{"solver", "SPEC", "one of the solvers below (default auto)", solver_names()},
           {"seed", "N", "of the random choices (default 1)"},
           time_limit_flag,
           work_limit_flag,
           {"target", "COST", "stop at this cost or less"},
           threads_flag,
           json_flag,
           {"explain", "", "show what contradicts each dropped constraint"},
           {"repair", "OUT", "write the input without the dropped constraints; a folder for several files"},
           {"relabel", "", "with --repair: give them the relation that holds instead"},
           {"plot", "OUT.svg", "draw the answer"},
           {"proof", "DIR", "write NAME.opb and NAME.pbp there: a proof of the bounds, for VeriPB"}}),
      "maxqcn solve examples/conference.csv --explain --plot conference.svg",
      run_solve,
      solver_help()};
}

}  // namespace maxqcn
