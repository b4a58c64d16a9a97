// Findings in plain sentences. Nothing here is written ahead of the runs: each word follows from a verdict.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>

#include "harness/measures.hpp"
#include "qcn/text.hpp"
#include "report/findings.hpp"
#include "report/samples.hpp"

namespace maxqcn {
namespace {

struct VerdictWords {
  Verdict verdict;
  const char *name, *broad;
  const char *for_one, *for_many;  // After a count.
  const char* heading;             // Before a list of such claims.
};

constexpr std::array<VerdictWords, 8> verdict_words{{
    {Verdict::holds, "holds", "holds", "holds", "hold", "What reproduces"},
    {Verdict::does_not_hold, "does not hold", "does not hold", "does not hold", "do not hold",
     "What does not"},
    {Verdict::depends_on_reading, "depends on a reading", "depends", "depends on a reading",
     "depend on a reading", "What depends on how the paper is read"},
    {Verdict::depends_on_implementation, "depends on the implementation", "depends",
     "depends on the implementation", "depend on the implementation", "What depends on the implementation"},
    {Verdict::no_difference, "no difference at full scale", "undecided", "shows no difference at full scale",
     "show no difference at full scale", "Not seen, although tested at the paper's scale"},
    {Verdict::too_close, "too close to call at full scale", "undecided", "is too close to call at full scale",
     "are too close to call at full scale", "Too close to call"},
    {Verdict::too_few_runs, "too few runs", "undecided", "has too few runs", "have too few runs",
     "Not borne out so far, with another reading still to be decided"},
    {Verdict::refused, "refused", "refused", "is refused", "are refused", "Cannot be tested as written"},
}};

const VerdictWords& words_for(Verdict verdict) {
  return *std::ranges::find(verdict_words, verdict, &VerdictWords::verdict);
}

std::string in_a_list(std::vector<std::string> items) {
  if (items.size() < 2) return join(items, "");
  const std::string last = items.back();
  items.pop_back();
  return join(items, ", ") + " and " + last;
}

std::string capitalised(std::string text) {
  if (!text.empty()) text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
  return text;
}

std::string amount(const TestResult& result, double value) {
  if (!result.is_share) return format_number(value);
  return format_number(value, 1) + (result.test.against || !result.test.slope.empty() ? "" : "%");
}

std::string interval_text(const TestResult& result, const Estimate& estimate) {
  const bool has_low = std::isfinite(estimate.low) && !(result.test.ratio && estimate.low == 0);
  if (!has_low && !std::isfinite(estimate.high)) return "too few networks for an interval";
  if (!has_low) return "95% interval up to " + amount(result, estimate.high);
  if (!std::isfinite(estimate.high)) return "95% interval from " + amount(result, estimate.low) + " up";
  return "95% interval " + amount(result, estimate.low) + " to " + amount(result, estimate.high);
}

std::string effect_text(const TestResult& result, double value) {
  const Test& test = result.test;
  const std::string size = amount(result, value) + (result.is_share ? " percentage points" : "");
  const std::string median = result.is_median ? "median " : "";
  if (test.slope.empty())
    return fmt::format("a {}{} of {}", median, test.ratio ? "ratio" : "difference", size);
  if (test.against && test.ratio)
    return fmt::format("each unit of {} multiplies their ratio by {}", test.slope, size);
  if (test.against) return fmt::format("each unit of {} adds {} to their difference", test.slope, size);
  return fmt::format("each unit of {} {} {}", test.slope, test.ratio ? "multiplies it by" : "adds", size);
}

std::string range_text(const TestResult& result, const Range& range) {
  if (range.least == range.most) return amount(result, range.least);
  if (std::isinf(range.most)) return amount(result, range.least) + " or more";
  if (std::isinf(range.least)) return amount(result, range.most) + " or less";
  return amount(result, range.least) + " to " + amount(result, range.most);
}

constexpr std::size_t most_named = 6;  // Groups in one sentence.

// "a, b and c", or only their number where the list would be long.
std::string some_groups(const TestResult& result, bool (GroupResult::*is)() const) {
  std::vector<std::string> labels;
  for (const GroupResult& group : result.groups) {
    if ((group.*is)()) labels.push_back(group.label);
  }
  const bool named = !labels.empty() && labels.size() <= most_named && labels.size() < result.groups.size();
  return std::to_string(labels.size()) + (named ? " (" + in_a_list(labels) + ")" : "");
}

std::string groups_text(const TestResult& result) {
  const Test& test = result.test;
  return fmt::format("of {} by {}, it holds in {} and fails in {}; the claim needs {}",
                     count_of(result.groups.size(), "group"), in_a_list(test.each),
                     some_groups(result, &GroupResult::holds), some_groups(result, &GroupResult::fails),
                     test.at_least ? "at least " + std::to_string(*test.at_least) : "all");
}

std::string effects_noun(const TestResult& result) {
  const Test& test = result.test;
  if (test.ratio) return "ratios";
  if (!test.against && test.slope.empty()) return "values";
  return (test.slope.empty() ? "differences" : "slopes") +
         std::string(result.is_share ? ", in percentage points," : "");
}

// Each group's effect beside the paper's, or only the least and the greatest where there are many.
std::string estimates_text(const TestResult& result) {
  std::vector<const GroupResult*> groups;
  for (const GroupResult& group : result.groups) {
    if (group.estimate) groups.push_back(&group);
  }
  if (groups.empty()) return "";
  const bool are_many = groups.size() > most_named;
  if (are_many) {
    const auto [least, most] =
        std::ranges::minmax(groups, {}, [](const GroupResult* group) { return group->estimate->value; });
    groups = {least, most};
  }
  std::vector<std::string> parts;
  for (const GroupResult* group : groups) {
    parts.push_back(amount(result, group->estimate->value) +
                    (result.groups_are_rivals ? " against " : " for ") + group->label);
    if (group->paper_value) parts.back() += " (published " + amount(result, *group->paper_value) + ")";
  }
  return fmt::format(" The {} {}.", effects_noun(result),
                     are_many ? "run from " + join(parts, " to ") : "are " + in_a_list(parts));
}

constexpr const char* never_holds = "no test bears it out";

// Its tests differ only in whether they refute it or leave it open, where "depends" suggests that one holds.
bool depends_but_never_holds(const Finding& finding) {
  const auto bears_out = [](const TestResult& result) {
    return result.test.role != Test::Role::earlier && result.verdict == Verdict::holds;
  };
  const bool depends =
      finding.verdict == Verdict::depends_on_reading || finding.verdict == Verdict::depends_on_implementation;
  return depends && std::ranges::none_of(finding.results, bears_out);
}

// The main test has gone against it, and only another reading could still bear it out.
bool awaits_reading(const Finding& finding) {
  return finding.verdict == Verdict::too_few_runs && finding.results.front().verdict != finding.verdict;
}

// Claims may share a gist. It stands for them only where they share their verdict too. Of those with too few
// runs, only the ones that await a reading have anything to tell.
std::vector<std::string> gists_of(const std::vector<Finding>& findings, Verdict verdict) {
  const auto is_listed = [&](const Finding& finding) {
    return finding.verdict == verdict && (verdict != Verdict::too_few_runs || awaits_reading(finding));
  };
  std::vector<std::string> gists;
  for (const Finding& finding : findings) {
    if (!is_listed(finding)) continue;
    const auto differs = [&](const Finding& other) {
      return other.claim.gist == finding.claim.gist && !is_listed(other);
    };
    const std::string& gist =
        std::ranges::any_of(findings, differs) ? finding.claim.text : finding.claim.gist;
    add_once(gists, depends_but_never_holds(finding) ? fmt::format("{} ({})", gist, never_holds) : gist);
  }
  return gists;
}

// No network has all its runs, and yet there is an estimate to show.
bool has_only_some_groups(const TestResult& result) {
  return result.complete == 0 && std::ranges::any_of(result.groups, [](const GroupResult& group) {
           return group.estimate.has_value();
         });
}

}  // namespace

std::string format_number(double value, std::optional<int> digits) {
  if (std::isinf(value)) return value > 0 ? "inf" : "-inf";
  const double size = std::abs(value);
  if (!digits && value == std::round(value)) digits = 0;
  if (!digits)
    digits = size >= 1000  ? 0
             : size >= 100 ? 1
             : size >= 1   ? 2
                           : std::min(9, 2 - static_cast<int>(std::floor(std::log10(size))));
  return fmt::format("{:.{}f}", value + 0.0, *digits);
}

std::string_view to_string(Verdict verdict) { return words_for(verdict).name; }
std::string_view broad_word(Verdict verdict) { return words_for(verdict).broad; }

std::string group_text(const TestResult& result, const GroupResult& group) {
  if (!group.estimate) return group.sides.empty() ? "not yet run" : group.sides + ", which gives no estimate";
  const Test& test = result.test;
  std::string text = group.sides;
  if (test.against || !test.slope.empty()) text += ", " + effect_text(result, group.estimate->value);
  if (!test.exact) text += " (" + interval_text(result, *group.estimate) + ")";
  return group.range.strict ? text : text + "; the claim allows " + range_text(result, group.range);
}

std::string result_text(const TestResult& result) {
  if (!result.refusal.empty()) return "Refused: " + result.refusal + ".";
  if (result.groups.empty()) return "No run matches under this profile.";
  if (std::ranges::all_of(result.groups, &std::string::empty, &GroupResult::sides)) return "Not yet run.";
  const Test& test = result.test;
  std::string text = capitalised(traits_of(test.measure.name).words) +
                     (test.measure.without_encoding ? ", without encoding" : "");
  if (test.combine != Aggregate::mean)
    text += test.combine == Aggregate::min ? ", taking each network's lowest run"
                                           : ", taking each network's highest run";
  text += ": " + (test.each.empty() ? group_text(result, result.groups.front()) : groups_text(result)) + ".";
  if (std::min(result.p_holds, result.p_fails) <= significance && result.adjusted_p > significance)
    text += fmt::format(" Corrected for the experiment's other claims, that is not enough (p = {:.2g}).",
                        result.adjusted_p);
  if (!test.at_least && result.p_fails > significance &&
      std::ranges::any_of(result.groups, &GroupResult::fails))
    text += " Corrected for the number of groups, that failure could be chance.";
  return test.each.empty() ? text : text + estimates_text(result);
}

std::string scale_text(const TestResult& result) {
  std::vector<std::string> parts{
      result.complete == result.planned
          ? count_of(result.planned, "network")
          : fmt::format("{} of {} planned networks", result.complete, result.planned)};
  if (has_only_some_groups(result)) parts.emplace_back("though some groups have runs");
  if (result.test.same_cost && result.groups.size() == 1)
    parts.push_back(fmt::format("of which {} end at one cost", result.groups.front().networks));
  if (result.test.paper_networks && result.planned < *result.test.paper_networks)
    parts.push_back(fmt::format("where the paper has {}", *result.test.paper_networks));
  parts.insert(parts.end(), result.remarks.begin(), result.remarks.end());
  return join(parts, ", ");
}

std::string test_title(const TestResult& result) {
  const std::string& name = result.test.name;
  switch (result.test.role) {
    case Test::Role::main: return name.empty() ? "The main test" : "The main test: " + name;
    case Test::Role::reading: return "Another reading: " + name;
    case Test::Role::implementation: return "Allowing for the implementation: " + name;
    case Test::Role::earlier: break;
  }
  return "An earlier test, replaced after its result was seen: " + name;
}

std::string verdict_counts(const std::vector<Finding>& findings) {
  std::vector<std::string> counts;
  for (const VerdictWords& words : verdict_words) {
    const auto count = std::ranges::count(findings, words.verdict, &Finding::verdict);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, count == 1 ? words.for_one : words.for_many));
  }
  return fmt::format("Of {}, {}.", count_of(findings.size(), "claim"), in_a_list(counts));
}

std::string overview(const std::vector<Finding>& findings, Markup heading, Markup text) {
  std::string paragraph = verdict_counts(findings);
  bool any_holds = false;
  for (const VerdictWords& words : verdict_words) {
    const std::vector<std::string> gists = gists_of(findings, words.verdict);
    if (gists.empty()) continue;
    const bool alone = words.verdict == Verdict::does_not_hold && !any_holds;
    paragraph += " " + heading(fmt::format("{}{}:", words.heading, alone ? " reproduce" : "")) + " " +
                 text(join(gists, "; ")) + ".";
    any_holds = any_holds || words.verdict == Verdict::holds;
  }
  return paragraph;
}

std::string progress_text(const TestResult& result) {
  if (has_only_some_groups(result)) return "in some groups";
  return result.complete < result.planned ? fmt::format("{} of {} networks", result.complete, result.planned)
                                          : "";
}

std::string progress_text(const Finding& finding) {
  if (depends_but_never_holds(finding)) return never_holds;
  return awaits_reading(finding) ? "of another reading" : progress_text(finding.results.front());
}

}  // namespace maxqcn
