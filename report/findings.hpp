// What the runs say of a claim, from one group's interval up to the verdict.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/statistics.hpp"

namespace maxqcn {

/// In the order in which a report lists them.
enum class Verdict {
  holds,
  does_not_hold,
  depends_on_reading,
  depends_on_implementation,
  no_difference,  ///< At the paper's full scale, neither side is ahead.
  too_close,      ///< At the paper's full scale, the evidence leans one way but does not settle it.
  too_few_runs,
  refused,  ///< The test makes no sense on these runs, as a ratio of zeros does not.
};

/// Two-sided, to go with 95% intervals.
inline constexpr double significance = 0.05;

/// One group of a test's `each`, or the whole of a test that has none. Shares are in percent.
struct GroupResult {
  std::string label;
  std::size_t networks = 0;
  std::optional<Estimate> estimate = {};
  std::string sides = {};  ///< "12.5 against 14.1".
  Range range = {};
  std::optional<double> paper_value = {};
  double p_holds = 1, p_fails = 1;

  bool holds() const { return p_holds <= significance; }
  bool fails() const { return p_fails <= significance; }
};

struct TestResult {
  Test test;
  std::vector<GroupResult> groups = {};
  double p_holds = 1, p_fails = 1;  ///< Over its groups.
  double adjusted_p = 1;            ///< The lesser of them, corrected for the experiment's other claims.
  Verdict verdict = Verdict::too_few_runs;

  std::size_t planned = 0, complete = 0;  ///< Networks.
  bool full_scale = false;
  bool is_share = false, is_median = false;
  bool groups_are_rivals =
      false;  ///< The first side is the same in every group, as A is in "A beats each B".
  std::string refusal = {};
  std::vector<std::string> remarks = {};  ///< What is missing, cut off or left out.
};

struct Finding {
  Claim claim;
  std::vector<TestResult> results;  ///< One for each of the claim's tests.
  Verdict verdict = Verdict::too_few_runs;
};

/// Gives each test its verdict, with Holm's correction over the findings, and then each finding its own.
void decide(std::vector<Finding>& findings);

std::string_view to_string(Verdict verdict);
/// "holds", "does not hold", "depends", "undecided" or "refused".
std::string_view broad_word(Verdict verdict);

/// A test's numbers, as a sentence.
std::string result_text(const TestResult& result);
std::string group_text(const TestResult& result, const GroupResult& group);
/// On how many networks, and what is missing.
std::string scale_text(const TestResult& result);
/// Which reading it is, for a list of a claim's tests.
std::string test_title(const TestResult& result);
/// "Of 14 claims, 6 hold, 2 do not hold and 6 have too few runs."
std::string verdict_counts(const std::vector<Finding>& findings);
/// What reproduces and what does not, as a paragraph. `heading` and `text` put its parts in the page's
/// markup.
using Markup = std::string (*)(std::string_view);
std::string overview(const std::vector<Finding>& findings, Markup heading, Markup text);
/// A few words to go under a verdict, such as "7 of 70 networks". Empty if nothing is still to come.
std::string progress_text(const TestResult& result);
std::string progress_text(const Finding& finding);

/// Three or four significant digits, unless `digits` says how many decimals.
std::string format_number(double value, std::optional<int> digits = std::nullopt);

}  // namespace maxqcn
