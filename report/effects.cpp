// A value that is not known exactly counts at whichever end of its range is worse for the conclusion, so
// runs that were cut off or found no answer can weaken a verdict but never make one.
#include "report/effects.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "qcn/text.hpp"
#include "report/samples.hpp"

namespace maxqcn {
namespace {

constexpr double infinite = std::numeric_limits<double>::infinity();
constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

using End = double NetworkValue::*;

NetworkValue value_of_run(const Observation& run, const Measurer& measurer, bool allow_for_budget) {
  const auto [number, kind] = measurer(run);
  switch (kind) {
    case Value::Kind::cut_off: return {run.trial, number, number, infinite, kind};
    case Value::Kind::no_answer: return {run.trial, infinite, infinite, infinite, kind};
    case Value::Kind::unknown: return {run.trial, no_number, -infinite, infinite, kind};
    case Value::Kind::exact: break;
  }
  const double later = allow_for_budget && budget_share(run) < 1
                           ? measurer.traits().with_more_budget.value_or(number)
                           : number;
  return {run.trial, number, std::min(number, later), std::max(number, later), kind};
}

std::vector<Sample> runs_by_network(const Sample& sample) {
  std::vector<Sample> groups;
  std::map<const Instance*, std::size_t> positions;
  for (const Observation* run : sample) {
    const auto [entry, is_new] = positions.try_emplace(run->trial->instance, groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(run);
  }
  return groups;
}

std::vector<double> ends_of(const NetworkValues& values, End end) {
  std::vector<double> ends;
  ends.reserve(values.size());
  for (const NetworkValue& value : values) ends.push_back(value.*end);
  return ends;
}

bool all_finite(const std::vector<double>& values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

double seen_mean(const NetworkValues& values) {
  const std::vector<double> seen = seen_values(values);
  return seen.empty() ? no_number : aggregate(seen, Aggregate::mean);
}

NetworkValues differences_of(NetworkValues one, const NetworkValues& other) {
  // Infinity less infinity could be anything.
  const auto less = [](double a, double b, double if_open) { return std::isnan(a - b) ? if_open : a - b; };
  for (std::size_t i = 0; i < one.size(); ++i) {
    one[i] = {one[i].trial, one[i].seen - other[i].seen, less(one[i].low, other[i].high, -infinite),
              less(one[i].high, other[i].low, infinite), std::max(one[i].kind, other[i].kind)};
  }
  return one;
}

// Returns how many have none. An effort below its own resolution counts as that resolution.
std::size_t take_logarithms(NetworkValues& values, MeasureTraits::Unit unit) {
  constexpr double stored_seconds = 1e-6;
  const double least = unit == MeasureTraits::Unit::seconds ? stored_seconds
                       : unit == MeasureTraits::Unit::work  ? 1
                                                            : 0;
  std::size_t without = 0;
  for (NetworkValue& value : values) {
    if (value.kind == Value::Kind::unknown) continue;
    if (std::max(value.seen, least) <= 0) ++without;
    for (const End end : {&NetworkValue::seen, &NetworkValue::low, &NetworkValue::high})
      value.*end = std::log(std::max(value.*end, least));
  }
  return without;
}

// The least step between two values of the measure, or 0 if it is continuous.
double step_of(MeasureTraits::Unit unit, const NetworkValues& values) {
  using enum MeasureTraits::Unit;
  if (unit == cost) return std::pow(10.0, -values.front().trial->instance->network.decimals);
  const auto whole = [](const NetworkValue& value) { return value.seen == std::round(value.seen); };
  return unit == yes_or_no || unit == work || (unit == count && std::ranges::all_of(values, whole)) ? 1 : 0;
}

std::size_t count_equal(const std::vector<double>& values, double wanted) {
  return static_cast<std::size_t>(std::ranges::count(values, wanted));
}

std::optional<Count> as_count(const std::vector<double>& values) {
  if (count_equal(values, 0) + count_equal(values, 1) < values.size()) return std::nullopt;
  return Count{count_equal(values, 1), values.size()};
}

struct Design {
  bool paired = false, shares = false;
  double step = 0;
};

// `other` is empty for a single sample, and for differences.
Evidence evidence_on_means(const std::vector<double>& one, const std::vector<double>& other, Design design) {
  if (!all_finite(one) || !all_finite(other)) return {};
  if (!other.empty()) {
    if (design.shares && as_count(one) && as_count(other))
      return two_shares_evidence(*as_count(one), *as_count(other));
    return two_means_evidence(one, other, design.step);
  }
  const std::size_t wins = count_equal(one, 1);
  const std::size_t losses = count_equal(one, -1);
  if (!design.shares || wins + losses + count_equal(one, 0) < one.size())
    return mean_evidence(one, design.step);
  return design.paired ? paired_shares_evidence(wins, losses, one.size())
                       : share_evidence({wins, one.size()});
}

Evidence evidence_on_median(const NetworkValues& differences) {
  Evidence evidence =
      median_evidence(ends_of(differences, &NetworkValue::low), ends_of(differences, &NetworkValue::high));
  std::vector<double> seen = ends_of(differences, &NetworkValue::seen);
  std::erase_if(seen, [](double value) { return std::isnan(value); });
  evidence.value = seen.empty() ? no_number : aggregate(seen, Aggregate::median);
  return evidence;
}

std::optional<Fit> slope_of(const NetworkValues& values, const std::string& key, bool in_odds) {
  std::vector<double> positions;
  for (const NetworkValue& value : values) {
    const auto position = parse_number<double>(key_of(*value.trial, key));
    if (!position || !value.is_exact() || value.low != value.high) return std::nullopt;
    positions.push_back(*position);
  }
  return (in_odds ? odds_slope : line_slope)(positions, ends_of(values, &NetworkValue::seen));
}

Evidence evidence_on_slope(const NetworkValues& one, const NetworkValues& other, const std::string& key,
                           bool in_odds) {
  const auto first = slope_of(one, key, in_odds);
  const auto second = other.empty() ? std::nullopt : slope_of(other, key, in_odds);
  if (!first || (!other.empty() && !second)) return {no_number};
  return evidence_of(second ? difference_of(*first, *second) : *first);
}

// No measure but a statistic is below 0, and no share above 1, whatever a sample's spread suggests.
Evidence within_nature(const Evidence& evidence, const MeasureTraits& traits) {
  if (traits.unit == MeasureTraits::Unit::count) return evidence;
  const double most = traits.is_indicator() ? 1 : infinite;
  return {evidence.value, [above = evidence.above](double x) { return x < 0 ? 0 : above(x); },
          [below = evidence.below, most](double x) { return x > most ? 0 : below(x); }};
}

}  // namespace

NetworkValues by_network(const Sample& sample, const Measurer& measurer, Aggregate combine,
                         bool allow_for_budget) {
  NetworkValues values;
  for (const Sample& runs : runs_by_network(sample)) {
    NetworkValues parts;
    for (const Observation* run : runs) parts.push_back(value_of_run(*run, measurer, allow_for_budget));
    NetworkValue value = *std::ranges::max_element(parts, {}, &NetworkValue::kind);
    if (value.kind != Value::Kind::unknown) {
      for (const End end : {&NetworkValue::seen, &NetworkValue::low, &NetworkValue::high})
        value.*end = aggregate(ends_of(parts, end), combine);
    }
    values.push_back(value);
  }
  return values;
}

void pair_up(NetworkValues& one, NetworkValues& other) {
  std::map<const Instance*, NetworkValue> others;
  for (const NetworkValue& value : other) others.emplace(value.trial->instance, value);
  std::erase_if(one, [&](const NetworkValue& value) { return !others.contains(value.trial->instance); });
  other.clear();
  for (const NetworkValue& value : one) other.push_back(others.at(value.trial->instance));
}

std::vector<double> seen_values(const NetworkValues& values) {
  std::vector<double> seen = ends_of(values, &NetworkValue::seen);
  std::erase_if(seen, [](double value) { return !std::isfinite(value); });
  return seen;
}

Effect effect_of(const Test& test, const MeasureTraits& traits, NetworkValues one, NetworkValues other,
                 bool paired) {
  const bool in_odds = test.ratio && !test.slope.empty() && traits.is_indicator();
  const Design design{paired, traits.is_indicator() && !test.ratio,
                      test.ratio ? 0 : step_of(traits.unit, one)};
  if (test.ratio && !in_odds) {
    if (const std::size_t zeros = take_logarithms(one, traits.unit) + take_logarithms(other, traits.unit);
        zeros > 0) {
      return {{no_number},
              false,
              "a ratio needs values above 0, and " + count_of(zeros, "value") +
                  " here are not; compare differences"};
    }
  }
  if (paired && !in_odds) {
    one = differences_of(std::move(one), other);
    other.clear();
  }
  if (!test.slope.empty()) return {evidence_on_slope(one, other, test.slope, in_odds)};
  if (paired && test.range.strict && !std::ranges::all_of(one, &NetworkValue::is_exact))
    return {evidence_on_median(one), true};

  const auto between = [&](End first, End second) {
    return evidence_on_means(ends_of(one, first), ends_of(other, second), design);
  };
  const Evidence evidence{seen_mean(one) - (other.empty() ? 0 : seen_mean(other)),
                          between(&NetworkValue::low, &NetworkValue::high).above,
                          between(&NetworkValue::high, &NetworkValue::low).below};
  return {test.against ? evidence : within_nature(evidence, traits)};
}

std::optional<Estimate> band_over(const Sample& runs, const std::function<double(const Observation&)>& value,
                                  bool indicator) {
  std::vector<double> means;
  for (const Sample& repetitions : runs_by_network(runs)) {
    double sum = 0;
    for (const Observation* run : repetitions) sum += value(*run);
    means.push_back(sum / static_cast<double>(repetitions.size()));
  }
  Estimate band = band_of(means, indicator);
  if (!std::isfinite(band.low) || !std::isfinite(band.high)) return std::nullopt;
  if (std::ranges::min(means) >= 0) band.low = std::max(band.low, 0.0);
  if (indicator) band.high = std::min(band.high, 1.0);
  return band;
}

}  // namespace maxqcn
