// What every rendering shares, so that none can leave out a mark or a caveat that another has.
#include <fmt/core.h>

#include <algorithm>

#include "qcn/text.hpp"
#include "report/render.hpp"
#include "report/samples.hpp"

namespace maxqcn {
namespace {

template <class Condition>
bool any_cell(const Table& table, Condition condition) {
  return std::ranges::any_of(
      table.rows, [&](const std::vector<Cell>& row) { return std::ranges::any_of(row, condition); });
}

// As the first version of claims.csv words them, for the scripts that read it.
std::string_view column_word(Verdict verdict) {
  if (verdict == Verdict::too_few_runs) return "undecided at this scale";
  return broad_word(verdict) == "undecided" ? "undecided at full scale" : broad_word(verdict);
}

}  // namespace

std::string marked_text(const Cell& cell) {
  return (cell.share.empty() ? cell.text : cell.share) + (cell.unanswered ? "*" : "") +
         (cell.lacking ? "\u2020" : "") + (cell.cut_off ? "\u2021" : "");
}

std::string ShownTable::text(const std::vector<Cell>& row, std::size_t column) const {
  const Cell& cell = row[column];
  if (is_text(column)) return cell.text;
  return (cell.text.empty() ? "-" : cell.text) + (cell.published.empty() ? "" : " (" + cell.published + ")");
}

ShownTable shown_table(const Exhibit& exhibit) {
  constexpr std::size_t least_rows_for_footnote = 4;  // A remark on every one of so many rows is said once.
  ShownTable shown{exhibit.table, exhibit.table.has_remarks(), exhibit.caveats};
  Table& table = shown.table;
  const auto explain = [&](auto condition, const char* footnote) {
    if (any_cell(table, condition)) shown.footnotes.emplace_back(footnote);
  };
  explain([](const Cell& cell) { return !cell.published.empty(); }, "The paper's numbers are in brackets.");
  explain(
      [](const Cell& cell) { return !cell.share.empty(); },
      "Where we have not as many networks as the paper, its counts and ours are both given as percentages.");
  explain(std::mem_fn(&Cell::unanswered), "* Over only the runs that found an answer within the budget.");
  explain(std::mem_fn(&Cell::lacking),
          "\u2020 Not over the same runs as the others, or not all sound: see the remark.");
  explain(std::mem_fn(&Cell::cut_off),
          "\u2021 Runs that were cut off count with what they used, so the truth is higher.");

  table.remarks.resize(table.rows.size());
  if (shown.has_remarks && table.rows.size() >= least_rows_for_footnote &&
      std::ranges::count(table.remarks, table.remarks.front()) == std::ssize(table.rows)) {
    const std::string& remark = table.remarks.front();
    if (!Coverage::is_only_remark(remark)) shown.footnotes.push_back("Remark on every row: " + remark + ".");
    shown.has_remarks = false;
  }
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    for (Cell& cell : table.rows[i])
      cell = {marked_text(cell), cell.share.empty() ? cell.published : cell.published_share};
    if (shown.has_remarks) table.rows[i].push_back({table.remarks[i]});
  }
  if (shown.has_remarks) table.header.emplace_back("remark");
  table.groups.resize(table.header.size());
  return shown;
}

std::vector<std::string> figure_footnotes(const Exhibit& exhibit) {
  std::vector<std::string> footnotes = exhibit.caveats;
  const bool marked = std::ranges::any_of(exhibit.series, [](const Series& series) {
    return std::ranges::any_of(series.points, &Series::Point::marked);
  });
  if (marked && exhibit.output.kind == Output::Kind::lines)
    footnotes.emplace_back(
        "A ringed point rests on runs that failed, are missing or were cut off; the CSV file says which.");
  return footnotes;
}

std::vector<Finding> all_findings(const Report& report) {
  std::vector<Finding> findings;
  for (const Section& section : report.sections)
    findings.insert(findings.end(), section.findings.begin(), section.findings.end());
  return findings;
}

Table claims_table(const Report& report) {
  Table table{0, {"experiment", "claim", "published", "ours", "scale", "verdict", "meaning", "section"}};
  table.labels = table.header.size();
  for (const Section& section : report.sections) {
    for (const Finding& finding : section.findings) {
      const TestResult& main = finding.results.front();
      table.add_row({{section.name},
                     {finding.claim.text},
                     {finding.claim.published},
                     {result_text(main)},
                     {scale_text(main)},
                     {std::string(column_word(finding.verdict))},
                     {std::string(to_string(finding.verdict))},
                     {finding.claim.section}});
    }
  }
  return table;
}

Table tests_table(const Report& report) {
  Table table{5,
              {"experiment", "claim", "test", "verdict", "group", "networks", "estimate", "95% from",
               "95% to", "least", "most", "paper", "adjusted p"}};
  const auto number = [](std::optional<double> value) {
    return Cell{value ? fmt::format("{:.6g}", *value) : ""};
  };
  for (const Section& section : report.sections) {
    for (const Finding& finding : section.findings) {
      for (const TestResult& result : finding.results) {
        for (const GroupResult& group : result.groups) {
          std::vector<Cell> row{{section.name},       {finding.claim.text},
                                {test_title(result)}, {std::string(to_string(result.verdict))},
                                {group.label},        {std::to_string(group.networks)}};
          for (const auto end : {&Estimate::value, &Estimate::low, &Estimate::high})
            row.push_back(number(group.estimate ? std::optional((*group.estimate).*end) : std::nullopt));
          row.insert(row.end(), {number(group.range.least), number(group.range.most),
                                 number(group.paper_value), number(result.adjusted_p)});
          table.add_row(std::move(row));
        }
      }
    }
  }
  return table;
}

Table bands_table(const Exhibit& exhibit) {
  Table table{1, {"series", "x", "95% from", "95% to"}};
  for (const Series& series : exhibit.series) {
    for (const Series::Band& band : series.band)
      table.add_row(
          {{series.title}, {format_number(band.x)}, {format_number(band.low)}, {format_number(band.high)}});
  }
  return table;
}

}  // namespace maxqcn
