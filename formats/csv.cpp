// Cells are views of the text, and only quoted ones are copied, since a table may have millions of rows.
#include "formats/csv.hpp"

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

}  // namespace

bool CsvReader::at_cell_end() const {
  return rest_.empty() || rest_.front() == separator_ || rest_.front() == '\n' || rest_.front() == '\r';
}

void CsvReader::skip_spaces() {
  while (rest_.starts_with(' ')) rest_.remove_prefix(1);
}

// A bar within the cell is written \|, and the cell may be set as `code` or in **bold**.
CsvReader::Cell CsvReader::read_markdown_cell() {
  const char* begin = rest_.data();
  std::string& text = unquoted_.emplace_back();
  for (; !at_cell_end(); rest_.remove_prefix(1)) {
    if (rest_.starts_with("\\|")) rest_.remove_prefix(1);
    text += rest_.front();
  }
  std::string_view value = trim(text);
  for (const std::string_view mark : {"**", "`"}) {
    if (value.size() > 2 * mark.size() && value.starts_with(mark) && value.ends_with(mark))
      value = value.substr(mark.size(), value.size() - 2 * mark.size());
  }
  return {value, trim({begin, rest_.data()})};
}

bool CsvReader::is_markdown_rule() const {
  return std::ranges::all_of(
      cells_, [](const Cell& cell) { return cell.value.find_first_not_of("-:") == std::string_view::npos; });
}

CsvReader::Cell CsvReader::read_cell() {
  if (separator_ == '|') return read_markdown_cell();
  skip_spaces();
  const char* begin = rest_.data();
  if (!rest_.starts_with('"')) {
    while (!at_cell_end()) rest_.remove_prefix(1);
    const std::string_view raw = trim({begin, rest_.data()});
    return {raw, raw};
  }
  std::string& value = unquoted_.emplace_back();
  for (;;) {
    const std::size_t close = rest_.find('"', 1);
    if (close == std::string_view::npos)
      source_.fail({begin, 1}, "a quote is never closed; is the file cut off?");
    value += rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (!rest_.starts_with('"')) break;
    value += '"';
  }
  for (; !at_cell_end(); rest_.remove_prefix(1)) value += rest_.front();
  return {trim(value), trim({begin, rest_.data()})};
}

bool CsvReader::next() {
  cells_.clear();
  while (cells_.empty() && !rest_.empty()) {
    unquoted_.clear();
    const char* begin = rest_.data();
    skip_spaces();
    if (separator_ == '|' && rest_.starts_with('|')) rest_.remove_prefix(1);
    for (;; rest_.remove_prefix(1)) {
      Cell& cell = cells_.emplace_back(read_cell());
      if (cell.value.starts_with('\'') && looks_like_formula(cell.value)) cell.value.remove_prefix(1);
      if (!rest_.starts_with(separator_)) break;
    }
    take_line(rest_);
    row_ = {begin, rest_.data()};
    while (!cells_.empty() && cells_.back().value.empty()) cells_.pop_back();
    if (separator_ == '|' && is_markdown_rule()) cells_.clear();
  }
  return !cells_.empty();
}

std::string csv_cell(std::string_view text, char separator) {
  std::string cell = (looks_like_formula(text) ? "'" : "") + std::string(text);
  if (cell.find_first_of(std::string("\";\t\r\n") + separator) == std::string::npos && !cell.starts_with('#'))
    return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace maxqcn
