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
  for (const auto& [mark, command] :
       {std::pair<std::string, std::string>{"\u2020", "\\dag{}"}, {"\u2021", "\\ddag{}"}}) {
    for (std::size_t at = 0; (at = escaped.find(mark, at)) != std::string::npos;)
      escaped.replace(at, mark.size(), command);
  }
  return escaped;
}

}  // namespace

// Numbers stay bare for the programs that read them, so a last column says what the marks would.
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
  const auto line = [&, has_remarks = table.has_remarks()](const std::vector<Cell>& row,
                                                           const std::string& remark) {
    std::vector<std::string> fields;
    for (std::size_t i = 0; i < row.size(); ++i) {
      fields.push_back(field(row[i].text + (row[i].unanswered ? "*" : "")));
      if (published[i]) fields.push_back(field(row[i].published));
    }
    if (has_remarks) fields.push_back(field(remark));
    return join(fields, ",") + "\n";
  };
  std::string text = line(header, "remark");
  for (std::size_t i = 0; i < table.rows.size(); ++i) text += line(table.rows[i], table.remarks[i]);
  return text;
}

std::string latex_table(const Exhibit& exhibit) {
  const ShownTable shown = shown_table(exhibit);
  const Table& table = shown.table;
  std::string text = "% " + printable(exhibit.output.title) + "\n";
  for (const std::string& note : exhibit.notes) text += "% " + printable(note) + "\n";
  std::string alignment;
  for (std::size_t i = 0; i < table.header.size(); ++i) alignment += shown.is_text(i) ? 'l' : 'r';
  text += fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n", alignment);
  const auto add_row = [&](std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = latex_text(cell);
    text += join(cells, " & ") + " \\\\\n";
  };
  add_row(table.header);
  text += "\\hline\n";
  for (const std::vector<Cell>& row : table.rows) {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.size(); ++i) cells.push_back(shown.text(row, i));
    add_row(std::move(cells));
  }
  text += "\\hline\n";
  // Not comments: a reader of the typeset table must see these.
  for (const std::string& footnote : shown.footnotes)
    text += fmt::format("\\multicolumn{{{}}}{{l}}{{\\footnotesize {}}} \\\\\n", table.header.size(),
                        latex_text(footnote));
  return text + "\\end{tabular}\n";
}

std::string latex_macros(const Exhibit& exhibit) {
  std::string text;
  for (std::size_t i = 0; i < exhibit.table.rows.size(); ++i) {
    const std::vector<Cell>& row = exhibit.table.rows[i];
    const std::string& remark = exhibit.table.remarks[i];
    text += fmt::format("\\newcommand{{\\{}}}{{{}}}{}\n", row.front().text,
                        latex_text(marked_text(row.back())), remark.empty() ? "" : " % " + printable(remark));
  }
  return text;
}

}  // namespace maxqcn
