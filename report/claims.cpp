// One test of a claim: which networks count, what each group shows, and whether enough groups agree.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "qcn/text.hpp"
#include "report/effects.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

struct Sides {
  std::vector<std::string> labels;  // One for each key of `each`.
  Sample one, other;

  Sample both() const {
    Sample runs = one;
    runs.insert(runs.end(), other.begin(), other.end());
    return runs;
  }
  void keep(const NetworkSet& networks) {
    one = on_networks(std::move(one), networks);
    other = on_networks(std::move(other), networks);
  }
};

// A side that names one value of a key is the same in all that key's groups, as A is in "A beats each B".
std::vector<std::string> keys_that_split(std::vector<std::string> keys, const Selection& side) {
  for (const Condition& condition : side) {
    if (condition.values.size() == 1) std::erase(keys, condition.key);
  }
  return keys;
}

std::vector<Sides> groups_of(const Test& test, const Sample& selected) {
  std::vector<Sides> groups;
  const Sample one = filtered(selected, test.of);
  if (!test.against) {
    for (auto& [labels, runs] : grouped(one, test.each)) groups.push_back({labels, std::move(runs), {}});
    return groups;
  }
  const std::vector<std::string> one_keys = keys_that_split(test.each, test.of);
  const std::vector<std::string> other_keys = keys_that_split(test.each, *test.against);
  const Groups others = grouped(filtered(selected, *test.against), other_keys);
  for (const auto& [one_labels, one_runs] : grouped(one, one_keys)) {
    for (const auto& [other_labels, other_runs] : others) {
      std::vector<std::string> labels;
      bool agree = true;
      for (const std::string& key : test.each) {
        const bool splits_one = std::ranges::count(one_keys, key) > 0;
        const bool splits_other = std::ranges::count(other_keys, key) > 0;
        labels.push_back(key_of(*(splits_one ? one_runs : other_runs).front()->trial, key));
        agree = agree &&
                !(splits_one && splits_other && labels.back() != key_of(*other_runs.front()->trial, key));
      }
      if (agree) groups.push_back({labels, one_runs, other_runs});
    }
  }
  return groups;
}

// A number alone would not say what it counts.
std::string group_name(const std::vector<std::string>& keys, std::vector<std::string> labels) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (parse_number<double>(labels[i])) labels[i].insert(0, keys[i] + "=");
  }
  return join(labels, " ");
}

// That at least `count` of the groups' findings are true: the largest p-value needed, with Bonferroni's
// correction for the groups that it could have been. Where all must be true, that is no correction.
double p_of_at_least(std::size_t count, std::vector<double> p_values) {
  if (count > p_values.size()) return 1;
  std::ranges::sort(p_values);
  return std::min(1.0, static_cast<double>(p_values.size() - count + 1) * p_values[count - 1]);
}

class Tester {
 public:
  Tester(const Test& test, const Sample& selected)
      : test_(test), measurer_(test.measure, selected, test.among), result_{test} {
    result_.is_share = measurer_.traits().is_indicator() && !test.ratio;
    result_.groups_are_rivals =
        test.against && !test.each.empty() && keys_that_split(test.each, test.of).empty();
  }

  void add(Sides sides) {
    for (const Sample* side : {&sides.one, &sides.other}) {
      if (const auto key = pooled_key(*side, {}))
        result_.refusal =
            "one side pools runs that differ in their " + *key + "; choose by 'runs' or '" + *key + "'";
    }
    const bool paired = keep_shared(sides);
    keep_comparable(sides);
    if (test_.same_cost) sides.keep(with_one_cost(sides.both()));
    GroupResult& group = result_.groups.emplace_back(
        GroupResult{group_name(test_.each, sides.labels), networks_of(sides.both()).size()});
    const Range range = state_range(join(sides.labels, " "), group);
    if (sides.one.empty() || (test_.against && sides.other.empty())) return;
    for (const Observation* run : sides.both()) used_.insert(run);
    measure(sides, paired, range, group);
  }

  TestResult finish() {
    const Sample used(used_.begin(), used_.end());
    const double budget = budget_share(used);
    result_.planned = planned_.size();
    result_.complete = planned_.size() - incomplete_.size();
    result_.full_scale = test_.paper_networks && result_.complete >= *test_.paper_networks && budget >= 1;
    remark_on(used);
    // Runs that failed may be the very ones that would tell against the claim.
    bool can_decide = result_.refusal.empty() && std::ranges::none_of(used, &Observation::failed);
    if (budget < 1) {
      const bool too_little = test_.needs_paper_budget && !measurer_.traits().with_more_budget;
      result_.remarks.push_back(fmt::format("{:.2g}% of the paper's budget{}", 100 * budget,
                                            too_little ? ", too little to decide this" : ""));
      can_decide = can_decide && !too_little;
    }
    const auto has_no_value = [&](const Observation* run) {
      return measurer_(*run).kind == Value::Kind::unknown;
    };
    result_.full_scale = result_.full_scale && can_decide && std::ranges::none_of(used, has_no_value);
    if (can_decide) {
      combine_groups();
    } else {
      for (GroupResult& group : result_.groups) group.p_holds = group.p_fails = 1;
    }
    return std::move(result_);
  }

 private:
  // Returns whether the sides were planned on some of the same networks.
  static bool keep_shared(Sides& sides) {
    const NetworkSet shared = networks_of(on_networks(sides.one, networks_of(sides.other)));
    if (!shared.empty()) sides.keep(shared);
    return !shared.empty();
  }

  void keep_comparable(Sides& sides) {
    const Sample runs = sides.both();
    NetworkSet kept = networks_of(runs);
    planned_.insert(kept.begin(), kept.end());
    std::map<const Instance*, const Setup*> setups;
    const auto leave_out = [&](const Observation* run, NetworkSet& reason) {
      kept.erase(run->trial->instance);
      reason.insert(run->trial->instance);
    };
    for (const Observation* run : runs) {
      if (run->missing() || measurer_.lacks_rivals(*run)) leave_out(run, incomplete_);
      if (!run->done()) continue;
      if (run->reference->infeasible && measurer_(*run).kind == Value::Kind::no_answer)
        leave_out(run, infeasible_);
      const Setup* first = setups.try_emplace(run->trial->instance, run->record->setup).first->second;
      if (measurer_.traits().depends_on_clock() && first->cpu != run->record->setup->cpu) {
        leave_out(run, other_clock_);
        leave_out(run, incomplete_);
      }
    }
    sides.keep(kept);
  }

  // Returns the range in the measure's own unit, and gives the group it in the unit shown.
  Range state_range(const std::string& label, GroupResult& group) {
    auto paper = test_.paper_values.find(label);
    if (paper == test_.paper_values.end()) paper = test_.paper_values.find("");
    Range range = test_.range;
    if (paper != test_.paper_values.end()) group.paper_value = scale() * paper->second;
    if (test_.around_published && !group.paper_value) {
      result_.refusal = "'paper_value' has no value for " + quote(label);
    } else if (test_.around_published) {
      const double margin = *test_.around_published * (test_.relative ? std::abs(paper->second) : 1);
      range = {paper->second - margin, paper->second + margin};
    }
    group.range = {scale() * range.least, scale() * range.most, range.strict};
    return range;
  }

  double scale() const { return result_.is_share ? 100 : 1; }

  std::string mean_text(const NetworkValues& values) const {
    const std::vector<double> seen = seen_values(values);
    if (seen.empty()) return "no value";
    const double mean = aggregate(seen, Aggregate::mean);
    if (measurer_.traits().is_indicator()) return format_number(100 * mean, 1) + "%";
    return (std::ranges::count(values, Value::Kind::cut_off, &NetworkValue::kind) > 0 ? "at least " : "") +
           format_number(mean);
  }

  void measure(const Sides& sides, bool paired, const Range& range, GroupResult& group) {
    NetworkValues one = by_network(sides.one, measurer_, test_.combine, test_.needs_paper_budget);
    NetworkValues other = by_network(sides.other, measurer_, test_.combine, test_.needs_paper_budget);
    if (paired) pair_up(one, other);
    group.sides = mean_text(one) + (test_.against ? " against " + mean_text(other) : "");
    const bool all_exact = std::ranges::all_of(one, &NetworkValue::is_exact) &&
                           std::ranges::all_of(other, &NetworkValue::is_exact);
    const Effect effect = effect_of(test_, measurer_.traits(), std::move(one), std::move(other), paired);
    if (!effect.refusal.empty()) result_.refusal = effect.refusal;
    result_.is_median = result_.is_median || effect.is_median;
    const Evidence& evidence = effect.evidence;
    if (std::isnan(evidence.value)) return;

    const auto shown = [&](double value) { return test_.ratio ? std::exp(value) : scale() * value; };
    const Estimate estimate =
        test_.exact ? Estimate{evidence.value, evidence.value, evidence.value} : interval_of(evidence);
    group.estimate = {shown(estimate.value), shown(estimate.low), shown(estimate.high)};
    // A range that has its ends is tested as a slightly wider one that has not.
    constexpr double hair = 1e-9;
    const auto tested = [&](double end, double outward) {
      const double value = test_.ratio ? std::log(std::max(end, 0.0)) : end;
      return range.strict ? value : value + outward * hair * std::max(1.0, std::abs(value));
    };
    const double least = tested(range.least, -1);
    const double most = tested(range.most, 1);
    if (test_.exact) {
      if (all_exact) (least < evidence.value && evidence.value < most ? group.p_holds : group.p_fails) = 0;
      return;
    }
    group.p_holds = 2 * std::max(std::isfinite(least) ? evidence.above(least) : 0,
                                 std::isfinite(most) ? evidence.below(most) : 0);
    group.p_fails = 2 * std::min(std::isfinite(least) ? evidence.below(least) : 1,
                                 std::isfinite(most) ? evidence.above(most) : 1);
  }

  void remark_on(const Sample& used) {
    std::vector<std::string>& remarks = result_.remarks;
    remarks = faults_of(used);
    std::map<Value::Kind, std::size_t> kinds;
    std::set<std::string> commits;
    bool has_wall_time = false;
    for (const Observation* run : done_in(used)) {
      ++kinds[measurer_(*run).kind];
      commits.insert(run->record->setup->commit);
      has_wall_time = has_wall_time || run->trial->variant->is_outside();
    }
    const auto add = [&](std::size_t count, std::string_view noun, std::string_view what) {
      if (count > 0) remarks.push_back(fmt::format("{} {}", count_of(count, noun), what));
    };
    add(kinds[Value::Kind::cut_off], "run", "cut off before finishing");
    add(kinds[Value::Kind::no_answer], "run", "with no answer, counted as worse than any");
    add(kinds[Value::Kind::unknown], "run", "with no value of this measure");
    add(infeasible_.size(), "network", "left out as infeasible");
    add(other_clock_.size(), "network", "left out as timed on different processors");
    if (!measurer_.traits().depends_on_clock()) return;
    if (commits.size() > 1) remarks.push_back("timed with " + count_of(commits.size(), "different build"));
    if (has_wall_time) remarks.emplace_back("an outside program's seconds are wall time");
  }

  void combine_groups() {
    const std::vector<GroupResult>& groups = result_.groups;
    const std::size_t needed = test_.at_least.value_or(groups.size());
    if (groups.empty() || needed > groups.size()) return;
    std::vector<double> holds;
    std::vector<double> fails;
    for (const GroupResult& group : groups) {
      holds.push_back(group.p_holds);
      fails.push_back(group.p_fails);
    }
    result_.p_holds = p_of_at_least(needed, holds);
    result_.p_fails = p_of_at_least(groups.size() - needed + 1, fails);
  }

  const Test& test_;
  Measurer measurer_;
  TestResult result_;
  NetworkSet planned_, incomplete_, infeasible_, other_clock_;
  std::set<const Observation*> used_;  // In the plan's order, since observations lie in one array.
};

}  // namespace

TestResult perform_test(const Test& test, const Sample& selected) {
  Tester tester(test, selected);
  for (Sides& sides : groups_of(test, selected)) tester.add(std::move(sides));
  return tester.finish();
}

}  // namespace maxqcn
