// Delimited text as spreadsheets save it (RFC 4180, with any separator and stray spaces).
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "formats/source.hpp"

namespace maxqcn {

class CsvReader {
 public:
  struct Cell {
    std::string_view value;  ///< Trimmed and unquoted. Lasts until the next row.
    std::string_view raw;    ///< Within the source's text.
  };

  /// A space as the separator stands for any run of spaces, and a bar for a table in Markdown.
  CsvReader(const Source& source, char separator)
      : source_(source), rest_(source.text()), row_(rest_.substr(0, 0)), separator_(separator) {}

  /// Moves to the next row that is not empty. Throws InputError at a quote that is never closed.
  bool next();
  /// Without the empty cells at the row's end.
  const std::vector<Cell>& cells() const { return cells_; }
  /// The row's text, with its line end.
  std::string_view row() const { return row_; }

 private:
  Cell read_cell();
  Cell read_markdown_cell();
  bool is_markdown_rule() const;
  bool at_cell_end() const;
  void skip_spaces();

  const Source& source_;
  std::string_view rest_, row_;
  char separator_;
  std::vector<Cell> cells_;
  std::deque<std::string> unquoted_;
};

/// Quoted where needed. Text that a spreadsheet would run as a formula gets an apostrophe in front, which
/// CsvReader takes off again.
std::string csv_cell(std::string_view text, char separator = ',');

}  // namespace maxqcn
