// Paired comparisons and claims. The unit of sampling is the network: repetitions are averaged first.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

using Means = std::vector<std::pair<const Instance*, double>>;

std::vector<double> values_of(const Means& means) {
  std::vector<double> values;
  values.reserve(means.size());
  for (const auto& entry : means) values.push_back(entry.second);
  return values;
}

// Cuts both down to the networks that they share, in one order. False, and no change, if they share none.
bool pair_up(Means& one, Means& other) {
  const std::map<const Instance*, double> others(other.begin(), other.end());
  const auto unshared = [&](const auto& entry) { return !others.contains(entry.first); };
  if (std::ranges::all_of(one, unshared)) return false;
  std::erase_if(one, unshared);
  other.clear();
  for (const auto& entry : one) other.emplace_back(entry.first, others.at(entry.first));
  return true;
}

std::vector<double> differences_of(std::vector<double> one, const std::vector<double>& other) {
  for (std::size_t i = 0; i < one.size(); ++i) one[i] -= other[i];
  return one;
}

std::string interval_text(const Estimate& estimate, double scale = 1) {
  if (std::isinf(estimate.low) || std::isinf(estimate.high)) return "too few networks for an interval";
  return format_number(estimate.low * scale) + " to " + format_number(estimate.high * scale);
}

Estimate compared(std::vector<double> one, std::vector<double> other, bool paired, bool ratio) {
  constexpr double least_positive = 1e-6;  // The clock's resolution in a results file.
  for (std::vector<double>* values : {&one, &other}) {
    for (double& value : *values) value = ratio ? std::log(std::max(value, least_positive)) : value;
  }
  const Estimate estimate =
      paired ? estimate_mean(differences_of(one, other)) : estimate_difference(one, other);
  return ratio ? Estimate{std::exp(estimate.value), std::exp(estimate.low), std::exp(estimate.high)}
               : estimate;
}

Estimate alone(const std::vector<double>& values, bool indicator) {
  const auto ones = static_cast<std::size_t>(std::ranges::count(values, 1.0));
  const auto zeros = static_cast<std::size_t>(std::ranges::count(values, 0.0));
  return indicator && ones + zeros == values.size() ? estimate_share(ones, values.size())
                                                    : estimate_mean(values);
}

std::string range_text(const Claim& claim, double scale, std::string_view unit) {
  const auto end = [&](double value) { return format_number(value * scale); };
  if (claim.least == claim.most) return end(claim.least);
  if (std::isinf(claim.most))
    return fmt::format("{} {}{}", claim.strict ? "above" : "at least", end(claim.least), unit);
  if (std::isinf(claim.least))
    return fmt::format("{} {}{}", claim.strict ? "below" : "at most", end(claim.most), unit);
  return fmt::format("{} to {}{}", end(claim.least), end(claim.most), unit);
}

// Each network's mean, over the runs where the measure applies.
Means means_by_network(const Sample& sample, const std::string& measure, Measurer& measurer) {
  Means means;
  std::map<const Instance*, std::pair<std::size_t, double>> counts;  // Its position, and how many values.
  for (const Observation* run : sample) {
    const auto value = measurer(*run, measure);
    if (!value) continue;
    const auto [entry, is_new] = counts.try_emplace(run->trial->instance, means.size(), 0);
    if (is_new) means.emplace_back(run->trial->instance, 0);
    means[entry->second.first].second += *value;
    ++entry->second.second;
  }
  for (auto& [instance, sum] : means) sum /= counts[instance].second;
  return means;
}

}  // namespace

void tabulate_pairs(const Sample& sample, Exhibit& exhibit) {
  constexpr std::size_t most_crossed = 8;  // 28 rows; more pairs than that are not read.
  const Output& output = exhibit.output;
  Measurer measurer(sample, output.among);
  std::vector<std::pair<std::string, Means>> sides;
  for (const auto& [labels, runs] : grouped(sample, output.rows)) {
    sides.emplace_back(join(labels, " "), means_by_network(runs, output.columns.front().measure, measurer));
  }
  exhibit.table = {2,
                   {"A", "B", "networks", "A lower", "equal", "B lower", "mean A - B", "95% from", "95% to",
                    "sign test p"},
                   {}};
  for (std::size_t a = 0; a < (sides.size() > most_crossed ? 1 : sides.size()); ++a) {
    for (std::size_t b = a + 1; b < sides.size(); ++b) {
      Means one = sides[a].second;
      Means other = sides[b].second;
      if (!pair_up(one, other)) continue;
      const std::vector<double> differences = differences_of(values_of(one), values_of(other));
      const auto lower =
          static_cast<std::size_t>(std::ranges::count_if(differences, [](double d) { return d < 0; }));
      const auto higher =
          static_cast<std::size_t>(std::ranges::count_if(differences, [](double d) { return d > 0; }));
      const Estimate estimate = estimate_mean(differences);
      exhibit.table.rows.push_back({{sides[a].first},
                                    {sides[b].first},
                                    {std::to_string(differences.size())},
                                    {std::to_string(lower)},
                                    {std::to_string(differences.size() - lower - higher)},
                                    {std::to_string(higher)},
                                    {format_number(estimate.value)},
                                    {format_number(estimate.low)},
                                    {format_number(estimate.high)},
                                    {fmt::format("{:.2g}", sign_test(lower, higher))}});
    }
  }
  if (sides.size() > most_crossed)
    exhibit.notes.emplace_back("With so many variants, each is compared with the first only.");
  exhibit.notes.emplace_back(
      "Intervals and p-values are for one pair at a time, with no correction for the number of pairs.");
}

Finding evaluate(const Claim& claim, const Observations::Selected& selected) {
  Finding finding{"", claim.text, claim.published, "no runs", ""};
  Measurer measurer(selected.sample, claim.among);
  Sample used = filtered(selected.sample, claim.of);
  Means one = means_by_network(used, claim.measure, measurer);
  Means other;
  if (claim.against) {
    const Sample against = filtered(selected.sample, *claim.against);
    other = means_by_network(against, claim.measure, measurer);
    used.insert(used.end(), against.begin(), against.end());
  }
  if (one.empty() || (claim.against && other.empty())) return finding;

  const bool paired = pair_up(one, other);
  const bool share = is_indicator(claim.measure) && !claim.ratio;
  const double scale = share ? 100 : 1;
  const auto mean_text = [&](const Means& means) {
    return format_number(scale * aggregate(values_of(means), Aggregate::mean),
                         share ? std::optional(1) : std::nullopt) +
           (share ? "%" : "");
  };
  Estimate estimate = claim.against ? compared(values_of(one), values_of(other), paired, claim.ratio)
                                    : alone(values_of(one), share);
  if (claim.exact) estimate.low = estimate.high = estimate.value;
  const std::string_view unit = !share ? "" : claim.against ? " points" : "%";
  finding.ours =
      claim.measure + ": " + mean_text(one) + (claim.against ? " against " + mean_text(other) : "");
  if (!claim.exact) {
    const std::string_view what = claim.ratio ? "ratio" : claim.against ? "difference" : "interval";
    finding.ours += fmt::format(" ({} {}{}; to hold, {})", what, interval_text(estimate, scale), unit,
                                range_text(claim, scale, unit));
  }

  const double budget = budget_share(used);
  finding.scale = count_of(one.size() + (paired ? 0 : other.size()), "network");
  if (budget < 1) finding.scale += fmt::format(", {:.2g}% of the paper's budget", 100 * budget);
  if (budget < 1 && claim.needs_paper_budget) finding.scale += ", too little to decide this";
  if (selected.missing > 0) finding.scale += ", " + count_of(selected.missing, "run") + " missing";
  // Runs that failed may be the very ones that would tell against the claim.
  const bool comparable = selected.missing == 0 && (budget >= 1 || !claim.needs_paper_budget);
  finding.verdict = comparable ? judge(estimate, claim) : Verdict::undecided;
  return finding;
}

}  // namespace maxqcn
