// From p-values to verdicts: the correction for testing many claims, and what it means when readings differ.
#include <algorithm>

#include "report/findings.hpp"

namespace maxqcn {
namespace {

double deciding_p(const TestResult& result) { return std::min(result.p_holds, result.p_fails); }

Verdict verdict_of(const TestResult& result) {
  if (!result.refusal.empty()) return Verdict::refused;
  if (result.adjusted_p <= significance)
    return result.p_holds < result.p_fails ? Verdict::holds : Verdict::does_not_hold;
  if (!result.full_scale) return Verdict::too_few_runs;
  const auto leans = [](const GroupResult& group) { return group.holds() || group.fails(); };
  return result.test.range.strict && std::ranges::none_of(result.groups, leans) ? Verdict::no_difference
                                                                                : Verdict::too_close;
}

// The runs are in, and do not bear the claim out.
bool denies(Verdict verdict) {
  return verdict == Verdict::does_not_hold || verdict == Verdict::no_difference ||
         verdict == Verdict::too_close;
}

Verdict verdict_of(const Finding& finding) {
  const Verdict main = finding.results.front().verdict;
  const auto any = [&](Test::Role role, auto condition) {
    return std::ranges::any_of(finding.results, [&](const TestResult& other) {
      return other.test.role == role && condition(other);
    });
  };
  const auto disagrees = [&](const TestResult& other) {
    return main == Verdict::holds ? denies(other.verdict) : denies(main) && other.verdict == Verdict::holds;
  };
  if (any(Test::Role::reading, disagrees)) return Verdict::depends_on_reading;
  if (any(Test::Role::implementation, disagrees)) return Verdict::depends_on_implementation;
  // A claim is not called false, or said to make no difference, while a reading that might bear it out is
  // still being run.
  const auto awaited = [](const TestResult& other) {
    return other.verdict == Verdict::too_few_runs && other.complete < other.planned;
  };
  if (denies(main) && (any(Test::Role::reading, awaited) || any(Test::Role::implementation, awaited)))
    return Verdict::too_few_runs;
  return main;
}

}  // namespace

// The family is every claim's main test, run or not, so that recording more never makes the bar higher.
// Another reading is corrected as if it stood in its claim's place. An exact test needs no correction, and an
// earlier one is shown as it was made, without any.
void decide(std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    std::vector<double> family;
    for (const Finding& other : findings) {
      const TestResult& main = other.results.front();
      if (&other != &finding && !main.test.exact) family.push_back(deciding_p(main));
    }
    family.push_back(1);
    for (TestResult& result : finding.results) {
      family.back() = deciding_p(result);
      result.adjusted_p =
          result.test.role == Test::Role::earlier ? family.back() : holm_adjusted(family).back();
      result.verdict = verdict_of(result);
    }
    finding.verdict = verdict_of(finding);
  }
}

}  // namespace maxqcn
