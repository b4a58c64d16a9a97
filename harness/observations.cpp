// A short run is a prefix of a long one, so a trial's result is read off the stored trace at its budget.
#include "harness/observations.hpp"

#include <algorithm>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

void cut_to_budget(Observation& observation) {
  const Record& record = *observation.record;
  const Work limit = observation.trial->limit.work.value_or(record.work);
  observation.cut = record.work > limit;
  observation.work = std::min(record.work, limit);
  observation.trace = {record.trace.begin(),
                       std::ranges::upper_bound(record.trace, limit, {}, &Improvement::work)};
  observation.seconds = record.seconds;
  if (!observation.cut) return;
  // The time at the cut lies between those of the improvements on either side.
  const Improvement before = observation.trace.empty() ? Improvement() : observation.trace.back();
  const Improvement after = observation.trace.size() < record.trace.size()
                                ? record.trace[observation.trace.size()]
                                : Improvement{record.work, record.seconds};
  observation.seconds = before.seconds + (after.seconds - before.seconds) *
                                             static_cast<double>(limit - before.work) /
                                             static_cast<double>(after.work - before.work);
}

}  // namespace

double Observation::value_of(Cost units) const {
  double scale = 1;
  for (int i = 0; i < trial->instance->network.decimals; ++i) scale *= 10;
  return static_cast<double>(units) / scale;
}

std::string key_of(const Trial& trial, const std::string& key) {
  if (key == "runs") return trial.study->name;
  if (key == "suite") return trial.suite->name;
  if (key == "repetition") return std::to_string(trial.repetition + 1);
  for (const Keys* keys : {&trial.variant->keys, &trial.instance->keys}) {
    if (const auto found = keys->find(key); found != keys->end()) return found->second;
  }
  return "";
}

std::vector<std::string> keys_of(const Trial& trial, const std::vector<std::string>& keys) {
  std::vector<std::string> values;
  values.reserve(keys.size());
  for (const std::string& key : keys) values.push_back(key_of(trial, key));
  return values;
}

bool matches(const Trial& trial, const Selection& selection) {
  return std::ranges::all_of(selection, [&](const Condition& condition) {
    const std::string value = key_of(trial, condition.key);
    if (!condition.values.empty()) return std::ranges::count(condition.values, value) > 0;
    const auto number = parse_number<double>(value);
    return number && *number >= condition.least && *number <= condition.most;
  });
}

Sample filtered(Sample sample, const Selection& selection) {
  std::erase_if(sample,
                [&](const Observation* observation) { return !matches(*observation->trial, selection); });
  return sample;
}

Observations::Observations(const Plan& plan, const Store& store) {
  for (const auto& [checksum, known] : plan.known())
    references_[checksum] = {known.cost, known.proved ? known.cost : 0};
  observations_.reserve(plan.trials().size());
  for (const Trial& trial : plan.trials()) {
    Reference& reference = references_[trial.instance->checksum];
    const Record* record = store.result_of(trial);
    Observation& observation = observations_.emplace_back(Observation{&trial, record, &reference, {}});
    if (record == nullptr) continue;
    cut_to_budget(observation);
    if (const auto cost = observation.cost())
      reference.cost = std::min(*cost, reference.cost.value_or(*cost));
    if (!observation.cut) reference.lower_bound = std::max(reference.lower_bound, record->lower_bound);
    if (reference.cost && *reference.cost < reference.lower_bound) {
      throw UserError("the stored runs and optima of " + quote(trial.instance->network.name) +
                      " contradict each other: one found a cost below another's lower bound");
    }
  }
}

Observations::Selected Observations::select(const Experiment& experiment, const Selection& where) const {
  const bool with_references = std::ranges::count(where, "runs", &Condition::key) > 0 ||
                               std::ranges::all_of(experiment.studies, &Study::is_reference);
  Selected selected;
  for (const Observation& observation : observations_) {
    const Trial& trial = *observation.trial;
    if (trial.experiment != &experiment || (trial.study->is_reference && !with_references) ||
        !matches(trial, where))
      continue;
    if (observation.record != nullptr) {
      selected.sample.push_back(&observation);
    } else {
      ++selected.missing;
    }
  }
  return selected;
}

}  // namespace maxqcn
