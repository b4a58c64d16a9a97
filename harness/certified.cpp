// A row counts only if the checker's own words in it give its optimum as both bounds.
#include "harness/certified.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/csv.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

std::map<std::uint64_t, CertifiedOptimum> read_certified(const std::string& path) {
  constexpr std::string_view title = "# Certified optima, version 1";
  constexpr int hexadecimal = 16;
  const Source source = Source::read(path);
  CsvReader reader(source, '\t');
  const auto& cells = reader.cells();
  if (!reader.next() || cells.front().value != title || !reader.next())
    throw InputError(
        path, 1,
        "a table of certified optima starts with the line '" + std::string(title) + "' and a header");
  const auto column = [&](std::string_view name) {
    const auto found = std::ranges::find(cells, name, &CsvReader::Cell::value);
    if (found == cells.end()) source.fail(reader.row(), "there is no column " + quote(name));
    return static_cast<std::size_t>(found - cells.begin());
  };
  const std::size_t checksums = column("checksum"), optima = column("optimum"), verdicts = column("verdict");
  const std::size_t width = cells.size();

  std::map<std::uint64_t, CertifiedOptimum> table;
  while (reader.next()) {
    if (cells.size() != width)
      source.fail(reader.row(), fmt::format("the row has {}, not {}", count_of(cells.size(), "cell"), width));
    const std::string_view digits = cells[checksums].value;
    std::uint64_t checksum = 0;
    const auto [stop, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), checksum, hexadecimal);
    if (error != std::errc() || stop != digits.data() + digits.size())
      source.fail(reader.row(), quote(digits) + " is no checksum");
    const std::optional<Cost> cost = parse_number<Cost>(cells[optima].value);
    if (!cost || cells[verdicts].value != fmt::format("VERIFIED BOUNDS {0} <= obj <= {0}", *cost))
      source.fail(reader.row(), "the verdict does not confirm the optimum " + quote(cells[optima].value));
    const auto entry =
        table.try_emplace(checksum, CertifiedOptimum{*cost, source.line_of(reader.row())}).first;
    if (entry->second.cost != *cost)
      source.fail(reader.row(),
                  fmt::format("line {} gives this network another optimum", entry->second.line));
  }
  return table;
}

}  // namespace maxqcn
