// Regression on one key, for claims that a measure rises or falls with it. Declared in statistics.hpp.
#include <algorithm>
#include <cmath>

#include "harness/statistics.hpp"

namespace maxqcn {
namespace {

// The errors below are large-sample ones. With fewer networks than this, they cover too seldom.
constexpr std::size_t least_for_slope = 10;

bool has_spread(std::span<const double> values) {
  return values.size() >= least_for_slope && std::ranges::min(values) < std::ranges::max(values);
}

std::vector<double> centred(std::span<const double> values) {
  std::vector<double> result(values.begin(), values.end());
  const double mean = aggregate(result, Aggregate::mean);
  for (double& value : result) value -= mean;
  return result;
}

}  // namespace

std::optional<Fit> line_slope(std::span<const double> x, std::span<const double> y) {
  constexpr double rounding = 1e-9;
  if (!has_spread(x) || !has_spread(y)) return std::nullopt;
  const std::vector<double> dx = centred(x);
  const std::vector<double> dy = centred(y);
  const auto n = static_cast<double>(x.size());
  double squares = 0;
  double products = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    squares += dx[i] * dx[i];
    products += dx[i] * dy[i];
  }
  Fit fit{products / squares, 0, n - 2};
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double leverage = 1 / n + dx[i] * dx[i] / squares;
    if (leverage > 1 - rounding) return std::nullopt;  // One network alone makes the slope.
    fit.variance += std::pow(dx[i] * (dy[i] - fit.value * dx[i]) / (1 - leverage) / squares, 2);
  }
  return fit;
}

// Newton's method. It takes under ten steps, unless some x parts the successes from the failures.
std::optional<Fit> odds_slope(std::span<const double> x, std::span<const double> y) {
  constexpr int most_steps = 25;
  constexpr double settled = 1e-10;
  if (!has_spread(x) || !has_spread(y)) return std::nullopt;
  const std::vector<double> dx = centred(x);
  double level = 0;
  double slope = 0;
  for (int step = 0; step < most_steps; ++step) {
    double level_score = 0;
    double slope_score = 0;
    double weights = 0;
    double moment = 0;
    double second_moment = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double chance = 1 / (1 + std::exp(-level - slope * dx[i]));
      const double weight = chance * (1 - chance);
      level_score += y[i] - chance;
      slope_score += (y[i] - chance) * dx[i];
      weights += weight;
      moment += weight * dx[i];
      second_moment += weight * dx[i] * dx[i];
    }
    const double determinant = weights * second_moment - moment * moment;
    const double change = (weights * slope_score - moment * level_score) / determinant;
    const double level_change = (second_moment * level_score - moment * slope_score) / determinant;
    level += level_change;
    slope += change;
    if (std::abs(change) + std::abs(level_change) < settled)
      return Fit{slope, weights / determinant, static_cast<double>(x.size() - 2)};
  }
  return std::nullopt;
}

}  // namespace maxqcn
