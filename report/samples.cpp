// Networks are told apart by address and never by name, since two folders can each have a doc1.
#include "report/samples.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::size_t count_in(const Sample& sample, RunState state) {
  return static_cast<std::size_t>(std::ranges::count(sample, state, &Observation::state));
}

bool same_limit(const RunLimit& one, const RunLimit& other) {
  return one.work == other.work && one.seconds == other.seconds;
}

}  // namespace

Groups grouped(const Sample& sample, const std::vector<std::string>& keys) {
  // The plan lists a variant's runs on a suite together, and most keys are the same for them all.
  const bool by_block = std::ranges::none_of(keys, [](const std::string& key) {
    return key == "repetition" || (is_network_key(key) && key != "suite");
  });
  Groups groups;
  std::map<std::vector<std::string>, std::size_t> positions;
  const Trial* last = nullptr;
  std::size_t position = 0;
  for (const Observation* run : sample) {
    const Trial& trial = *run->trial;
    if (!by_block || last == nullptr || last->variant != trial.variant || last->suite != trial.suite) {
      const auto [entry, is_new] = positions.try_emplace(keys_of(trial, keys), groups.size());
      if (is_new) groups.emplace_back(entry->first, Sample());
      position = entry->second;
      last = &trial;
    }
    groups[position].second.push_back(run);
  }
  if (keys.size() < 2) return groups;
  // Groups that share their first label stand together.
  Groups sorted;
  std::set<std::string> placed;
  for (std::size_t first = 0; first < groups.size(); ++first) {
    const std::string& label = groups[first].first.front();
    if (!placed.insert(label).second) continue;
    for (std::size_t i = first; i < groups.size(); ++i) {
      if (groups[i].first.front() == label) sorted.emplace_back(groups[i].first, std::move(groups[i].second));
    }
  }
  return sorted;
}

NetworkSet networks_of(const Sample& sample) {
  NetworkSet networks;
  for (const Observation* run : sample) networks.insert(run->trial->instance);
  return networks;
}

Sample on_networks(Sample sample, const NetworkSet& networks) {
  std::erase_if(sample, [&](const Observation* run) { return !networks.contains(run->trial->instance); });
  return sample;
}

Sample done_in(Sample sample) {
  std::erase_if(sample, [](const Observation* run) { return !run->done(); });
  return sample;
}

NetworkSet with_one_cost(const Sample& sample) {
  NetworkSet networks = networks_of(sample);
  std::map<const Instance*, std::optional<Cost>> costs;
  for (const Observation* run : sample) {
    if (!run->missing() && costs.try_emplace(run->trial->instance, run->cost()).first->second != run->cost())
      networks.erase(run->trial->instance);
  }
  return networks;
}

std::optional<std::string> pooled_key(const Sample& sample, const std::vector<std::string>& keys) {
  std::vector<std::string> with_label = keys;
  with_label.emplace_back("variant");
  for (const auto& [labels, runs] : grouped(sample, with_label)) {
    std::map<const Instance*, const Trial*> firsts;
    for (const Observation* run : runs) {
      const Trial& trial = *run->trial;
      const Trial& first = *firsts.try_emplace(trial.instance, &trial).first->second;
      if (!same_limit(first.limit, trial.limit)) return "budget";
      if (first.variant != trial.variant && first.variant->solver != trial.variant->solver) return "spec";
    }
  }
  return std::nullopt;
}

double budget_share(const Observation& run) {
  const Trial& trial = *run.trial;
  if (!trial.study->paper_work || !run.done() || run.finished()) return 1;
  // Under a time limit, only the run itself tells how much work that was.
  const Work had = trial.limit.seconds ? run.work : trial.limit.work.value_or(run.work);
  return std::min(1.0, static_cast<double>(had) / static_cast<double>(*trial.study->paper_work));
}

double budget_share(const Sample& sample) {
  double share = 1;
  for (const Observation* run : sample) share = std::min(share, budget_share(*run));
  return share;
}

std::vector<std::string> faults_of(const Sample& runs) {
  std::vector<std::string> faults;
  const auto add = [&](std::size_t count, std::string_view what) {
    if (count > 0) faults.push_back(fmt::format("{} of {} {}", count, count_of(runs.size(), "run"), what));
  };
  add(count_in(runs, RunState::failed), "failed");
  add(count_in(runs, RunState::missing), "not yet done");
  Sample noted = done_in(runs);
  std::erase_if(noted, [](const Observation* run) { return run->record->notes.empty(); });
  if (!noted.empty()) add(noted.size(), "with a note: " + noted.front()->record->notes.front());
  return faults;
}

Coverage::Coverage(const Sample& planned) {
  std::set<std::pair<const Variant*, const Suite*>> under_way;
  for (const Observation* run : planned) {
    if (!run->missing()) under_way.emplace(run->trial->variant, run->trial->suite);
  }
  NetworkSet begun;
  for (const Observation* run : planned) {
    if (!under_way.contains({run->trial->variant, run->trial->suite})) continue;
    begun.insert(run->trial->instance);
    if (run->missing()) left_out_.insert(run->trial->instance);
  }
  // With no network in common there is nothing to keep to, and each cell is marked instead.
  if (left_out_.size() == begun.size()) left_out_.clear();

  if (const std::size_t failed = count_in(planned, RunState::failed); failed > 0)
    caveats_.push_back("Incomplete: " + count_of(failed, "run") + " failed.");
  if (const std::size_t missing = count_in(planned, RunState::missing); missing > 0)
    caveats_.push_back(
        fmt::format("Incomplete: {} of {} not yet done.", missing, count_of(planned.size(), "run")));
  if (!left_out_.empty()) {
    caveats_.push_back(fmt::format("Only the {} of {} that every variant under way has run are used.",
                                   begun.size() - left_out_.size(),
                                   count_of(networks_of(planned).size(), "network")));
  }
}

Sample Coverage::kept(Sample runs) const {
  std::erase_if(runs, [&](const Observation* run) { return left_out_.contains(run->trial->instance); });
  return runs;
}

std::optional<std::string> Coverage::remark(const Sample& planned) const {
  if (left_out_.empty()) return std::nullopt;
  const std::size_t all = networks_of(planned).size();
  const std::size_t used = networks_of(kept(planned)).size();
  if (used == all) return std::nullopt;
  return fmt::format("on {} of {}", used, count_of(all, "network"));
}

Peers::Peers(const Sample& planned, std::vector<std::string> keys) : keys_(std::move(keys)) {
  std::erase_if(keys_, [](const std::string& key) { return !is_network_key(key); });
  for (const auto& [labels, runs] : grouped(planned, keys_)) networks_[labels] = networks_of(runs).size();
}

std::optional<std::string> Peers::remark(const Sample& group) const {
  const std::size_t all = networks_.at(keys_of(*group.front()->trial, keys_));
  const std::size_t own = networks_of(group).size();
  if (own == all) return std::nullopt;
  return fmt::format("planned on only {} of the {} networks", own, all);
}

void add_once(std::vector<std::string>& texts, const std::optional<std::string>& text) {
  if (text && std::ranges::count(texts, *text) == 0) texts.push_back(*text);
}

}  // namespace maxqcn
