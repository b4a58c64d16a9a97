// The report as a page that a code host shows beside the figures' files.
#include <fmt/core.h>

#include <cctype>

#include "qcn/text.hpp"
#include "report/render.hpp"

namespace maxqcn {
namespace {

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(trim(text))) {
    if (std::string_view("\\`*_[]<>|&$~").find(c) != std::string_view::npos || (c == '#' && escaped.empty()))
      escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string bold_text(std::string_view text) { return "**" + markdown_text(text) + "**"; }

std::string link_to(const std::string& file) {
  std::string address;
  for (const char c : file) {
    const auto byte = static_cast<unsigned char>(c);
    address += std::isalnum(byte) != 0 || c == '-' || c == '_' || c == '.' ? std::string(1, c)
                                                                           : fmt::format("%{:02X}", byte);
  }
  return "(" + address + ")";
}

std::string row_of(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = markdown_text(cell);
  return "| " + join(cells, " | ") + " |\n";
}

std::string table_markdown(const ShownTable& shown) {
  std::string text = row_of(shown.table.header) + "|";
  for (std::size_t i = 0; i < shown.table.header.size(); ++i) text += shown.is_text(i) ? "---|" : "--:|";
  text += '\n';
  for (const std::vector<Cell>& row : shown.table.rows) {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.size(); ++i) cells.push_back(shown.text(row, i));
    text += row_of(std::move(cells));
  }
  return text + "\n";
}

std::string list_of(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text += "- " + markdown_text(note) + "\n";
  return text;
}

std::string exhibit_markdown(const Exhibit& exhibit, const Drawings& drawings) {
  const std::string& name = exhibit.file_name;
  const std::string title = markdown_text(exhibit.output.title);
  std::string text = "\n### " + title + "\n\n";
  if (!exhibit.has_runs || exhibit.table.rows.empty())
    return text + list_of(exhibit.caveats) + list_of(exhibit.notes);
  std::string other_form;
  if (drawings.contains(name)) {
    text += "![" + title + "]" + link_to(name + ".svg") + "\n\n" + list_of(figure_footnotes(exhibit));
    other_form = " and [PDF]" + link_to(name + ".pdf");
  } else {
    const ShownTable shown = shown_table(exhibit);
    text += table_markdown(shown) + list_of(shown.footnotes);
    if (!exhibit.output.is_figure()) other_form = " and [LaTeX]" + link_to(name + ".tex");
  }
  return text + list_of(exhibit.notes) + "- Also as [CSV]" + link_to(name + ".csv") + other_form + ".\n";
}

std::string claim_markdown(const Finding& finding) {
  const Claim& claim = finding.claim;
  std::string text = fmt::format("- **{}**{}: {}.\n", markdown_text(claim.text),
                                 claim.section.empty() ? "" : " (" + markdown_text(claim.section) + ")",
                                 to_string(finding.verdict));
  if (!claim.published.empty()) text += "  - Published: " + markdown_text(claim.published) + ".\n";
  for (const TestResult& result : finding.results) {
    const std::string lead = finding.results.size() == 1
                                 ? ""
                                 : fmt::format("{} ({}). ", test_title(result), to_string(result.verdict));
    text += "  - " + markdown_text(lead + result_text(result) + " On " + scale_text(result)) + ".\n";
  }
  return claim.note.empty() ? text : text + "  - " + markdown_text(claim.note) + "\n";
}

}  // namespace

std::string markdown_page(const Report& report, const Drawings& drawings) {
  const bool is_only = report.sections.size() == 1;
  const std::vector<Finding> findings = all_findings(report);
  std::string text = "# " + markdown_text(report.title) + "\n\n";
  if (!findings.empty() && !is_only) text += verdict_counts(findings) + "\n\n";
  text += report.state + "\n";
  if (!report.warnings.empty()) text += "\n" + list_of(report.warnings);
  if (!findings.empty()) text += fmt::format("\n{}\n", strip_legend);
  for (const Section& section : report.sections) {
    if (section.findings.empty()) continue;
    text += fmt::format(
        "\n## {}\n\n{}\n\n![Each claim's effect]{}\n", is_only ? "Claims" : markdown_text(section.title),
        overview(section.findings, bold_text, markdown_text), link_to(section.name + ".claims.svg"));
  }
  if (!findings.empty())
    text += fmt::format(
        "\n## What the verdicts mean\n\n{} [claims.tests.csv](claims.tests.csv) has each group's numbers.\n",
        verdict_legend);
  for (const Section& section : report.sections) {
    text += "\n## " + (is_only ? "Details" : "Details of " + markdown_text(section.title)) + "\n";
    if (!section.about.empty()) text += "\n" + markdown_text(section.about) + "\n";
    if (!section.findings.empty()) text += "\n";
    for (const Finding& finding : section.findings) text += claim_markdown(finding);
    for (const Exhibit& exhibit : section.exhibits) text += exhibit_markdown(exhibit, drawings);
  }
  return text + "\n## Set-up\n\n" + list_of(report.notes);
}

}  // namespace maxqcn
