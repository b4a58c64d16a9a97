// A paper's numbers are data: a CSV file with the table's own row keys and column titles.
#include "formats/csv.hpp"
#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {

Published read_published(const Output& output) {
  Published published;
  if (output.published.empty()) return published;
  const Source source = Source::read(output.published);
  CsvReader reader(source, ',');
  std::vector<std::string> header;
  while (reader.next()) {
    if (reader.cells().front().raw.starts_with('#')) continue;
    std::vector<std::string> cells;
    for (const CsvReader::Cell& cell : reader.cells()) cells.emplace_back(cell.value);
    if (header.empty()) {
      header = cells;
      cells.resize(output.rows.size());
      if (cells != output.rows)
        source.fail(reader.row(), "the header must start with the table's rows: " + join(output.rows, ", "));
      continue;
    }
    if (cells.size() > header.size()) source.fail(reader.row(), "this row has more cells than the header");
    cells.resize(header.size());
    auto& row = published[{cells.begin(), cells.begin() + std::ssize(output.rows)}];
    for (std::size_t i = output.rows.size(); i < cells.size(); ++i) row[header[i]] = cells[i];
  }
  return published;
}

}  // namespace maxqcn
