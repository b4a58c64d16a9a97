// Finding a table's separator, its header and its columns.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "formats/csv.hpp"

namespace maxqcn {

enum class ColumnRole : std::size_t { from, to, relation, network, weight, id, from_words, to_words, count };

using TableRow = std::vector<CsvReader::Cell>;

struct TableLayout {
  char separator = ',';
  std::size_t title_rows = 0;  ///< Non-empty rows above the header, or above the first link.
  bool has_header = false;
  std::size_t width = 0;
  std::array<std::optional<std::size_t>, static_cast<std::size_t>(ColumnRole::count)> columns;
  std::optional<std::size_t> repeated;  ///< A column whose role an earlier one has.
  std::string_view usual_scheme;        ///< The label scheme that tables of this shape are in, if any.
  std::string_view implied_label;       ///< Of every row, where the columns' titles are the relation.

  const std::optional<std::size_t>& column(ColumnRole role) const {
    return columns[static_cast<std::size_t>(role)];
  }
  std::optional<std::size_t>& column(ColumnRole role) { return columns[static_cast<std::size_t>(role)]; }
};

/// The earliest of the first rows to which `layout_of` gives a layout, under any separator.
std::optional<TableLayout> first_layout(
    const Source& source, const std::function<std::optional<TableLayout>(const TableRow&)>& layout_of);

/// A link table's.
std::optional<TableLayout> find_header(const Source& source);

/// For a table with no header: by the first row that reads as a link. Throws InputError.
TableLayout find_first_link(const Source& source);

/// What a column of that title is for.
std::optional<ColumnRole> role_of(std::string_view title);

/// Whether the row is text beside a Markdown table, and no part of it.
bool is_prose(const TableLayout& layout, const CsvReader& rows);

/// Why a row does not fit the table, if it has too many cells.
std::optional<std::string> excess_cells(const TableLayout& layout, const TableRow& row);

/// Reads a column of numbers, of which "1,234" and "1.234" are a thousand and more to some, and a little over
/// one to others.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}
  /// The number with a decimal point. `noun` is what it is called. Throws UserError if its mark is in doubt.
  std::string with_point(std::string_view number, const char* noun);

 private:
  char separator_;
  char mark_ = 0;
  bool mark_is_decimal_ = false;
};

}  // namespace maxqcn
