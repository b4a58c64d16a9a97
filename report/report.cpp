// Walks the experiments, and gives each table, figure and claim the runs that it selects.
#include "report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/runner.hpp"
#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

Sample with_same_cost(const Sample& sample) {
  std::map<const Instance*, std::pair<std::optional<Cost>, bool>> agreement;
  for (const Observation* run : sample) {
    auto& [cost, agree] = agreement.try_emplace(run->trial->instance, run->cost(), true).first->second;
    agree = agree && cost == run->cost();
  }
  Sample kept;
  std::ranges::copy_if(sample, std::back_inserter(kept),
                       [&](const Observation* run) { return agreement[run->trial->instance].second; });
  return kept;
}

Exhibit exhibit_of(const Experiment& experiment, const Output& output, const Observations& observations) {
  Exhibit exhibit{experiment.name + "-" + output.name, output, {}, {}, {}};
  if (!output.note.empty()) exhibit.notes.push_back(output.note);
  auto [sample, missing] = observations.select(experiment, output.where);
  if (output.same_cost) sample = with_same_cost(sample);
  if (output.kind == Output::Kind::pairs) {
    tabulate_pairs(sample, exhibit);
  } else if (output.kind == Output::Kind::table || output.kind == Output::Kind::lines) {
    tabulate(sample, exhibit);
  } else {
    trace_curves(sample, exhibit);
  }
  for (std::string& note : scale_notes(sample)) exhibit.notes.push_back(std::move(note));
  if (std::ranges::any_of(output.columns, uses_reference, &Column::measure))
    exhibit.notes.push_back(reference_note(sample));
  if (missing > 0)
    exhibit.notes.push_back("Incomplete: " + count_of(missing, "run") + " failed or not yet done.");
  if (sample.empty()) exhibit.notes.emplace_back("No run matches under this profile.");
  return exhibit;
}

std::vector<std::string> provenance(const Plan& plan, const Store& store) {
  const Tally counts = tally(plan, store);
  std::map<Setup, std::pair<std::size_t, double>> setups;
  for (const Job& job : plan.jobs()) {
    if (const Record* record = store.result_of(job)) {
      ++setups[*record->setup].first;
      setups[*record->setup].second += record->seconds;
    }
  }
  std::vector<std::string> notes{
      fmt::format("Profile {}: {} done, {} failed, {} left. Times are processor times.",
                  to_string(plan.profile()), count_of(counts.done, "run"), counts.failed, counts.left)};
  if (setups.size() > 1)
    notes.emplace_back("Warning: these runs come from different set-ups, so their times may not compare.");
  for (const auto& [setup, use] : setups) {
    notes.push_back(fmt::format("{} in {:.1f} min: commit {}, {}, {}, {}.", count_of(use.first, "run"),
                                use.second / 60, setup.commit, setup.compiler, setup.libraries, setup.cpu));
  }
  return notes;
}

}  // namespace

void check_published(const Experiment& experiment) {
  for (const Output& output : experiment.outputs) read_published(output);
}

Report build_report(const Plan& plan, const Store& store) {
  const Observations observations(plan, store);
  const std::vector<Experiment>& experiments = plan.experiments();
  Report report{experiments.size() == 1 ? experiments.front().title : "MAX-QCN experiments",
                provenance(plan, store),
                {},
                {}};
  for (const Experiment& experiment : experiments) {
    for (const Claim& claim : experiment.claims) {
      report.findings.push_back(evaluate(claim, observations.select(experiment, claim.where)));
      report.findings.back().experiment = experiment.name;
    }
    Section& section =
        report.sections.emplace_back(Section{experiment.name, experiment.title, experiment.about, {}});
    for (const Output& output : experiment.outputs)
      section.exhibits.push_back(exhibit_of(experiment, output, observations));
  }
  return report;
}

}  // namespace maxqcn
