// The distributions are Boost.Math's; this file chooses among them.
#include "harness/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>
#include <numeric>

namespace maxqcn {
namespace {

constexpr double tail = 0.025;  // On each side of a 95% interval.
constexpr double endless = std::numeric_limits<double>::infinity();

double size_of(std::span<const double> values) { return static_cast<double>(values.size()); }

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / size_of(values);
}

double variance_of(std::span<const double> values) {
  if (std::ranges::min(values) == std::ranges::max(values)) return 0;
  const double mean = mean_of(values);
  double sum = 0;
  for (const double value : values) sum += (value - mean) * (value - mean);
  return sum / (size_of(values) - 1);
}

Estimate around(double value, double margin) { return {value, value - margin, value + margin}; }

double t_margin(double variance_of_mean, double freedom) {
  return boost::math::quantile(boost::math::students_t(freedom), 1 - tail) * std::sqrt(variance_of_mean);
}

}  // namespace

double aggregate(std::vector<double> values, Aggregate how) {
  switch (how) {
    case Aggregate::mean: return mean_of(values);
    case Aggregate::sum: return std::accumulate(values.begin(), values.end(), 0.0);
    case Aggregate::percent: return 100 * mean_of(values);
    case Aggregate::min: return std::ranges::min(values);
    case Aggregate::max: return std::ranges::max(values);
    case Aggregate::deviation: return std::sqrt(variance_of(values));
    case Aggregate::median: break;
  }
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

Estimate estimate_mean(std::span<const double> values, double unit) {
  const double n = size_of(values);
  if (values.size() < 3) return around(mean_of(values), endless);
  const double variance = variance_of(values);
  return around(mean_of(values), variance == 0 ? 3 * unit / n : t_margin(variance / n, n - 1));
}

Estimate estimate_share(std::size_t successes, std::size_t trials) {
  const auto k = static_cast<double>(successes);
  const auto n = static_cast<double>(trials);
  return {k / n, boost::math::binomial::find_lower_bound_on_p(n, k, tail),
          boost::math::binomial::find_upper_bound_on_p(n, k, tail)};
}

Estimate estimate_difference(std::span<const double> one, std::span<const double> other) {
  const double difference = mean_of(one) - mean_of(other);
  if (one.size() < 3 || other.size() < 3) return around(difference, endless);
  const double a = variance_of(one) / size_of(one);
  const double b = variance_of(other) / size_of(other);
  if (a + b == 0) return around(difference, 3 / std::min(size_of(one), size_of(other)));
  const double freedom = (a + b) * (a + b) / (a * a / (size_of(one) - 1) + b * b / (size_of(other) - 1));
  return around(difference, t_margin(a + b, freedom));
}

double sign_test(std::size_t wins, std::size_t losses) {
  if (wins == losses) return 1;
  const boost::math::binomial fair(static_cast<double>(wins + losses), 0.5);
  return std::min(1.0, 2 * boost::math::cdf(fair, static_cast<double>(std::min(wins, losses))));
}

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::holds           ? "holds"
         : verdict == Verdict::does_not_hold ? "does not hold"
                                             : "undecided at this scale";
}

Verdict judge(const Estimate& estimate, const Claim& claim) {
  const auto below = [&](double a, double b) { return claim.strict ? a < b : a <= b; };
  if (below(claim.least, estimate.low) && below(estimate.high, claim.most)) return Verdict::holds;
  if (!below(claim.least, estimate.high) || !below(estimate.low, claim.most)) return Verdict::does_not_hold;
  return Verdict::undecided;
}

}  // namespace maxqcn
