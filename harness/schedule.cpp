// A run that stops at its network's optimum steps aside until the reference runs have ended, and then goes
// first.
#include "harness/schedule.hpp"

#include <algorithm>
#include <set>

namespace maxqcn {

Schedule::Schedule(const Plan& plan, const Store& store, const std::vector<bool>& wanted, bool retry_failed)
    : plan_(plan) {
  const std::vector<Job>& jobs = plan.jobs();
  std::set<std::uint64_t> need_references;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    if (wanted[i] && jobs[i].stop_at_optimum) need_references.insert(jobs[i].instance->checksum);
  }
  for (const bool references : {true, false}) {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const Job& job = jobs[i];
      const bool needed = wanted[i] || (references && need_references.contains(job.instance->checksum));
      if (job.is_reference != references || !needed) continue;
      NetworkState& network = networks_[job.instance->checksum];
      network.target = store.target_of(*job.instance);
      const auto stored = store.archive().with_id(job.id);
      Entry entry{i, stored.empty() ? 0 : stored.front().round, store.settled_targets(job, !retry_failed)};
      const bool target_may_rise = job.stop_at_optimum && network.open_references > 0;
      if (!target_may_rise && is_settled(entry, network)) continue;
      if (job.is_reference) ++network.open_references;
      queue_.push_back(std::move(entry));
    }
  }
  std::ranges::sort(queue_, {}, [&](const Entry& entry) {
    const Job& job = jobs[entry.job];
    // Checksums and ids are as good as random.
    return std::tuple(job.instance->turn, job.instance->checksum, !job.is_reference, job.id, entry.job);
  });
  size_ = queue_.size();
}

bool Schedule::is_settled(const Entry& entry, const NetworkState& network) {
  return std::ranges::any_of(entry.settled,
                             [&](TargetRange range) { return range.contains(network.target); });
}

std::optional<Assignment> Schedule::next() {
  while (!queue_.empty()) {
    Entry entry = std::move(queue_.front());
    queue_.pop_front();
    const Job& job = plan_.jobs()[entry.job];
    if (!job.stop_at_optimum) return Assignment{entry.job, std::nullopt, entry.round};
    NetworkState& network = networks_.at(job.instance->checksum);
    if (network.open_references > 0) {
      network.waiting.push_back(std::move(entry));
    } else if (is_settled(entry, network)) {
      --size_;
    } else {
      return Assignment{entry.job, network.target, entry.round};
    }
  }
  return std::nullopt;
}

void Schedule::ended(const Job& job, Cost lower_bound) {
  if (!job.is_reference) return;
  NetworkState& network = networks_.at(job.instance->checksum);
  network.target = std::max(network.target, lower_bound);
  if (--network.open_references > 0) return;
  queue_.insert(queue_.begin(), network.waiting.begin(), network.waiting.end());
  network.waiting.clear();
}

}  // namespace maxqcn
