// A table does not say how it was saved, so each separator is tried on its first rows until one makes sense.
#include "formats/table_layout.hpp"

#include <algorithm>

#include "formats/document_builder.hpp"
#include "formats/labels.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Row = std::vector<CsvReader::Cell>;

// By role, folded.
constexpr std::array<std::string_view, 6> column_names{
    "from source src event1 e1 eid1 arg1 first left subject head sourceid fromid sourceevent eventa "
    "interval1 region1 var1 x i a",
    "to target tgt dst dest destination event2 e2 eid2 arg2 second right object tail targetid toid "
    "targetevent eventb interval2 region2 var2 y j b",
    "relation relations rel reltype relationtype relationship label constraint tlink predicate type",
    "network networkid net document doc docid documentid docname file filename article group graph instance",
    "weight weights w confidence conf score probability prob cost priority",
    "id lid linkid link"};

bool is_relation(std::string_view text) {
  return !text.empty() && std::ranges::any_of(built_in_calculi(), [&](const CalculusPtr& calculus) {
    return relation_of_label(*calculus, text).has_value();
  });
}

// TDDiscourse's `document, event, event, label`, or `from, to, relation` with perhaps a weight.
std::optional<TableLayout> headerless_layout(const Row& row) {
  TableLayout layout;
  layout.width = row.size();
  if (row.size() == 4 && is_relation(row[3].value)) {
    layout.columns = {1, 2, 3, 0};
  } else if ((row.size() == 3 || row.size() == 4) && is_relation(row[2].value)) {
    layout.columns = {0, 1, 2, std::nullopt, row.size() == 4 ? std::optional<std::size_t>(3) : std::nullopt};
  } else {
    return std::nullopt;
  }
  return layout;
}

// The earliest of the first rows that has a layout under some separator.
std::optional<TableLayout> first_layout(const Source& source,
                                        std::optional<TableLayout> (*layout_of)(const Row&)) {
  // These bound the search in a file that is no table.
  constexpr std::size_t most_title_rows = 50;
  constexpr std::size_t most_columns = 1000;
  std::optional<TableLayout> best;
  for (const char separator : {'\t', ';', ',', ' '}) {
    CsvReader reader(source, separator);
    try {
      for (std::size_t rows = 0; rows < (best ? best->title_rows : most_title_rows) && reader.next();
           ++rows) {
        if (auto layout = reader.cells().size() > most_columns ? std::nullopt : layout_of(reader.cells())) {
          layout->separator = separator;
          layout->title_rows = rows;
          best = layout;
        }
      }
    } catch (const InputError&) {
      // Under the wrong separator, quotes need not pair up.
    }
    if (best && separator == ',') break;  // Any title has spaces, so they are the last resort.
  }
  return best;
}

}  // namespace

std::optional<ColumnRole> role_of(std::string_view title) {
  if (title.starts_with('#')) title.remove_prefix(1);
  const std::string name = folded_spelling(title);
  for (std::size_t role = 0; role < column_names.size(); ++role) {
    if (std::ranges::count(split(column_names[role], ' '), name) > 0) return static_cast<ColumnRole>(role);
  }
  return std::nullopt;
}

std::optional<TableLayout> header_layout(const Row& row) {
  TableLayout layout;
  layout.has_header = true;
  layout.width = row.size();
  for (std::size_t i = 0; i < row.size(); ++i) {
    const auto role = role_of(row[i].value);
    if (!role) continue;
    std::optional<std::size_t>& column = layout.columns[static_cast<std::size_t>(*role)];
    if (column) layout.repeated = i;
    column = column.value_or(i);
  }
  if (!layout.column(ColumnRole::from) || !layout.column(ColumnRole::to) ||
      !layout.column(ColumnRole::relation)) {
    return std::nullopt;
  }
  return layout;
}

std::optional<TableLayout> find_header(const Source& source) { return first_layout(source, header_layout); }

TableLayout find_first_link(const Source& source) {
  if (const auto layout = first_layout(source, headerless_layout)) return *layout;
  source.fail(trim(source.text()),
              "this is not GQR, SparQ, TimeML or JSON, and no row names a table's columns 'from', 'to' and "
              "'relation'");
}

}  // namespace maxqcn
