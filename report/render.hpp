// The ways of showing a report. Users' text stays text in each, and each says what is missing.
#pragma once

#include <map>

#include "report/report.hpp"

namespace maxqcn {

/// A table as a person reads it, with its marks in the cells and its remarks as a last column of text.
struct ShownTable {
  Table table;
  bool has_remarks = false;
  std::vector<std::string> footnotes = {};  ///< The exhibit's caveats, and what the marks mean.

  bool is_text(std::size_t column) const {
    return column < table.labels || (has_remarks && column + 1 == table.header.size());
  }
  /// Ours, with the paper's in brackets.
  std::string text(const std::vector<Cell>& row, std::size_t column) const;
};
ShownTable shown_table(const Exhibit& exhibit);
/// The cell's text with its marks.
std::string marked_text(const Cell& cell);
/// What stands under a figure, and in it.
std::vector<std::string> figure_footnotes(const Exhibit& exhibit);

/// One row for each claim; and one for each group of each test of each claim.
Table claims_table(const Report& report);
Table tests_table(const Report& report);
/// The numbers of a figure's confidence bands.
Table bands_table(const Exhibit& exhibit);
std::vector<Finding> all_findings(const Report& report);

/// The SVG of each figure that was drawn, by file name.
using Drawings = std::map<std::string, std::string>;
std::string html_page(const Report& report, const Drawings& drawings);
std::string markdown_page(const Report& report, const Drawings& drawings);
std::string csv_table(const Table& table);
std::string latex_table(const Exhibit& exhibit);
/// A \newcommand for each row of a table of single numbers.
std::string latex_macros(const Exhibit& exhibit);

struct Drawing {
  std::string svg, pdf;  ///< Empty if it could not be made.
  std::string fault;     ///< Why not.
};
/// With gnuplot.
Drawing draw_figure(const Exhibit& exhibit);

/// A test's effect and interval, over the range that the claim needs and beside the published value, as SVG.
std::string effect_strip(const TestResult& result);
/// The strips of a section's claims, with their texts and verdicts, as one SVG file.
std::string effects_picture(const std::vector<Finding>& findings);
std::string_view verdict_colour(Verdict verdict);

inline constexpr std::string_view strip_legend =
    "Each plot shows our estimate (dot), its 95% interval (line), the paper's value where it gives one "
    "(orange diamond), and the range that the claim needs (green). Differences of shares are in percentage "
    "points, and a ratio is the geometric mean of each network's ratio. A claim about several groups has a "
    "line for each.";
inline constexpr std::string_view verdict_legend =
    "A claim holds if the runs place its effect in the range that it needs, and does not hold if they place"
    " it outside, at the 5% level after Holm's correction for its experiment's other claims. It depends on "
    "a reading, or on the implementation, if two tests of it come out differently. Otherwise it has too few"
    " runs, unless it was tested on as many networks as the paper's and at its budget: then it shows no "
    "difference, or is too close to call. A claim is judged on the networks whose runs are all done.";

}  // namespace maxqcn
