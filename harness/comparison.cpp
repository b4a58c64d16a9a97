// A run is held against the recorded one with its id that is most like it, and against all that is recorded
// of its network.
#include "harness/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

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
std::string first_difference(const Record& fresh, const Record& recorded, const Variant& variant) {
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
  // An outside program may count anything, its own seconds too.
  if (!variant.is_outside() && fresh.work == recorded.work && !same_statistics(fresh, recorded))
    return "its statistics differ";
  return "";
}

std::string likely_cause(const Setup& fresh, const Setup& recorded) {
  // A different CaDiCaL is excused where it can matter, so it is not the cause here.
  if (split(fresh.libraries, ',').front() != split(recorded.libraries, ',').front())
    return "another library version (" + fresh.libraries + ", not " + recorded.libraries + ")";
  if (fresh.commit != recorded.commit) return "a change to the solver since commit " + recorded.commit;
  if (fresh != recorded) return "a different " + differences(fresh, recorded);
  return "uncommitted changes, or a solver that is not deterministic";
}

// Why the two should differ. Empty if they should not.
std::string excuse(const Record& fresh, const Record& recorded) {
  if (fresh.edition.revision != recorded.edition.revision)
    return "the solver's moves have changed since they were recorded";
  // A first-release record has no fingerprint, which is no sign of a change.
  if (recorded.edition.fingerprint != 0 && fresh.edition != recorded.edition)
    return "their program's files have changed";
  if (!fresh.needs_other_cadical(*recorded.setup)) return "";
  return fmt::format("{} searches in another way than the recorded {}", fresh.setup->cadical(),
                     recorded.setup->cadical());
}

const Record* counterpart(const Record& fresh, const Job& job, const Archive& recorded) {
  const auto likeness = [&](const Record& record) {
    return std::tuple(excuse(fresh, record).empty(), record.limit == fresh.limit, record.work);
  };
  const Record* best = nullptr;
  for (const Record& record : recorded.with_id(job.id)) {
    if (!record.has_result() || (job.variant->is_told_work() && record.limit != fresh.limit)) continue;
    if (best == nullptr || likeness(record) > likeness(*best)) best = &record;
  }
  return best;
}

// Where some runs leave a network's optimum. Every cost has had its witness checked.
struct Bracket {
  static constexpr Cost no_answer = std::numeric_limits<Cost>::max();
  Cost lower = 0, upper = no_answer;

  void narrow(const Record& record) {
    lower = std::max(lower, record.status == Status::infeasible ? no_answer : record.lower_bound);
    if (!record.trace.empty()) upper = std::min(upper, record.trace.back().cost);
  }
};

// Empty if there is none.
std::string contradiction(const Record& record, const Bracket& recorded) {
  Bracket fresh;
  fresh.narrow(record);
  const auto proof = [](Cost bound) {
    return bound == Bracket::no_answer ? "that there is no answer"
                                       : fmt::format("a lower bound of {}", bound);
  };
  if (fresh.upper < recorded.lower)
    return fmt::format("it has cost {}, but a recorded run proves {}", fresh.upper, proof(recorded.lower));
  if (fresh.lower > recorded.upper)
    return fmt::format("it proves {}, but a recorded run has cost {}", proof(fresh.lower), recorded.upper);
  return "";
}

}  // namespace

Comparison compare_runs(const Plan& plan, const Store& fresh, const Archive& recorded) {
  std::map<std::uint64_t, Bracket> brackets;
  for (const Record* record : recorded.records()) brackets[record->checksum].narrow(*record);
  Comparison comparison;
  for (const Job& job : plan.jobs()) {
    const Record* ours = fresh.result_of(job);
    if (ours == nullptr) continue;
    const auto mismatch = [&](const std::string& difference, const std::string& cause) {
      comparison.mismatches.push_back(printable(
          fmt::format("{} on {}: {}. Likely cause: {}", ours->solver, ours->network, difference, cause)));
    };
    const Record* theirs = counterpart(*ours, job, recorded);
    if (const std::string clash = contradiction(*ours, brackets[ours->checksum]); !clash.empty()) {
      mismatch(clash, "a wrong proof");
    } else if (job.limit.seconds) {
      ++comparison.timed;
    } else if (theirs == nullptr || common_horizon(*ours, *theirs) == 0) {
      ++comparison.unrecorded;
    } else if (const std::string difference = first_difference(*ours, *theirs, *job.variant);
               difference.empty()) {
      ++comparison.matching;
    } else if (const std::string reason = excuse(*ours, *theirs); !reason.empty()) {
      ++comparison.excused[printable(reason)][job.variant->keys.at("solver")];
    } else {
      mismatch(difference, likely_cause(*ours->setup, *theirs->setup));
    }
  }
  return comparison;
}

}  // namespace maxqcn
