// Finding a link table's separator, its header and its columns.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "formats/csv.hpp"

namespace maxqcn {

enum class ColumnRole : std::size_t { from, to, relation, network, weight, id };

struct TableLayout {
  char separator = ',';
  std::size_t title_rows = 0;  ///< Non-empty rows above the header, or above the first link.
  bool has_header = false;
  std::size_t width = 0;
  std::array<std::optional<std::size_t>, 6> columns;
  std::optional<std::size_t> repeated;  ///< A column whose role an earlier one has.

  const std::optional<std::size_t>& column(ColumnRole role) const {
    return columns[static_cast<std::size_t>(role)];
  }
};

/// The layout that this row gives, if it is a header.
std::optional<TableLayout> header_layout(const std::vector<CsvReader::Cell>& row);

std::optional<TableLayout> find_header(const Source& source);

/// For a table with no header: by the first row that reads as a link. Throws InputError.
TableLayout find_first_link(const Source& source);

/// What a column of that title is for.
std::optional<ColumnRole> role_of(std::string_view title);

}  // namespace maxqcn
