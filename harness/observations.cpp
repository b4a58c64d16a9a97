// A short run is a prefix of a long one, so a trial's result is read off the stored trace at its budget.
#include "harness/observations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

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

std::string budget_text(const RunLimit& limit) {
  std::vector<std::string> parts;
  if (limit.work) parts.push_back(std::to_string(*limit.work));
  if (limit.seconds) parts.push_back(fmt::format("{} s", *limit.seconds));
  return join(parts, " or ");
}

bool holds(const Condition& condition, const Trial& trial) {
  const std::string value = key_of(trial, condition.key);
  if (!condition.values.empty()) return std::ranges::count(condition.values, value) > 0;
  const auto number = parse_number<double>(value);
  return number && *number >= condition.least && *number <= condition.most;
}

bool shows_references(const Experiment& experiment, const Selection& where) {
  return std::ranges::count(where, "runs", &Condition::key) > 0 ||
         std::ranges::all_of(experiment.studies, &Study::is_reference);
}

// A generated network's name ends in the number of its draw, from 1.
std::size_t draw_of(const Instance& instance) {
  const std::string& name = instance.network.name;
  return parse_number<std::size_t>(name.substr(name.rfind('-') + 1)).value_or(0);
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
  return key == "budget" ? budget_text(trial.limit) : key == "spec" ? trial.variant->solver : "";
}

std::vector<std::string> keys_of(const Trial& trial, const std::vector<std::string>& keys) {
  std::vector<std::string> values;
  values.reserve(keys.size());
  for (const std::string& key : keys) values.push_back(key_of(trial, key));
  return values;
}

bool is_network_key(const std::string& key) {
  constexpr std::array<std::string_view, 8> keys{"suite",    "network", "model", "file",
                                                 "calculus", "n",       "d",     "s"};
  return std::ranges::count(keys, key) > 0;
}

bool matches(const Trial& trial, const Selection& selection) {
  return std::ranges::all_of(selection, [&](const Condition& condition) { return holds(condition, trial); });
}

bool is_selected(const Trial& trial, const Selection& where) {
  return (!trial.study->is_reference || shows_references(*trial.experiment, where)) && matches(trial, where);
}

// The plan lists a variant's runs on a suite together, so most conditions are looked up once for them all.
Sample filtered(const Sample& sample, const Selection& selection) {
  Selection on_block;
  Selection on_run;
  for (const Condition& condition : selection) {
    const bool varies =
        condition.key == "repetition" || (is_network_key(condition.key) && condition.key != "suite");
    (varies ? on_run : on_block).push_back(condition);
  }
  Sample kept;
  const Trial* block = nullptr;
  bool block_matches = false;
  for (const Observation* run : sample) {
    const Trial& trial = *run->trial;
    if (block == nullptr || block->variant != trial.variant || block->suite != trial.suite) {
      block = &trial;
      block_matches = matches(trial, on_block);
    }
    if (block_matches && matches(trial, on_run)) kept.push_back(run);
  }
  return kept;
}

Observations::Observations(const Plan& plan, const Store& store) {
  for (const auto& [checksum, known] : plan.known())
    references_[checksum] = {
        .cost = known.cost, .lower_bound = known.proved ? known.cost : 0, .certified = known.certified};
  observations_.reserve(plan.trials().size());
  for (const Trial& trial : plan.trials()) observe(trial, store);
  number_rounds();
  withhold_early_finishers(store);
}

void Observations::observe(const Trial& trial, const Store& store) {
  Reference& reference = references_[trial.instance->checksum];
  const Record* record = store.result_of(trial);
  Observation& observation = observations_.emplace_back(
      Observation{&trial, &reference, record, record == nullptr && store.failure_of(trial) != nullptr});
  if (record == nullptr) return;
  cut_to_budget(observation);
  if (const auto cost = observation.cost()) reference.cost = std::min(*cost, reference.cost.value_or(*cost));
  if (!observation.cut) reference.lower_bound = std::max(reference.lower_bound, record->lower_bound);
  reference.infeasible = reference.infeasible || record->status == Status::infeasible;
  if (reference.cost && *reference.cost < reference.lower_bound) {
    throw UserError("the stored runs and optima of " + quote(trial.instance->network.name) +
                    " contradict each other: one found a cost below another's lower bound");
  }
}

void Observations::number_rounds() {
  struct Place {
    std::size_t round = 0, draw = 0;
    bool draws_skipped = false;
  };
  std::map<std::pair<const Suite*, std::string>, Place> last_of_model;
  std::map<std::pair<const Suite*, const Instance*>, Place> places;
  for (Observation& observation : observations_) {
    const Trial& trial = *observation.trial;
    const auto [place, is_new] = places.try_emplace({trial.suite, trial.instance});
    if (is_new) {
      const auto [last, is_first] = last_of_model.try_emplace({trial.suite, key_of(trial, "model")});
      const std::size_t draw = trial.suite->models.empty() ? 0 : draw_of(*trial.instance);
      last->second = {is_first ? 0 : last->second.round + 1, draw, draw > last->second.draw + 1};
      place->second = last->second;
    }
    observation.round = place->second.round;
    observation.draws_skipped = place->second.draws_skipped;
  }
}

// After a budget is raised, the runs that had finished early still stand, and the others are to do again. The
// first kind alone would be a sample of easy cases, so they wait until their round and all before it are
// whole.
void Observations::withhold_early_finishers(const Store& store) {
  std::map<std::pair<const Variant*, const Suite*>, std::size_t> first_open_round;
  for (const Observation& run : observations_) {
    if (!run.missing() || !store.has_shorter_run(*run.trial)) continue;
    std::size_t& round =
        first_open_round.try_emplace({run.trial->variant, run.trial->suite}, run.round).first->second;
    round = std::min(round, run.round);
  }
  for (Observation& run : observations_) {
    if (!run.done() || !run.record->limit.work) continue;
    const auto open = first_open_round.find({run.trial->variant, run.trial->suite});
    const std::optional<Work>& wanted = run.trial->limit.work;
    if (open == first_open_round.end() || run.round < open->second ||
        (wanted && *run.record->limit.work >= *wanted))
      continue;
    run.record = nullptr;
    run.trace = {};
  }
}

Sample Observations::select(const Experiment& experiment, const Selection& where) const {
  const bool with_references = shows_references(experiment, where);
  Sample sample;
  for (const Observation& run : observations_) {
    if (run.trial->experiment == &experiment && (with_references || !run.trial->study->is_reference))
      sample.push_back(&run);
  }
  return filtered(sample, where);
}

}  // namespace maxqcn
