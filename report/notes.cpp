// What each table says of its own scale, and what the runs say of their design.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "qcn/text.hpp"
#include "report/exhibits.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

template <class Number>
std::string span_text(const std::set<Number>& values) {
  return values.size() == 1 ? fmt::format("{}", *values.begin())
                            : fmt::format("{} to {}", *values.begin(), *values.rbegin());
}

std::string scale_note(const std::string& name, const Sample& runs) {
  std::set<const Instance*> networks;
  std::set<const Variant*> variants;
  std::set<std::string> units;
  std::set<std::size_t> repetitions;
  std::set<Work> work;
  std::set<double> seconds;
  std::vector<std::string> remarks;
  for (const Observation* run : runs) {
    const Trial& trial = *run->trial;
    networks.insert(trial.instance);
    repetitions.insert(trial.study->repetitions);
    if (trial.limit.work) work.insert(*trial.limit.work);
    if (trial.limit.seconds) seconds.insert(*trial.limit.seconds);
    if (!variants.insert(trial.variant).second) continue;
    units.insert(SolverSpec(trial.variant->solver).solver().work_unit);
    if (!trial.study->scale.empty()) add_once(remarks, trial.study->scale);
  }
  std::string note = fmt::format("Runs \"{}\": {}, {} run{} of each variant on each", name,
                                 count_of(networks.size(), "network"), span_text(repetitions),
                                 *repetitions.rbegin() == 1 ? "" : "s");
  if (!work.empty() && *work.rbegin() > 0) {
    note += fmt::format(", with a budget of {} (unit: {})", span_text(work),
                        join({units.begin(), units.end()}, " or "));
  }
  if (!seconds.empty()) {
    const bool outside = std::ranges::any_of(variants, &Variant::is_outside);
    note += fmt::format(", for at most {} s of processor time{}", span_text(seconds),
                        outside ? " (wall time for an outside program)" : "");
  }
  if (const double share = budget_share(runs); share < 1)
    note += fmt::format(", which is {:.2g}% of the paper's budget", 100 * share);
  return std::string(trim(note + ". " + join(remarks, " ")));
}

bool same_path(const Observation& one, const Observation& other) {
  const auto same_step = [](const Improvement& a, const Improvement& b) {
    return a.work == b.work && a.cost == b.cost;
  };
  return (one.trial->limit.seconds || one.work == other.work) &&
         std::ranges::equal(one.trace, other.trace, same_step);
}

// False where there is nothing to compare.
bool repeats_itself(const Sample& runs) {
  std::map<const Instance*, const Observation*> firsts;
  bool compared = false;
  for (const Observation* run : runs) {
    const Observation& first = *firsts.try_emplace(run->trial->instance, run).first->second;
    if (first.trial->repetition == run->trial->repetition) continue;
    if (!same_path(first, *run)) return false;
    compared = true;
  }
  return compared;
}

}  // namespace

std::vector<std::string> repetition_warnings(const Sample& sample) {
  std::vector<std::string> warnings;
  for (const auto& [labels, runs] : grouped(done_in(sample), {"runs", "variant"})) {
    if (!repeats_itself(runs)) continue;
    warnings.push_back(fmt::format(
        "the repetitions of {} in runs {} are identical on every network, so they repeat only its timing",
        quote(labels.back()), quote(labels.front())));
  }
  return warnings;
}

std::vector<std::string> scale_notes(const Sample& sample) {
  std::vector<std::string> notes;
  for (const auto& [labels, runs] : grouped(sample, {"runs"}))
    notes.push_back(scale_note(labels.front(), runs));
  return notes;
}

std::string reference_note(const Sample& sample) {
  std::set<const Reference*> references;
  for (const Observation* run : sample) references.insert(run->reference);
  const auto proved = static_cast<std::size_t>(std::ranges::count_if(references, &Reference::proved));
  const auto certified = static_cast<std::size_t>(std::ranges::count_if(references, &Reference::certified));
  return fmt::format(
      "{}{}{} proved, {} best-known (the least cost that any run found).", reference_note_start,
      certified > 0 ? fmt::format("{} certified (VeriPB has checked a proof), ", certified) : "",
      certified > 0 ? fmt::format("{} more", proved - certified) : std::to_string(proved),
      references.size() - proved);
}

}  // namespace maxqcn
