// The ways of showing a report. Users' text stays text in each.
#pragma once

#include <map>

#include "report/report.hpp"

namespace maxqcn {

/// `figures` has each figure's SVG, by file name.
std::string html_page(const Report& report, const std::map<std::string, std::string>& figures);
std::string markdown_page(const Report& report);
std::string csv_table(const Table& table);
std::string latex_table(const Exhibit& exhibit);

/// Writes NAME.svg and NAME.pdf with gnuplot, and returns the SVG. Throws UserError.
std::string draw_figure(const Exhibit& exhibit, const std::filesystem::path& folder);

/// "12 hold, 3 do not hold, 5 are undecided at this scale".
std::string verdict_counts(const Report& report);
/// Ours, with the paper's in brackets.
std::string cell_text(const Cell& cell);
bool has_published(const Table& table);

inline constexpr std::string_view published_legend = "The paper's numbers are in brackets.";
inline constexpr std::string_view verdict_legend =
    "Each verdict is computed from a 95% confidence interval over networks, paired where two variants share "
    "them. A claim holds if the whole interval lies in the range stated, does not hold if none of it does, "
    "and is otherwise undecided. A claim that depends on the full budget is undecided below it. The "
    "authors' networks are not public, so ours are new draws from the same models.";

}  // namespace maxqcn
