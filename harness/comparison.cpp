#include "harness/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// Both runs tell all that happens at less work than this. A run that has reached its limit may stop before it
// finds what a longer one finds at that same work.
Work common_horizon(const Record& one, const Record& other) {
  const Work shared = std::min(one.work, other.work);
  const bool one_stops_first = (one.limit.work == shared) != (other.limit.work == shared);
  return one_stops_first ? shared : shared + 1;
}

// A solver may have gained statistics since it was recorded, and no two runs take the same seconds.
bool same_statistics(const Record& fresh, const Record& recorded) {
  return std::ranges::all_of(recorded.statistics, [&](const auto& statistic) {
    const auto ours = fresh.statistics.find(statistic.first);
    return statistic.first.ends_with("_seconds") ||
           (ours != fresh.statistics.end() && ours->second == statistic.second);
  });
}

// Empty if there is none.
std::string first_difference(const Record& fresh, const Record& recorded) {
  const Work horizon = common_horizon(fresh, recorded);
  const auto step = [&](const Record& record, std::size_t i) {
    if (i >= record.trace.size() || record.trace[i].work >= horizon) return std::string("no improvement");
    return fmt::format("cost {} at work {}", record.trace[i].cost, record.trace[i].work);
  };
  for (std::size_t i = 0; i < std::max(fresh.trace.size(), recorded.trace.size()); ++i) {
    if (step(fresh, i) != step(recorded, i)) return step(fresh, i) + ", but recorded " + step(recorded, i);
  }
  const auto proved = [&](const Record& record) {
    return record.status == Status::optimal && record.work < horizon;
  };
  if (proved(fresh) != proved(recorded))
    return fmt::format("only one of the two has a proof at work {}", horizon - 1);
  if (fresh.work == recorded.work && !same_statistics(fresh, recorded)) return "its statistics differ";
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
    } else if (theirs == nullptr || !theirs->failure.empty() || common_horizon(*ours, *theirs) == 0) {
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
