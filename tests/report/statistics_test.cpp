// The tests and intervals, against SciPy 1.x and statsmodels, and against draws whose truth is known.
#include "harness/statistics.hpp"

#include <boost/random/exponential_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <cmath>
#include <numeric>

#include "tests/support/catch.hpp"

namespace maxqcn {
namespace {

std::vector<double> counting_to(std::size_t last) {
  std::vector<double> values(last);
  std::iota(values.begin(), values.end(), 1);
  return values;
}

void require_interval(const Evidence& evidence, double low, double high) {
  const Estimate estimate = interval_of(evidence);
  REQUIRE(estimate.low == Approx(low).margin(1e-6));
  REQUIRE(estimate.high == Approx(high).margin(1e-6));
}

TEST_CASE("Intervals and p-values are SciPy's", "[report]") {
  std::vector<double> squares = counting_to(10);
  for (double& value : squares) value *= value;
  require_interval(mean_evidence(counting_to(20), 1), 7.731189, 13.268811);                  // ttest_1samp
  require_interval(two_means_evidence(counting_to(20), squares, 1), -52.519572, -3.480428);  // ttest_ind
  require_interval(share_evidence({0, 10}), 0, 0.308497);                                    // binomtest
  require_interval(share_evidence({5, 10}), 0.187086, 0.812914);
  require_interval(median_evidence(counting_to(20), counting_to(20)), 6, 15);       // quantile_test
  REQUIRE(mean_evidence({3, -1, 4, 1, 5, 9, 2, -6}, 0).above(0) == Approx(0.125));  // permutation_test
  REQUIRE(two_means_evidence({5, 7, 8, 12}, {1, 2, 6, 3, 7}, 0).above(0) == Approx(0.0476190));
  REQUIRE(two_shares_evidence({12, 20}, {5, 25}).above(0) ==
          Approx(0.00704157).margin(1e-6));  // fisher_exact
  REQUIRE(paired_shares_evidence(9, 2, 67).above(0) == Approx(67.0 / 2048));
  REQUIRE(sign_test(1, 9) == Approx(22.0 / 1024));
  REQUIRE(aggregate({4, 1, 3, 2}, Aggregate::median) == 2.5);
  REQUIRE(aggregate(counting_to(5), Aggregate::deviation) == Approx(std::sqrt(2.5)));
  REQUIRE(holm_adjusted({0.03125, 0.5, 0.015625, 0.046875}) == std::vector{0.09375, 0.5, 0.0625, 0.09375});
}

TEST_CASE("Slopes are statsmodels'", "[report]") {
  const std::vector<double> x = counting_to(12);
  require_interval(
      evidence_of(line_slope(x, std::vector<double>{2, 1, 4, 3, 7, 5, 6, 10, 8, 13, 9, 15}).value()),
      0.655796, 1.533015);
  const Fit odds = odds_slope(x, std::vector<double>{0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1}).value();
  REQUIRE(odds.value == Approx(0.592560));
  REQUIRE(std::sqrt(odds.variance) == Approx(0.316477));
  REQUIRE(!odds_slope(x, std::vector<double>{0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1}));
}

TEST_CASE("A few identical wins prove nothing", "[report]") {
  REQUIRE(mean_evidence(std::vector<double>(4, 5), 1).above(0) == 1.0 / 16);
  REQUIRE(std::isinf(interval_of(mean_evidence(std::vector<double>(5, 5), 1)).low));
  std::vector<double> among_ties(100);
  std::fill_n(among_ties.begin(), 4, 7);
  REQUIRE(mean_evidence(among_ties, 0).above(0) == 1.0 / 16);
  REQUIRE(interval_of(paired_shares_evidence(5, 0, 28)).low < 0);
  require_interval(mean_evidence(std::vector<double>(10, 0), 1), -0.308497, 0.308497);
}

class Simulation {
 public:
  template <class Distribution>
  std::vector<double> draws(std::size_t count, Distribution distribution) {
    std::vector<double> values(count);
    for (double& value : values) value = distribution(engine_);
    return values;
  }
  std::vector<double> normal(std::size_t count, double mean, double spread) {
    return draws(count, boost::random::normal_distribution<>(mean, spread));
  }
  std::size_t successes(std::size_t trials, double chance) {
    std::size_t count = 0;
    while (trials-- > 0) count += boost::random::uniform_01<>()(engine_) < chance ? 1 : 0;
    return count;
  }

 private:
  boost::random::mt19937_64 engine_{1};
};

// The share of samples whose interval has the truth.
double coverage(double truth, const std::function<Evidence()>& sample) {
  constexpr int samples = 500;  // The share's standard error is then 1%.
  int covered = 0;
  for (int i = 0; i < samples; ++i) {
    const Evidence evidence = sample();
    covered += std::min(evidence.above(truth), evidence.below(truth)) > 0.025 ? 1 : 0;
  }
  return static_cast<double>(covered) / samples;
}

TEST_CASE("A 95% interval has the truth 95% of the time", "[report]") {
  Simulation random;
  const auto about_right = Approx(0.95).margin(0.03);
  REQUIRE(coverage(1, [&] { return mean_evidence(random.normal(8, 1, 1), 0); }) == about_right);
  REQUIRE(coverage(1, [&] { return mean_evidence(random.normal(40, 1, 1), 0); }) == about_right);
  REQUIRE(coverage(1, [&] {
            const std::vector<double> one = random.normal(5, 1, 1);
            return two_means_evidence(one, random.normal(6, 0, 1), 0);
          }) == about_right);
  REQUIRE(coverage(1, [&] {
            const std::vector<double> one = random.normal(12, 1, 3);
            return two_means_evidence(one, random.normal(30, 0, 1), 0);
          }) == about_right);
  const std::vector<double> x = counting_to(30);
  REQUIRE(coverage(1, [&] {
            std::vector<double> y = random.normal(x.size(), 1, 1);
            for (std::size_t i = 0; i < x.size(); ++i) y[i] *= x[i];  // The spread grows with x.
            return evidence_of(line_slope(x, y).value());
          }) == about_right);
}

TEST_CASE("On counts and on cut-off times it errs only on the safe side", "[report]") {
  Simulation random;
  constexpr double enough = 0.93;
  REQUIRE(coverage(0.1, [&] {
            return mean_evidence(random.draws(70, boost::random::poisson_distribution<>(0.1)), 1);
          }) > enough);
  REQUIRE(coverage(0.3, [&] { return share_evidence({random.successes(20, 0.3), 20}); }) > enough);
  REQUIRE(coverage(0.15, [&] {
            const std::size_t disagree = random.successes(28, 0.25);
            const std::size_t wins = random.successes(disagree, 0.8);
            return paired_shares_evidence(wins, disagree - wins, 28);
          }) > enough);
  REQUIRE(coverage(std::log(2), [&] {
            constexpr double limit = 0.8;
            std::vector<double> lows = random.draws(30, boost::random::exponential_distribution<>());
            std::vector<double> highs = lows;
            for (double& low : lows) low = std::min(low, limit);
            for (double& high : highs) high = high > limit ? HUGE_VAL : high;
            return median_evidence(lows, highs);
          }) > enough);
}

}  // namespace
}  // namespace maxqcn
