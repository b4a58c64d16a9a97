// A table for a spreadsheet, and for a paper.
#include <fmt/core.h>

#include "formats/csv.hpp"
#include "qcn/text.hpp"
#include "report/render.hpp"

namespace maxqcn {
namespace {

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    switch (c) {
      case '\\': escaped += "\\textbackslash{}"; break;
      case '~': escaped += "\\textasciitilde{}"; break;
      case '^': escaped += "\\textasciicircum{}"; break;
      case '<': escaped += "\\textless{}"; break;
      case '>': escaped += "\\textgreater{}"; break;
      case '|': escaped += "\\textbar{}"; break;
      // At the start of a row, these would be read as part of the \\ before them.
      case '[': escaped += "{[}"; break;
      case '*': escaped += "{*}"; break;
      default:
        if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) escaped += '\\';
        escaped += c;
    }
  }
  return escaped;
}

}  // namespace

std::string csv_table(const Table& table) {
  std::vector<bool> published;
  std::vector<Cell> header;
  for (const std::string& title : table.header) {
    published.push_back(table.has_published(header.size()));
    header.push_back({title, title + " (paper)"});
  }
  const auto field = [](const std::string& text) {
    return parse_number<double>(text) ? text : csv_cell(text);
  };
  const auto line = [&](const std::vector<Cell>& row) {
    std::vector<std::string> fields;
    for (std::size_t i = 0; i < row.size(); ++i) {
      fields.push_back(field(row[i].text));
      if (published[i]) fields.push_back(field(row[i].published));
    }
    return join(fields, ",") + "\n";
  };
  std::string text = line(header);
  for (const std::vector<Cell>& row : table.rows) text += line(row);
  return text;
}

std::string latex_table(const Exhibit& exhibit) {
  const Table& table = exhibit.table;
  std::string text = "% " + printable(exhibit.output.title) + "\n";
  if (has_published(table)) text += fmt::format("% {}\n", published_legend);
  for (const std::string& note : exhibit.notes) text += "% " + printable(note) + "\n";
  text += fmt::format("\\begin{{tabular}}{{{}{}}}\n\\hline\n", std::string(table.labels, 'l'),
                      std::string(table.header.size() - table.labels, 'r'));
  const auto add_row = [&](std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = latex_text(cell);
    text += join(cells, " & ") + " \\\\\n";
  };
  add_row(table.header);
  text += "\\hline\n";
  for (const std::vector<Cell>& row : table.rows) {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.size(); ++i)
      cells.push_back(i < table.labels ? row[i].text : cell_text(row[i]));
    add_row(std::move(cells));
  }
  return text + "\\hline\n\\end{tabular}\n";
}

}  // namespace maxqcn
