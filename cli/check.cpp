// maxqcn check: whether all the constraints can hold, which is much quicker to learn than the least repair.
#include <fmt/core.h>

#include "answers/solution.hpp"
#include "cli/inputs.hpp"
#include "cli/terminal.hpp"
#include "formats/json_text.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/consistency.hpp"
#include "system/signals.hpp"

namespace maxqcn {
namespace {

Inputs::Reply check_one(const Network& network, Budget budget, bool as_json) {
  if (on_terminal()) {
    budget.on_progress = [&](const Progress& progress) {
      if (progress.seconds >= seconds_before_progress)
        show_progress(network.name + ": checking, " + format_seconds(progress.seconds));
    };
  }
  const Result result = decide_consistency(network, budget);
  const Exit exit = result.witness                        ? Exit::answered
                    : result.status == Status::infeasible ? Exit::no
                                                          : Exit::undecided;
  const std::string_view verdict = verdict_of(network, result);
  if (!as_json) {
    return {fmt::format("{}: {} ({}){}\n", printable(network.name), verdict, format_seconds(result.seconds),
                        labels_note(network)),
            exit};
  }
  const Json json{{"name", network.name},
                  {"labels", scheme_name(network)},
                  {"verdict", verdict},
                  {"consistent", exit == Exit::undecided ? Json() : Json(exit == Exit::answered)},
                  {"seconds", result.seconds}};
  std::string line = json_line(json);
  line.pop_back();
  if (result.witness) append_witness(line, *network.calculus, *result.witness);
  return {line + "}\n", exit};
}

Exit run_check(const Arguments& arguments) {
  Budget budget = budget_from(arguments);
  const Inputs inputs(arguments);
  budget.interrupt = &catch_interrupts();
  budget.spare_threads = [&] { return inputs.spare_threads(); };
  return inputs.answer_each([&](std::size_t document, std::size_t index) {
    return check_one(inputs.documents[document].networks[index], budget, arguments.has("json"));
  });
}

}  // namespace

Command check_command() {
  return {"check",
          "FILE...",
          "Decide whether all the constraints can hold at once (exit 1 if not)",
          1,
          any_number,
          with_input_flags({time_limit_flag, work_limit_flag, threads_flag, json_flag}),
          "maxqcn check examples/parks.sparq",
          run_check};
}

}  // namespace maxqcn
