// Results as columns, for a data frame. It is a layer of its own because it needs the harness, which a
// program that only solves does not link.
#include <algorithm>
#include <limits>
#include <set>

#include "api/access.hpp"
#include "formats/answer.hpp"
#include "harness/measures.hpp"

namespace maxqcn {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

/// Rows need not agree on their columns: each solver has its own options and statistics.
class ColumnBuilder {
 public:
  void text(const std::string& name, std::string value) {
    cell(column(name).texts, std::string()) = std::move(value);
  }
  template <class Number>
  void number(const std::string& name, const std::optional<Number>& value) {
    cell(column(name).numbers, no_number) = value ? static_cast<double>(*value) : no_number;
  }
  void end_row() { ++rows_; }

  std::vector<ResultsColumn> finish() && {
    for (ResultsColumn& each : columns_) {
      if (each.numbers.empty()) {
        each.texts.resize(rows_);
      } else {
        each.numbers.resize(rows_, no_number);
      }
    }
    return std::move(columns_);
  }

 private:
  ResultsColumn& column(const std::string& name) {
    const auto [entry, is_new] = positions_.try_emplace(name, columns_.size());
    if (is_new) columns_.push_back({name, {}, {}});
    return columns_[entry->second];
  }
  template <class Cell>
  Cell& cell(std::vector<Cell>& cells, const Cell& absent) const {
    cells.resize(rows_ + 1, absent);
    return cells.back();
  }

  std::vector<ResultsColumn> columns_;
  std::map<std::string, std::size_t> positions_;
  std::size_t rows_ = 0;
};

void add_stored_run(ColumnBuilder& table, const Record& run) {
  const auto if_done = [&](auto value) { return run.has_result() ? std::optional(value) : std::nullopt; };
  const Improvement* best = run.trace.empty() ? nullptr : &run.trace.back();
  const auto if_answered = [&](auto field) {
    return best != nullptr ? std::optional(best->*field) : std::nullopt;
  };
  table.text("network", run.network);
  table.text("solver", run.solver);
  table.text("seed", std::to_string(run.seed));  // A double cannot hold 64 bits.
  table.text("state", run.has_result() ? "done" : "failed");
  table.text("status", run.has_result() ? std::string(to_string(run.status)) : "");
  table.number("cost", best != nullptr ? std::optional(cost_value(best->cost, run.decimals)) : std::nullopt);
  table.number("lower_bound", if_done(cost_value(run.lower_bound, run.decimals)));
  table.number("work", if_done(run.work));
  table.number("seconds", if_done(run.seconds));
  table.number("work_to_best", if_answered(&Improvement::work));
  table.number("seconds_to_best", if_answered(&Improvement::seconds));
  table.number("wall_seconds", run.wall_seconds);
  table.number("processor_seconds", run.processor_seconds);
  table.number("peak_memory", run.peak_memory);
  table.number("work_limit", run.limit.work);
  table.number("time_limit", run.limit.seconds);
  table.text("failure", run.failure);
  table.text("checksum", std::to_string(run.checksum));
  table.text("commit", run.setup->commit);
  for (const auto& [name, value] : run.statistics) table.number("stat." + name, std::optional(value));
  table.end_row();
}

std::vector<ResultsColumn> stored_runs(const Archive& archive, std::vector<std::string>* warnings) {
  deliver(archive.warnings(), warnings);
  ColumnBuilder table;
  std::set<RunId> ids;
  std::size_t repeated = 0;
  for (const Record* run : archive.records()) {
    if (run->is_left) continue;
    add_stored_run(table, *run);
    if (!ids.insert(run->id).second) ++repeated;
  }
  if (repeated > 0) {
    deliver({"the folder holds some runs more than once, with other budgets or older code; give the "
             "experiment file to get "
             "only those that it asks for"},
            warnings);
  }
  return std::move(table).finish();
}

void add_planned_run(ColumnBuilder& table, const Observation& run, const Store& store,
                     const std::vector<std::string>& measures) {
  const Trial& trial = *run.trial;
  std::set<std::string> keys;
  for (const Keys* some : {&trial.variant->keys, &trial.instance->keys}) {
    for (const auto& entry : *some) keys.insert(entry.first);
  }
  for (const char* key : {"runs", "variant", "solver", "suite", "network", "repetition"})
    table.text(key, key_of(trial, key));
  for (const std::string& key : keys) {
    if (std::ranges::count(measures, key) == 0) table.text(key, key_of(trial, key));
  }
  table.text("state", run.done() ? "done" : run.failed ? "failed" : "missing");
  const Record* failure = store.failure_of(trial);
  table.text("failure", failure != nullptr ? failure->failure : "");
  const auto add = [&](const std::string& measure) {
    const Value value = measure_of(run, measure);
    table.number(measure, value.has_number() ? std::optional(value.number) : std::nullopt);
  };
  for (const std::string& measure : measures) add(measure);
  if (run.done()) {
    for (const auto& entry : run.record->statistics) add("stat." + entry.first);
  }
  table.end_row();
}

}  // namespace

std::vector<ResultsColumn> read_results(const std::string& folder, const std::string& experiment,
                                        const std::string& profile, std::vector<std::string>* warnings) {
  if (experiment.empty()) return stored_runs(Archive({folder}), warnings);
  const Profile chosen = profile_named(profile);
  const Plan plan({read_experiment(experiment, chosen)}, chosen);
  const Store store(plan, {folder});
  for (const auto& said : {plan.warnings(), store.warnings(), store.outdated()}) deliver(said, warnings);
  std::vector<std::string> measures = plain_measures();
  std::erase(measures, "runs");  // It is always 1, and its name is a key's too.
  ColumnBuilder table;
  const Observations observations(plan, store);
  for (const Observation& run : observations.all()) add_planned_run(table, run, store, measures);
  return std::move(table).finish();
}

}  // namespace maxqcn
