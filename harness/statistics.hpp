// Summaries, and 95% confidence intervals.
#pragma once

#include <span>
#include <vector>

#include "harness/experiment.hpp"

namespace maxqcn {

/// There must be at least one value.
double aggregate(std::vector<double> values, Aggregate how);

/// Its ends are infinite when the sample is too small to say anything.
struct Estimate {
  double value = 0, low = 0, high = 0;
};

/// Student's t interval. Values that are all alike would give one of no width, so then the rule of three
/// applies: up to 3 in n unseen values may differ, by `unit`.
Estimate estimate_mean(std::span<const double> values, double unit = 1);

/// The Clopper-Pearson interval.
Estimate estimate_share(std::size_t successes, std::size_t trials);

/// Welch's interval for the difference between the means of independent samples.
Estimate estimate_difference(std::span<const double> one, std::span<const double> other);

/// The two-sided sign test's p-value.
double sign_test(std::size_t wins, std::size_t losses);

enum class Verdict { holds, does_not_hold, undecided };
std::string_view to_string(Verdict verdict);

/// Holds if the whole interval is within the claim's range, and does not if none of it is.
Verdict judge(const Estimate& estimate, const Claim& claim);

}  // namespace maxqcn
