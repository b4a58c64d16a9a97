// Every distribution here is a case of the incomplete beta function, which is Boost.Math's. An interval is
// found by searching for where a test's p-value crosses the level.
#include "harness/statistics.hpp"

#include <algorithm>
#include <bit>
#include <boost/math/special_functions/beta.hpp>
#include <cmath>
#include <limits>
#include <memory>
#include <numeric>

namespace maxqcn {
namespace {

constexpr double tail = 0.025;  // On each side of a 95% interval.
constexpr double endless = std::numeric_limits<double>::infinity();
// An exact test lists 2^n cases. Beyond this, Student's distribution is close to their distribution.
constexpr std::size_t most_for_exact = 16;
// Welch's test and a band need a spread, which two values hardly give.
constexpr std::size_t least_for_spread = 3;

double real(std::size_t count) { return static_cast<double>(count); }

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / real(values.size());
}

double variance_of(std::span<const double> values) {
  if (std::ranges::min(values) == std::ranges::max(values)) return 0;
  const double mean = mean_of(values);
  double sum = 0;
  for (const double value : values) sum += (value - mean) * (value - mean);
  return sum / real(values.size() - 1);
}

Fit fit_of_mean(std::span<const double> values) {
  return {mean_of(values), variance_of(values) / real(values.size()), real(values.size() - 1)};
}

// Beta(a, b)'s distribution function. With a = 0 all its weight is at 0, and with b = 0 at 1.
double beta_up_to(double a, double b, double x) {
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  if (a == 0) return x >= 0 ? 1 : 0;
  if (x >= 1) return 1;
  return b == 0 || x <= 0 ? 0 : boost::math::ibeta(a, b, x, InDoubles());
}

// The chance of so many successes or more, if each has chance x.
double binomial_tail(Count count, double x) {
  return beta_up_to(real(count.successes), real(count.trials - count.successes + 1), x);
}

// Beta(a, b) as weights on points, for integrating over it. One half is on no point, so that sums over the
// points on one side of it are exact.
std::vector<std::pair<double, double>> beta_points(double a, double b) {
  constexpr int cells = 1000;  // Moves the end of an interval by less than 0.001.
  constexpr double negligible = 1e-15;
  if (a == 0 || b == 0) return {{a == 0 ? 0 : 1, 1}};
  std::vector<std::pair<double, double>> points;
  double before = 0;
  for (int cell = 0; cell < cells; ++cell) {
    const double up_to = beta_up_to(a, b, (cell + 1.0) / cells);
    if (up_to - before < negligible) continue;
    points.emplace_back((cell + 0.5) / cells, up_to - before);
    before = up_to;
  }
  return points;
}

// The test for `below` is the test for `above` on the data negated.
Evidence two_sided(double value, Evidence::PValue above, Evidence::PValue negated_above) {
  return {value, std::move(above), [negated = std::move(negated_above)](double x) { return negated(-x); }};
}

// A randomisation test. Each rearrangement of the data is more extreme than the data itself on one side of
// some x, its crossing. The data as it stands always counts.
Evidence from_crossings(double value, std::vector<double> crossings) {
  constexpr double rounding = 1e-12;
  std::ranges::sort(crossings);
  const auto sorted = std::make_shared<const std::vector<double>>(std::move(crossings));
  const auto share = [cases = real(sorted->size() + 1)](std::ptrdiff_t count) {
    return static_cast<double>(count + 1) / cases;
  };
  return {value,
          [=](double x) { return share(std::ranges::upper_bound(*sorted, x + rounding) - sorted->begin()); },
          [=](double x) { return share(sorted->end() - std::ranges::lower_bound(*sorted, x - rounding)); }};
}

// By the bits that stand for the subset.
std::vector<double> subset_sums(std::span<const double> values) {
  std::vector<double> sums(std::size_t{1} << values.size());
  for (std::size_t set = 1; set < sums.size(); ++set)
    sums[set] = sums[set & (set - 1)] + values[static_cast<std::size_t>(std::countr_zero(set))];
  return sums;
}

// Flipping a subset's signs about x raises their sum exactly when the subset's mean is below x.
Evidence sign_flips(std::span<const double> values) {
  std::vector<double> means = subset_sums(values);
  for (std::size_t set = 1; set < means.size(); ++set) means[set] /= std::popcount(set);
  means.erase(means.begin());
  return from_crossings(values.empty() ? 0 : mean_of(values), std::move(means));
}

// Exchanging equally many values between the samples crosses at the difference of those values' means.
Evidence exchanges(std::span<const double> one, std::span<const double> other) {
  const std::vector<double> out = subset_sums(one);
  const std::vector<double> in = subset_sums(other);
  std::vector<double> crossings;
  for (std::size_t a = 1; a < out.size(); ++a) {
    for (std::size_t b = 1; b < in.size(); ++b) {
      if (std::popcount(a) == std::popcount(b)) crossings.push_back((out[a] - in[b]) / std::popcount(a));
    }
  }
  return from_crossings(mean_of(one) - mean_of(other), std::move(crossings));
}

// Says only what both say.
Evidence weaker_of(const Evidence& one, const Evidence& other) {
  return {one.value, [=](double x) { return std::max(one.above(x), other.above(x)); },
          [=](double x) { return std::max(one.below(x), other.below(x)); }};
}

// A sample of n can miss a share of networks that differ by one unit, however small its own spread is.
Evidence allowing_for_unseen(const Evidence& seen, std::size_t n, double unit) {
  if (unit == 0) return seen;
  const auto all_missed = [=](double distance) {
    return std::pow(1 - std::clamp(distance / unit, 0.0, 1.0), n);
  };
  const double mean = seen.value;
  return weaker_of(seen, {mean, [=](double x) { return all_missed(mean - x); },
                          [=](double x) { return all_missed(x - mean); }});
}

// A large sample in which few values differ from the median is a small sample of those few.
Evidence allowing_for_ties(const Evidence& large, const std::vector<double>& values) {
  const double usual = aggregate(values, Aggregate::median);
  std::vector<double> others;
  for (const double value : values) {
    if (value != usual) others.push_back(value - usual);
  }
  if (others.size() > most_for_exact) return large;
  const Evidence few = sign_flips(others);
  return weaker_of(large, {usual, [usual, p = few.above(0)](double x) { return x >= usual ? p : 0; },
                           [usual, p = few.below(0)](double x) { return x <= usual ? p : 0; }});
}

// Values that are all within one step of their median are wins, losses and ties, and have an exact test.
// Student's alone covers too seldom there, when few of them differ.
Evidence allowing_for_few_levels(const Evidence& large, const std::vector<double>& values, double unit) {
  const double usual = aggregate(values, Aggregate::median);
  const auto count = [&](double level) {
    return static_cast<std::size_t>(std::ranges::count(values, level));
  };
  if (unit == 0 || count(usual - unit) + count(usual) + count(usual + unit) < values.size()) return large;
  const Evidence steps = paired_shares_evidence(count(usual + unit), count(usual - unit), values.size());
  return weaker_of(large, {usual, [=](double x) { return steps.above((x - usual) / unit); },
                           [=](double x) { return steps.below((x - usual) / unit); }});
}

// The difference is the share of pairs that disagree, times the wins' lead among those. Each factor is drawn
// from the distribution behind its own exact bound, on the side that makes the product lower.
Evidence::PValue paired_shares_above(std::size_t wins, std::size_t losses, std::size_t pairs) {
  const double disagree = real(wins + losses);
  const double agree = real(pairs) - disagree;
  return [=, shares_won = beta_points(real(wins), real(losses + 1))](double x) {
    double p = 0;
    for (const auto& [won, weight] : shares_won) {
      const double lead = 2 * won - 1;
      p += weight * (lead > 0 ? beta_up_to(disagree, agree + 1, x / lead)
                              : 1 - beta_up_to(disagree + 1, agree, x / lead));
    }
    return p;
  };
}

// The same way: the first share at its lower bound, less the second at its upper.
Evidence::PValue two_shares_above(Count one, Count other) {
  return
      [one, others = beta_points(real(other.successes + 1), real(other.trials - other.successes))](double x) {
        double p = 0;
        for (const auto& [share, weight] : others) p += weight * binomial_tail(one, share + x);
        return p;
      };
}

Evidence::PValue median_above(std::vector<double> lows) {
  return [lows = std::move(lows)](double x) {
    const auto above = std::ranges::count_if(lows, [&](double low) { return low > x; });
    return binomial_tail({static_cast<std::size_t>(above), lows.size()}, 0.5);
  };
}

// The x at which a growing p-value passes the level.
double crossing_of(const Evidence::PValue& above) {
  constexpr double farthest = 1e30;
  constexpr double finest = 1e-11;  // Finer than any number that a report prints.
  double low = -1;
  double high = 1;
  while (above(low) > tail) {
    if ((low *= 16) < -farthest) return -endless;
  }
  while (above(high) <= tail) {
    if ((high *= 16) > farthest) return endless;
  }
  while (high - low > finest * std::max(1.0, std::abs(high))) {
    const double middle = (low + high) / 2;
    (above(middle) <= tail ? low : high) = middle;
  }
  // An exact test's ends are often whole numbers, which should print as such.
  const double whole = std::round(high);
  return std::abs(high - whole) <= 4 * finest * std::max(1.0, std::abs(high)) ? whole + 0.0 : high;
}

}  // namespace

double aggregate(std::vector<double> values, Aggregate how) {
  switch (how) {
    case Aggregate::mean: return mean_of(values);
    case Aggregate::sum:
    case Aggregate::ert: return std::accumulate(values.begin(), values.end(), 0.0);
    case Aggregate::percent: return 100 * mean_of(values);
    case Aggregate::min: return std::ranges::min(values);
    case Aggregate::max: return std::ranges::max(values);
    case Aggregate::deviation: return std::sqrt(variance_of(values));
    case Aggregate::median: break;
  }
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

Estimate interval_of(const Evidence& evidence) {
  return {evidence.value, crossing_of(evidence.above),
          0 - crossing_of([&](double x) { return evidence.below(-x); })};
}

Evidence evidence_of(const Fit& fit) {
  const auto beyond = [fit](double distance) {
    if (fit.variance == 0) return distance > 0 ? 0.0 : 1.0;
    const double squared = distance * distance / fit.variance;
    const double outer = beta_up_to(fit.freedom / 2, 0.5, fit.freedom / (fit.freedom + squared)) / 2;
    return distance > 0 ? outer : 1 - outer;
  };
  return {fit.value, [=](double x) { return beyond(fit.value - x); },
          [=](double x) { return beyond(x - fit.value); }};
}

Fit difference_of(const Fit& one, const Fit& other) {
  const double a = one.variance;
  const double b = other.variance;
  return {one.value - other.value, a + b,
          a + b == 0 ? 1 : (a + b) * (a + b) / (a * a / one.freedom + b * b / other.freedom)};
}

Evidence mean_evidence(const std::vector<double>& values, double unit) {
  if (values.size() <= most_for_exact) return allowing_for_unseen(sign_flips(values), values.size(), unit);
  const Evidence large = allowing_for_ties(evidence_of(fit_of_mean(values)), values);
  return allowing_for_unseen(allowing_for_few_levels(large, values, unit), values.size(), unit);
}

Evidence two_means_evidence(const std::vector<double>& one, const std::vector<double>& other, double unit) {
  const std::size_t smaller = std::min(one.size(), other.size());
  if (one.size() + other.size() <= most_for_exact)
    return allowing_for_unseen(exchanges(one, other), smaller, unit);
  if (smaller < least_for_spread) return {mean_of(one) - mean_of(other)};
  return allowing_for_unseen(evidence_of(difference_of(fit_of_mean(one), fit_of_mean(other))), smaller, unit);
}

Evidence share_evidence(Count count) {
  const Count failures{count.trials - count.successes, count.trials};
  return {real(count.successes) / real(count.trials), [=](double x) { return binomial_tail(count, x); },
          [=](double x) { return binomial_tail(failures, 1 - x); }};
}

Evidence paired_shares_evidence(std::size_t wins, std::size_t losses, std::size_t pairs) {
  const Evidence::PValue negated = paired_shares_above(losses, wins, pairs);
  return two_sided((real(wins) - real(losses)) / real(pairs), paired_shares_above(wins, losses, pairs),
                   negated);
}

Evidence two_shares_evidence(Count one, Count other) {
  return two_sided(share_evidence(one).value - share_evidence(other).value, two_shares_above(one, other),
                   two_shares_above(other, one));
}

Evidence median_evidence(std::vector<double> lows, std::vector<double> highs) {
  for (double& high : highs) high = -high;
  return two_sided(0, median_above(std::move(lows)), median_above(std::move(highs)));
}

Estimate band_of(const std::vector<double>& values, bool indicator) {
  const auto ones = static_cast<std::size_t>(std::ranges::count(values, 1.0));
  const auto zeros = static_cast<std::size_t>(std::ranges::count(values, 0.0));
  if (indicator && ones + zeros == values.size()) return interval_of(share_evidence({ones, values.size()}));
  if (values.size() < least_for_spread) return {mean_of(values), -endless, endless};
  return interval_of(evidence_of(fit_of_mean(values)));
}

double sign_test(std::size_t wins, std::size_t losses) {
  return std::min(1.0, 2 * binomial_tail({std::max(wins, losses), wins + losses}, 0.5));
}

std::vector<double> holm_adjusted(const std::vector<double>& p_values) {
  std::vector<double> sorted = p_values;
  std::ranges::sort(sorted);
  std::vector<double> adjusted;
  for (const double p : p_values) {
    double largest = 0;
    for (std::size_t i = 0; i < sorted.size() && sorted[i] <= p; ++i)
      largest = std::max(largest, real(sorted.size() - i) * sorted[i]);
    adjusted.push_back(std::min(1.0, largest));
  }
  return adjusted;
}

}  // namespace maxqcn
