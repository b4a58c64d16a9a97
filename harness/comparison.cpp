#include "harness/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// With no work at all a solver may skip its search, so such a run is no prefix of a longer one.
bool only_sets_up(const Record& record) { return record.limit.work == 0; }

// Empty if there is none.
std::string first_difference(const Record& fresh, const Record& recorded) {
  const Work shared = std::min(fresh.work, recorded.work);
  const auto step = [&](const Record& record, std::size_t i) {
    if (i >= record.trace.size() || record.trace[i].work > shared) return std::string("no improvement");
    return fmt::format("cost {} at work {}", record.trace[i].cost, record.trace[i].work);
  };
  for (std::size_t i = 0; i < std::max(fresh.trace.size(), recorded.trace.size()); ++i) {
    if (step(fresh, i) != step(recorded, i)) return step(fresh, i) + ", but recorded " + step(recorded, i);
  }
  const auto proved = [&](const Record& record) {
    return record.status == Status::optimal && record.work <= shared;
  };
  if (proved(fresh) != proved(recorded))
    return fmt::format("only one of the two has a proof at work {}", shared);
  if (fresh.work == recorded.work && fresh.statistics != recorded.statistics) return "its statistics differ";
  return "";
}

std::string likely_cause(const Setup& fresh, const Setup& recorded) {
  if (fresh.libraries != recorded.libraries) {
    return "another library version (" + fresh.libraries + ", not " + recorded.libraries + ")";
  }
  if (fresh.commit != recorded.commit) return "a change to the solver since commit " + recorded.commit;
  if (fresh != recorded) return "a different " + differences(fresh, recorded);
  return "uncommitted changes, or a solver that is not deterministic";
}

}  // namespace

Comparison compare_runs(const Plan& plan, const Store& fresh, const Store& recorded) {
  Comparison comparison;
  for (const Job& job : plan.jobs()) {
    const Record* ours = fresh.result_of(job);
    const Record* theirs = recorded.find(job.id);
    if (ours == nullptr) continue;
    if (job.limit.seconds) {
      ++comparison.timed;
    } else if (theirs == nullptr || !theirs->failure.empty() ||
               only_sets_up(*ours) != only_sets_up(*theirs)) {
      ++comparison.unrecorded;
    } else if (const std::string difference = first_difference(*ours, *theirs); difference.empty()) {
      ++comparison.matching;
    } else {
      comparison.mismatches.push_back(
          printable(fmt::format("{} on {}: {}. Likely cause: {}", ours->solver, ours->network, difference,
                                likely_cause(*ours->setup, *theirs->setup))));
    }
  }
  return comparison;
}

}  // namespace maxqcn
