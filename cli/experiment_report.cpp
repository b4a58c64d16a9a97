// `experiment report`, with which `run` ends too: the report, and the comparison with recorded runs.
#include <fmt/core.h>

#include "cli/experiment.hpp"
#include "cli/terminal.hpp"
#include "harness/comparison.hpp"
#include "qcn/text.hpp"
#include "report/report.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_mismatches_shown = 10;

Exit compare_with(const std::string& folder, const Plan& plan, const Store& store) {
  const Archive recorded({folder});
  for (const std::string& warning : recorded.warnings()) print_warning(warning);
  const Comparison comparison = compare_runs(plan, store, recorded);
  for (std::size_t i = 0; i < std::min(comparison.mismatches.size(), most_mismatches_shown); ++i)
    print_result("Mismatch: " + comparison.mismatches[i] + "\n");
  for (const auto& [reason, solvers] : comparison.excused) {
    for (const auto& [solver, count] : solvers) {
      print_result(fmt::format(
          "Left out: {} of {}, because {}. Their costs and bounds agree with the recorded ones.\n",
          count_of(count, "run"), solver, reason));
    }
  }
  print_result(
      fmt::format("{} of {} match the recorded ones. Not compared: {} with a time limit, {} not recorded.\n",
                  comparison.matching, count_of(comparison.matching + comparison.mismatches.size(), "run"),
                  comparison.timed, comparison.unrecorded));
  // Fresh runs that the record lacks altogether are a mismatch too, as when a generator has changed.
  const bool met_any = comparison.matching > 0 || !comparison.excused.empty();
  return comparison.mismatches.empty() && (met_any || comparison.unrecorded == 0) ? Exit::answered : Exit::no;
}

std::optional<Store> baseline_of(const ExperimentCall& call) {
  if (!call.arguments.has("baseline")) return std::nullopt;
  const std::string folder = call.arguments.text("baseline");
  std::optional<Store> baseline(std::in_place, call.plan, Archive::Paths{folder});
  for (const std::string& warning : baseline->warnings()) print_warning(warning);
  if (const Tally there = tally(call.plan, *baseline); there.left + there.failed > 0)
    print_warning("the baseline " + folder + " is incomplete: " + counts_text(there));
  return baseline;
}

}  // namespace

Exit report_on(const ExperimentCall& call, const Store& store) {
  const std::filesystem::path folder = call.arguments.text("report", call.folder / "report");
  const std::optional<Store> baseline = baseline_of(call);
  const Report report = build_report(call.plan, store, baseline ? &*baseline : nullptr);
  for (const std::string& warning : write_report(report, folder)) print_warning(warning);
  print_result(summary_text(report) + fmt::format("Report: {}\n", (folder / "index.html").string()));
  return call.arguments.has("compare") ? compare_with(call.arguments.text("compare"), call.plan, store)
                                       : Exit::answered;
}

Exit report_action(const ExperimentCall& call) {
  const Store store = call.read_store();
  call.require_results(store);
  const Tally now = tally(call.plan, store);
  if (now.left + now.failed > 0) print_warning("the report is incomplete: " + counts_text(now));
  return report_on(call, store);
}

}  // namespace maxqcn
