// An id has few stored runs, mostly one, so each question is answered by going through them.
#include "harness/store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr Cost any_cost = std::numeric_limits<Cost>::max();

Work reach_of(const RunLimit& limit) { return limit.work.value_or(~Work{0}); }

Cost bound_at(const std::map<std::uint64_t, Cost>& bounds, std::uint64_t checksum) {
  return bounds.contains(checksum) ? bounds.at(checksum) : 0;
}

// A failure with little work would recur with more, but not the other way round.
bool has_fitting_budget(const Record& record, const Job& job, const RunLimit& limit) {
  if (record.is_left || (job.variant->is_told_work() && record.limit != limit)) return false;
  return record.has_result() ? record.covers(limit) : reach_of(record.limit) <= reach_of(limit);
}

// Empty if the run's code is the job's.
std::string_view change_since(const Record& record, const Job& job) {
  const Edition& edition = job.program->edition;
  if (record.edition.revision != edition.revision) return "the solver's moves have changed since";
  if (record.edition.fingerprint != edition.fingerprint) {
    return record.edition.fingerprint == 0 ? "they do not say which files their program had"
                                           : "their program's files have changed since, or are not here";
  }
  if (record.is_unsettled) return "their program's files changed while they ran";
  return record.needs_other_cadical(current_setup()) ? "they come from another version of CaDiCaL" : "";
}

// All that makes a run current, but for its target.
bool is_repeatable(const Record& record, const Job& job, const RunLimit& limit) {
  return has_fitting_budget(record, job, limit) && change_since(record, job).empty() &&
         (!job.is_whole || record.work <= reach_of(job.limit));
}

// Over the part of the run that lies within the limit. It must go past each cost but the one at which it
// stopped.
TargetRange targets_of(const Record& record, const RunLimit& limit) {
  if (!record.target) return {0, any_cost};
  if (!record.has_result()) return {0, *record.target};  // With a higher one it might have stopped in time.
  auto end = std::ranges::upper_bound(record.trace, reach_of(limit), {}, &Improvement::work);
  TargetRange range{0, any_cost};
  if (record.reached_target() && end == record.trace.end()) {
    --end;
    if (record.status != Status::optimal) range.least = end->cost;
  }
  if (end != record.trace.begin()) range.most = std::prev(end)->cost - 1;
  return range;
}

}  // namespace

Store::Store(const Plan& plan, const Archive::Paths& folders, Reuse reuse)
    : plan_(&plan), archive_(folders), reuse_(reuse) {
  if (reuse == Reuse::for_reports) choose_editions();
  for (const auto& [checksum, known] : plan.known()) targets_[checksum] = known.proved ? known.cost : 0;
  for (const Job& job : plan.jobs()) {
    const Record* record = job.is_reference ? result_of(job) : nullptr;
    if (record != nullptr)
      targets_[record->checksum] = std::max(targets_[record->checksum], record->lower_bound);
  }
  if (reuse == Reuse::for_runs || std::ranges::none_of(plan.jobs(), &Job::stop_at_optimum)) return;
  for (const Record* record : archive_.records()) {
    if (record->edition.fingerprint == 0)
      proofs_[record->checksum] = std::max(proofs_[record->checksum], record->lower_bound);
  }
}

// For each solver spec: today's edition if it has any run at all, or else the one that was stored last.
void Store::choose_editions() {
  using Rank = std::tuple<bool, std::uint64_t, Edition>;
  std::map<std::pair<std::string_view, Edition>, Rank> best;
  const auto best_for = [&](const Job& job) -> Rank& {
    return best[{job.variant->solver, job.program->edition}];
  };
  for (const Job& job : plan_->jobs()) {
    Rank& rank = best_for(job);
    for (const Record& record : archive_.with_id(job.id)) {
      if (!record.is_left)
        rank = std::max(rank, {record.edition == job.program->edition, record.sitting, record.edition});
    }
  }
  for (const Job& job : plan_->jobs()) shown_[job.program] = std::get<Edition>(best_for(job));
}

Cost Store::target_of(const Instance& instance) const { return bound_at(targets_, instance.checksum); }

bool Store::is_current(const Record& record, const Job& job, const RunLimit& limit) const {
  return is_repeatable(record, job, limit) && targets_of(record, limit).contains(target_of(*job.instance));
}

bool Store::may_show(const Record& record, const Job& job) const {
  return reuse_ == Reuse::for_reports && record.edition == shown_.at(job.program);
}

const Record* Store::result_within(const Job& job, const RunLimit& limit) const {
  // A run that was stopped at a cost that nothing proves least has a wrong result, not just an old one.
  const Cost proved = std::max(target_of(*job.instance), bound_at(proofs_, job.instance->checksum));
  const Record* best = nullptr;
  std::tuple<bool, bool, Work, std::uint64_t> best_rank;
  bool failed_now = false;
  for (const Record& record : archive_.with_id(job.id)) {
    const bool current = is_current(record, job, limit);
    failed_now = failed_now || (current && !record.has_result());
    const bool usable = current || (may_show(record, job) && has_fitting_budget(record, job, limit) &&
                                    targets_of(record, limit).least <= proved);
    const auto rank = std::tuple(current, record.finished(), reach_of(record.limit), record.sitting);
    if (!record.has_result() || !usable || (best != nullptr && rank <= best_rank)) continue;
    best = &record;
    best_rank = rank;
  }
  return best != nullptr && failed_now && !is_current(*best, job, limit) ? nullptr : best;
}

const Record* Store::last_failure(const Job& job) const {
  const Record* last = nullptr;
  for (const Record& record : archive_.with_id(job.id)) {
    const bool usable = is_current(record, job, job.limit) ||
                        (may_show(record, job) && has_fitting_budget(record, job, job.limit));
    if (usable && !record.failure.empty() && (last == nullptr || record.sitting > last->sitting))
      last = &record;
  }
  return last;
}

bool Store::has_shorter_run(const Trial& trial) const {
  const Job& job = job_of(trial);
  return result_of(trial) == nullptr &&
         std::ranges::any_of(archive_.with_id(job.id), [&](const Record& record) {
           return record.has_result() && !record.covers(trial.limit) &&
                  (record.edition == job.program->edition || may_show(record, job));
         });
}

std::vector<TargetRange> Store::settled_targets(const Job& job, bool by_failures_too) const {
  std::vector<TargetRange> ranges;
  for (const Record& record : archive_.with_id(job.id)) {
    if (is_repeatable(record, job, job.limit) && (record.has_result() || by_failures_too))
      ranges.push_back(targets_of(record, job.limit));
  }
  return ranges;
}

std::vector<std::string> Store::outdated() const {
  std::map<std::string_view, std::map<std::string, std::size_t>> counts;  // By change, then by solver.
  for (const Job& job : plan_->jobs()) {
    const Record* record = result_of(job);
    if (record == nullptr) record = last_failure(job);
    const std::string_view change = record != nullptr ? change_since(*record, job) : "";
    if (!change.empty())
      ++counts[change][job.variant->is_outside() ? job.variant->label : job.variant->keys.at("solver")];
  }
  std::vector<std::string> sentences;
  for (const auto& [change, solvers] : counts) {
    for (const auto& [solver, count] : solvers) {
      sentences.push_back(fmt::format("Out of date: {} of {}; {}. 'experiment run' would do them again.",
                                      count_of(count, "stored run"), quote(solver), change));
    }
  }
  return sentences;
}

Tally tally(const Plan& plan, const Store& store, Shard shard, const Experiment* only) {
  Tally counts;
  std::vector<bool> counted(plan.jobs().size());
  for (const Trial& trial : plan.trials()) {
    const Job& job = plan.jobs()[trial.job];
    if (counted[trial.job] || (only != nullptr && trial.experiment != only) || !plan.in_shard(job, shard))
      continue;
    counted[trial.job] = true;
    ++(store.result_of(job) != nullptr ? counts.done : store.has_failed(job) ? counts.failed : counts.left);
  }
  return counts;
}

std::vector<std::string> setup_warnings(const Plan& plan, const Store& store) {
  std::map<Setup, std::size_t> runs;
  for (const Job& job : plan.jobs()) {
    if (const Record* record = store.result_of(job)) ++runs[*record->setup];
  }
  runs.erase(current_setup());
  std::vector<std::string> warnings;
  warnings.reserve(runs.size());
  for (const auto& [setup, count] : runs) {
    warnings.push_back(fmt::format("{} came from a different set-up: {}", count_of(count, "stored run"),
                                   differences(setup, current_setup())));
  }
  return warnings;
}

}  // namespace maxqcn
