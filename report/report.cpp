// Walks the experiments, and gives each table, figure and claim the runs that it selects.
#include "report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

// Only the runs can tell which statistics a solver records. Runs of an older build may lack a newer
// statistic, so they are no proof of a mistake.
void require_statistic(const Experiment& experiment, std::size_t line, const Measure& measure,
                       const Sample& runs) {
  const auto name = statistic_of(measure.name);
  if (!name || runs.empty()) return;
  std::set<std::string> recorded;
  for (const Observation* run : runs) {
    if (!run->done() || run->record->setup->commit != current_setup().commit ||
        run->record->statistics.contains(*name))
      return;
    for (const auto& statistic : run->record->statistics) recorded.insert(statistic.first);
  }
  throw InputError(experiment.file, line,
                   "none of these runs records the statistic " + quote(*name) + "; they record " +
                       (recorded.empty() ? "none" : join({recorded.begin(), recorded.end()}, ", ")));
}

// A cell that pooled one label's runs at two budgets would be the result of neither.
void split_pooled_runs(const Sample& sample, Exhibit& exhibit) {
  Output& output = exhibit.output;
  for (const Column& column : output.columns) {
    for (;;) {
      std::vector<std::string> keys = output.across;
      if (output.kind != Output::Kind::cactus && output.kind != Output::Kind::anytime)
        keys.insert(keys.end(), output.rows.begin(), output.rows.end());
      const auto key = pooled_key(filtered(sample, column.where), keys);
      if (!key || std::ranges::count(keys, *key) > 0) break;
      // Published numbers are found by their rows' keys, so those stay as they are.
      const bool in_rows = output.kind == Output::Kind::pairs ||
                           (output.kind == Output::Kind::table && output.published.empty());
      (in_rows ? output.rows : output.across).push_back(*key);
    }
  }
}

void note_scale(const Sample& used, Exhibit& exhibit) {
  const auto any_column = [&](auto condition) {
    return std::ranges::any_of(exhibit.output.columns, [&](const Column& column) {
      return condition(traits_of(column.measure.name));
    });
  };
  for (std::string& note : scale_notes(used)) exhibit.notes.push_back(std::move(note));
  if (!used.empty() && any_column(std::mem_fn(&MeasureTraits::needs_reference)))
    exhibit.notes.push_back(reference_note(used));
  std::set<std::string> processors;
  for (const Observation* run : used) processors.insert(run->record->setup->cpu);
  if (processors.size() > 1 && any_column(std::mem_fn(&MeasureTraits::depends_on_clock)))
    exhibit.caveats.emplace_back("These runs were timed on different processors.");
}

Exhibit exhibit_of(const Experiment& experiment, const Output& output, const Observations& observations) {
  Exhibit exhibit{experiment.name + "-" + output.name, output};
  if (!output.note.empty()) exhibit.notes.push_back(output.note);
  Sample sample = observations.select(experiment, output.where);
  if (output.kind == Output::Kind::scatter) {
    std::erase_if(sample, [&](const Observation* run) {
      return !matches(*run->trial, output.x_runs) && !matches(*run->trial, output.y_runs);
    });
  }
  for (const Column& column : output.columns)
    require_statistic(experiment, output.line, column.measure, filtered(sample, column.where));
  if (sample.empty()) exhibit.caveats.emplace_back("No run matches under this profile.");
  exhibit.has_runs = !std::ranges::all_of(sample, &Observation::missing);
  const Coverage coverage(sample);
  for (const std::string& caveat : coverage.caveats()) exhibit.caveats.push_back(caveat);
  if (output.same_cost) {
    sample = on_networks(sample, with_one_cost(sample));
    if (sample.empty() && exhibit.has_runs)
      exhibit.caveats.emplace_back("On no network do all the runs end at one cost.");
  }
  if (output.kind != Output::Kind::scatter) split_pooled_runs(sample, exhibit);
  switch (output.kind) {
    case Output::Kind::pairs: tabulate_pairs(coverage.kept(sample), exhibit); break;
    case Output::Kind::scatter: plot_scatter(coverage.kept(sample), exhibit); break;
    case Output::Kind::cactus:
    case Output::Kind::anytime: trace_curves(sample, coverage, exhibit); break;
    default: tabulate(sample, coverage, exhibit);
  }
  note_scale(done_in(coverage.kept(sample)), exhibit);
  return exhibit;
}

// The experiment's single numbers, as one table with a row for each.
Exhibit numbers_of(const Experiment& experiment, const Observations& observations) {
  Exhibit numbers{experiment.name + ".numbers", {}};
  numbers.output.kind = Output::Kind::number;
  numbers.output.title = "Single numbers";
  numbers.table = {1, {"name", "value"}};
  numbers.has_runs = true;
  for (const Output& output : experiment.outputs) {
    if (output.kind != Output::Kind::number) continue;
    const Table table = exhibit_of(experiment, output, observations).table;
    if (table.header.size() > 1)
      throw InputError(experiment.file, output.line,
                       "this number pools one variant's runs at several budgets; choose by 'runs'");
    Cell cell = table.rows.empty() ? Cell{"not run"} : table.rows.front().front();
    // Alone in a sentence, a number over fewer networks has no neighbours to be compared with.
    cell.lacking = cell.lacking || (table.has_remarks() && !cell.cut_off);
    numbers.table.add_row({{output.name}, cell}, table.rows.empty() ? "" : table.remarks.front());
  }
  return numbers;
}

std::vector<Finding> findings_of(const Experiment& experiment, const Observations& observations) {
  std::vector<Finding> findings;
  for (const Claim& claim : experiment.claims) {
    Finding& finding = findings.emplace_back(Finding{claim, {}});
    for (const Test& test : claim.tests) {
      const Sample selected = observations.select(experiment, test.where);
      require_statistic(experiment, test.line, test.measure, selected);
      finding.results.push_back(perform_test(test, selected));
    }
  }
  decide(findings);
  return findings;
}

std::vector<std::string> provenance(const Plan& plan, const Store& store) {
  std::map<Setup, std::pair<std::size_t, double>> setups;
  for (const Job& job : plan.jobs()) {
    if (const Record* record = store.result_of(job)) {
      auto& [runs, seconds] = setups[*record->setup];
      ++runs;
      seconds += record->seconds;
    }
  }
  std::vector<std::string> notes{
      "Times are processor times, except that an outside program's are wall times."};
  if (setups.size() > 1)
    notes.emplace_back("These runs come from different set-ups, so their times may not compare.");
  for (const auto& [setup, use] : setups) {
    notes.push_back(fmt::format("{} in {:.1f} min: commit {}, {}, {}, {}.", count_of(use.first, "run"),
                                use.second / 60, setup.commit, setup.compiler, setup.libraries, setup.cpu));
  }
  for (const std::string& sentence : store.outdated()) notes.push_back(sentence);
  return notes;
}

}  // namespace

void check_published(const Experiment& experiment) {
  for (const Output& output : experiment.outputs) read_published(output);
}

Report build_report(const Plan& plan, const Store& store, const Store* baseline) {
  const Observations observations(plan, store);
  std::optional<Observations> before;
  if (baseline != nullptr) before.emplace(plan, *baseline);
  const std::vector<Experiment>& experiments = plan.experiments();
  const Tally counts = tally(plan, store);
  Report report{experiments.size() == 1 ? experiments.front().title : "MAX-QCN experiments",
                fmt::format("Profile {}: {} done, {} failed, {} left.", to_string(plan.profile()),
                            count_of(counts.done, "run"), counts.failed, counts.left),
                provenance(plan, store)};
  for (const Experiment& experiment : experiments) {
    Section& section = report.sections.emplace_back(
        Section{experiment.name, experiment.title, experiment.about, findings_of(experiment, observations)});
    for (const Output& output : experiment.outputs) {
      if (output.kind != Output::Kind::number)
        section.exhibits.push_back(exhibit_of(experiment, output, observations));
    }
    if (Exhibit numbers = numbers_of(experiment, observations); !numbers.table.rows.empty())
      section.exhibits.push_back(std::move(numbers));
    const Sample runs = observations.select(experiment, {});
    if (before) {
      for (Exhibit& exhibit : against_baseline(experiment, runs, before->select(experiment, {})))
        section.exhibits.push_back(std::move(exhibit));
    }
    for (const std::string& warning : repetition_warnings(runs))
      report.warnings.push_back(experiment.file + ": " + warning);
    for (const Finding& finding : section.findings) {
      for (const TestResult& result : finding.results) {
        if (result.verdict == Verdict::refused)
          report.warnings.push_back(fmt::format("{}:{}: this claim is refused: {}", experiment.file,
                                                result.test.line, result.refusal));
      }
    }
  }
  return report;
}

}  // namespace maxqcn
