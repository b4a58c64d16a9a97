// Puts each rendering in its file, and the shortest one on the terminal.
#include <fmt/core.h>

#include <algorithm>

#include "formats/source.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"
#include "system/files.hpp"

namespace maxqcn {
namespace {

std::string aligned(const Table& table) {
  std::vector<std::vector<std::string>> lines{table.header};
  for (const std::vector<Cell>& row : table.rows) {
    std::ranges::transform(row, std::back_inserter(lines.emplace_back()), cell_text);
  }
  std::vector<std::size_t> widths(table.header.size());
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) widths[i] = std::max(widths[i], line[i].size());
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += i < table.labels ? fmt::format("  {:<{}}", printable(line[i]), widths[i])
                               : fmt::format("  {:>{}}", printable(line[i]), widths[i]);
    }
    text += '\n';
  }
  return text;
}

}  // namespace

std::string cell_text(const Cell& cell) {
  const std::string ours = cell.text.empty() ? "-" : cell.text;
  return cell.published.empty() ? ours : ours + " (" + cell.published + ")";
}

bool has_published(const Table& table) {
  for (std::size_t column = 0; column < table.header.size(); ++column) {
    if (table.has_published(column)) return true;
  }
  return false;
}

std::string verdict_counts(const Report& report) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(report.findings, verdict, &Finding::verdict);
  };
  return fmt::format("Of {}: holds {}, does not hold {}, undecided at this scale {}.",
                     count_of(report.findings.size(), "claim"), count(Verdict::holds),
                     count(Verdict::does_not_hold), count(Verdict::undecided));
}

void write_report(const Report& report, const std::filesystem::path& folder) {
  std::filesystem::create_directories(folder);
  std::map<std::string, std::string> figures;
  for (const Section& section : report.sections) {
    for (const Exhibit& exhibit : section.exhibits) {
      write_file(folder / (exhibit.file_name + ".csv"), csv_table(exhibit.table));
      if (!exhibit.output.is_figure())
        write_file(folder / (exhibit.file_name + ".tex"), latex_table(exhibit));
      if (!exhibit.table.rows.empty() && !exhibit.series.empty())
        figures[exhibit.file_name] = draw_figure(exhibit, folder);
    }
  }
  if (!report.findings.empty()) {
    Table claims{6, {"experiment", "claim", "published", "ours", "scale", "verdict"}, {}};
    for (const Finding& f : report.findings) {
      claims.rows.push_back({{f.experiment},
                             {f.claim},
                             {f.published},
                             {f.ours},
                             {f.scale},
                             {std::string(to_string(f.verdict))}});
    }
    write_file(folder / "claims.csv", csv_table(claims));
  }
  write_file(folder / "README.md", markdown_page(report));
  write_file(folder / "index.html", html_page(report, figures));
}

std::string summary_text(const Report& report) {
  std::string text;
  for (const Finding& finding : report.findings) {
    const std::string_view verdict =
        finding.verdict == Verdict::undecided ? "undecided" : to_string(finding.verdict);
    text += fmt::format("  {:<13}  {}\n", verdict, printable(finding.experiment + ": " + finding.claim));
    if (report.findings.size() <= 5) text += fmt::format("  {:<13}  {}\n", "", printable(finding.ours));
  }
  if (!text.empty()) return text + verdict_counts(report) + "\n";
  for (const Exhibit& exhibit : report.sections.front().exhibits) {
    if (exhibit.output.is_figure()) continue;
    text = aligned(exhibit.table);
    for (const std::string& note : exhibit.notes) {
      if (note.starts_with(reference_note_start)) text += note + "\n";
    }
    return text;
  }
  return "";
}

}  // namespace maxqcn
