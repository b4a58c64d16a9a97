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

std::string link_to(const Exhibit& exhibit, std::string_view extension) {
  std::string address;
  for (const char c : exhibit.file_name) {
    const auto byte = static_cast<unsigned char>(c);
    address +=
        std::isalnum(byte) != 0 || c == '-' || c == '_' ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return fmt::format("({}.{})", address, extension);
}

std::string row_of(std::vector<std::string> cells) {
  for (std::string& cell : cells) cell = markdown_text(cell);
  return "| " + join(cells, " | ") + " |\n";
}

std::string table_markdown(const Table& table) {
  std::string text = row_of(table.header) + "|";
  for (std::size_t i = 0; i < table.header.size(); ++i) text += i < table.labels ? "---|" : "--:|";
  text += '\n';
  for (const std::vector<Cell>& row : table.rows) {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.size(); ++i)
      cells.push_back(i < table.labels ? row[i].text : cell_text(row[i]));
    text += row_of(std::move(cells));
  }
  return text + "\n";
}

std::string list_of(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text += "- " + markdown_text(note) + "\n";
  return text;
}

std::string exhibit_markdown(const Exhibit& exhibit) {
  std::string text = "\n### " + markdown_text(exhibit.output.title) + "\n\n";
  if (exhibit.table.rows.empty()) return text + list_of(exhibit.notes);
  const bool drawn = !exhibit.series.empty();
  text += drawn ? "![" + markdown_text(exhibit.output.title) + "]" + link_to(exhibit, "svg") + "\n\n"
                : table_markdown(exhibit.table);
  if (has_published(exhibit.table)) text += list_of({std::string(published_legend)});
  return text + list_of(exhibit.notes) + "- Also as [CSV]" + link_to(exhibit, "csv") +
         (drawn ? " and [PDF]" + link_to(exhibit, "pdf") : " and [LaTeX]" + link_to(exhibit, "tex")) + ".\n";
}

}  // namespace

std::string markdown_page(const Report& report) {
  std::string text = "# " + markdown_text(report.title) + "\n\n" + list_of(report.notes);
  if (!report.findings.empty()) {
    text += fmt::format("\n## Claims\n\n**{}** {}\n\n", verdict_counts(report), verdict_legend);
    text += row_of({"experiment", "claim", "verdict", "published", "ours", "scale"}) +
            "|---|---|---|---|---|---|\n";
    for (const Finding& f : report.findings) {
      text +=
          row_of({f.experiment, f.claim, std::string(to_string(f.verdict)), f.published, f.ours, f.scale});
    }
  }
  for (const Section& section : report.sections) {
    text +=
        "\n## " + (report.sections.size() > 1 ? markdown_text(section.title) : "Tables and figures") + "\n";
    if (!section.about.empty()) text += "\n" + markdown_text(section.about) + "\n";
    for (const Exhibit& exhibit : section.exhibits) text += exhibit_markdown(exhibit);
  }
  return text;
}

}  // namespace maxqcn
