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

// What a test has settled. It is open if the paper's full scale does not decide it.
enum class Standing { borne_out, refuted, open, unsettled };

Standing standing_of(const TestResult& result) {
  switch (result.verdict) {
    case Verdict::holds: return Standing::borne_out;
    case Verdict::does_not_hold: return Standing::refuted;
    case Verdict::no_difference:
    case Verdict::too_close: return Standing::open;
    default: return Standing::unsettled;
  }
}

Verdict verdict_of(const Finding& finding) {
  const TestResult& main = finding.results.front();
  if (standing_of(main) == Standing::unsettled) return main.verdict;
  bool awaited = false;
  for (const Test::Role role : {Test::Role::reading, Test::Role::implementation}) {
    for (const TestResult& other : finding.results) {
      if (other.test.role != role) continue;
      if (standing_of(other) == Standing::unsettled) {
        // A reading that was planned small, and is done, must not hide an open result at full scale for good.
        awaited = awaited || other.complete < other.planned || standing_of(main) == Standing::refuted;
      } else if (standing_of(other) != standing_of(main)) {
        return role == Test::Role::reading ? Verdict::depends_on_reading : Verdict::depends_on_implementation;
      }
    }
  }
  // A claim is not given up while more runs of another reading might bear it out.
  return awaited && main.verdict != Verdict::holds ? Verdict::too_few_runs : main.verdict;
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
