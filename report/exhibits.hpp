// From observations to a report's tables, curves, verdicts and notes.
#pragma once

#include <map>

#include "harness/measures.hpp"
#include "report/report.hpp"

namespace maxqcn {

/// Groups in the order of their first member.
using Groups = std::vector<std::pair<std::vector<std::string>, Sample>>;
Groups grouped(const Sample& sample, const std::vector<std::string>& keys);

/// Fills the exhibit's table, and for a figure its series.
void tabulate(const Sample& sample, Exhibit& exhibit);
void tabulate_pairs(const Sample& sample, Exhibit& exhibit);
void trace_curves(const Sample& sample, Exhibit& exhibit);

Finding evaluate(const Claim& claim, const Observations::Selected& selected);

/// For each set of runs in the sample: how many networks, what budget, and how that maps to the paper's.
std::vector<std::string> scale_notes(const Sample& sample);
/// How many of the reference costs are proved, and how many only the best known.
std::string reference_note(const Sample& sample);
/// The least share of the paper's budget that any run had; 1 where the paper has no budget to compare with.
double budget_share(const Sample& sample);

/// By the labels of the row, and then the column's header.
using Published = std::map<std::vector<std::string>, std::map<std::string, std::string>>;
Published read_published(const Output& output);

/// Three or four significant digits, unless `digits` says how many decimals.
std::string format_number(double value, std::optional<int> digits = std::nullopt);

}  // namespace maxqcn
