// `maxqcn reproduce`: `experiment run` on the papers' experiments, compared with the recorded runs.
#include <algorithm>

#include "cli/command.hpp"
#include "cli/data_folder.hpp"
#include "cli/terminal.hpp"
#include "harness/merge.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

const std::vector<std::string> paper_experiments{"bnb", "eamq", "endpoint", "families", "maxsat", "qls"};

Exit run_reproduce(const Arguments& arguments) {
  const auto data = data_folder();
  if (!data) throw UserError("the papers' experiments are not installed; run this in a checkout of maxqcn");
  Arguments run{{"run"}, arguments.flags};
  const std::string only = arguments.text("only", join(paper_experiments, ","));
  for (const std::string_view name : split(only, ',')) {
    if (std::ranges::count(paper_experiments, name) == 0)
      throw UserError("there is no experiment " + quote(name) + "; choose from " +
                      join(paper_experiments, ", "));
    run.operands.push_back((*data / "experiments" / name).string() + ".toml");
  }
  run.flags.emplace("out", "results/" + arguments.text("profile", "quick"));
  run.flags.emplace("compare", *data / "paper_figures/recorded");
  // Or the folder would grow by every run that has been set aside.
  if (const std::string out = run.text("out"); run.has("rerun") && std::filesystem::is_directory(out))
    merge_folders(out, {}, print_warning);
  return experiment_command().run(run);
}

}  // namespace

Command reproduce_command() {
  return {
      "reproduce",
      "",
      "Make the papers' tables, figures and verdicts, and check the runs against the recorded ones",
      0,
      0,
      {profile_flag,
       {"only", "NAME,...", "some of " + join(paper_experiments, ", "), paper_experiments},
       {"out", "DIR", "the results folder (default results/PROFILE); runs that it holds are not repeated"},
       {"rerun", "VARIANT,...", "repeat them after all: labels, solvers, or 'all'"},
       {"jobs", "N", "worker processes (default: all cores)"}},
      "maxqcn reproduce --only endpoint",
      run_reproduce};
}

}  // namespace maxqcn
