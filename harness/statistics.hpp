// Summaries, tests and 95% confidence intervals. docs/reports.md says which is used when.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "harness/outputs.hpp"

namespace maxqcn {

/// There must be at least one value. `ert` gives the sum, which the caller divides by the successes.
double aggregate(std::vector<double> values, Aggregate how);

/// What a sample says of a true value, as two one-sided tests of every x. Intervals and verdicts are both
/// read from these, so they cannot disagree. By default it says nothing.
struct Evidence {
  using PValue = std::function<double(double x)>;
  double value = 0;
  PValue above = [](double) { return 1.0; };  ///< Small if the truth is evidently above x. Grows with x.
  PValue below = [](double) { return 1.0; };  ///< Small if it is evidently below x. Falls with x.
};

/// An end is infinite where the sample is too small to bound it.
struct Estimate {
  double value = 0, low = 0, high = 0;
};
Estimate interval_of(const Evidence& evidence);

/// Of a mean: the exact sign-flip test for a small sample, and Student's for a large one. `unit` is the least
/// step between two values, or 0; networks that were not drawn may differ from those seen by that much.
Evidence mean_evidence(const std::vector<double>& values, double unit);
/// Of a difference of means: the exact permutation test for small samples, and Welch's for large ones.
Evidence two_means_evidence(const std::vector<double>& one, const std::vector<double>& other, double unit);

struct Count {
  std::size_t successes = 0, trials = 0;
};
/// Of a share: the binomial test, whose interval is Clopper and Pearson's.
Evidence share_evidence(Count count);
/// Of a difference of shares on the same networks. At 0 it is McNemar's exact test.
Evidence paired_shares_evidence(std::size_t wins, std::size_t losses, std::size_t pairs);
/// Of a difference of shares on different networks. At 0 it is Fisher's exact test.
Evidence two_shares_evidence(Count one, Count other);

/// Of a median, where each value is known only to lie between two ends: the sign test, in which a value
/// counts only if all of its range is on one side. The estimate is left for the caller.
Evidence median_evidence(std::vector<double> lows, std::vector<double> highs);

/// An estimate whose error follows Student's distribution.
struct Fit {
  double value = 0, variance = 0, freedom = 0;
};
Evidence evidence_of(const Fit& fit);
/// Of independent fits, with Welch's degrees of freedom.
Fit difference_of(const Fit& one, const Fit& other);
/// Least squares, with an error (HC3) that allows the spread to vary with x. Nothing if there is no spread.
std::optional<Fit> line_slope(std::span<const double> x, std::span<const double> y);
/// Logistic regression of shares: the change in their log odds. Nothing if it has no finite answer.
std::optional<Fit> odds_slope(std::span<const double> x, std::span<const double> y);

/// One point of a curve's band: Clopper and Pearson's for yes-or-no values, and otherwise Student's.
Estimate band_of(const std::vector<double>& values, bool indicator);

/// The two-sided sign test's p-value.
double sign_test(std::size_t wins, std::size_t losses);
/// Holm's adjusted p-values, in the same order.
std::vector<double> holm_adjusted(const std::vector<double>& p_values);

}  // namespace maxqcn
