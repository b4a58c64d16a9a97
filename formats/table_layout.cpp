// A table does not say how it was saved, so each separator is tried on its first rows until one makes sense.
#include "formats/table_layout.hpp"

#include <algorithm>
#include <unordered_map>

#include "formats/schemes/choice.hpp"
#include "formats/schemes/names.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// By role, folded.
constexpr std::array<std::string_view, static_cast<std::size_t>(ColumnRole::count)> column_names{
    "from source src event1 e1 eid1 eiid1 arg1 first left subject head sourceid fromid sourceevent eventa "
    "interval1 region1 var1 x i a",
    "to target tgt dst dest destination event2 e2 eid2 eiid2 arg2 second right object tail targetid toid "
    "targetevent eventb interval2 region2 var2 y j b",
    "relation relations rel reltype relationtype relationship label constraint tlink predicate type",
    "network networkid net document doc docid documentid docname file filename article group graph instance",
    "weight weights w confidence conf score probability prob cost priority",
    "id lid linkid link",
    "verb1 word1 fromtext",
    "verb2 word2 totext"};

// These bound the search in a file that is no table.
constexpr std::size_t most_title_rows = 50;
constexpr std::size_t most_columns = 1000;

// MATRES's `document, verb, verb, number, number, label`, TDDiscourse's `document, event, event, label`, or
// `from, to, relation` with perhaps a weight.
std::optional<TableLayout> headerless_layout(const TableRow& row) {
  const auto has_label_at = [&](std::size_t column) { return is_known_label(row[column].value); };
  constexpr std::nullopt_t none = std::nullopt;
  TableLayout layout;
  layout.width = row.size();
  if (row.size() == 6 && has_label_at(5)) {
    layout.columns = {3, 4, 5, 0, none, none, 1, 2};
    layout.usual_scheme = "matres";
  } else if (row.size() == 4 && has_label_at(3)) {
    layout.columns = {1, 2, 3, 0};
    layout.usual_scheme = "tddiscourse";
  } else if ((row.size() == 3 || row.size() == 4) && has_label_at(2)) {
    layout.columns = {0, 1, 2};
    if (row.size() == 4) layout.column(ColumnRole::weight) = 3;
  } else {
    return none;
  }
  return layout;
}

// A Harris matrix as a list of edges, such as `younger,older`.
void look_for_strata(const TableRow& row, TableLayout& layout) {
  const auto titled = [&](std::string_view title) -> std::optional<std::size_t> {
    const auto found =
        std::ranges::find_if(row, [&](const auto& cell) { return lower_case(cell.value) == title; });
    if (found == row.end()) return std::nullopt;
    return static_cast<std::size_t>(found - row.begin());
  };
  // Beside a column of contexts, `above` and `below` are that context's neighbours.
  if (titled("context")) return;
  for (const auto& [later, earlier] :
       {std::pair{"younger", "older"}, {"later", "earlier"}, {"upper", "lower"}, {"above", "below"}}) {
    if (!titled(later) || !titled(earlier)) continue;
    layout.column(ColumnRole::from) = titled(later);
    layout.column(ColumnRole::to) = titled(earlier);
    layout.usual_scheme = "stratigraphy";
    layout.implied_label = "later than";
  }
}

std::optional<TableLayout> header_layout(const TableRow& row) {
  TableLayout layout;
  layout.has_header = true;
  layout.width = row.size();
  for (std::size_t i = 0; i < row.size(); ++i) {
    const auto role = role_of(row[i].value);
    if (!role) continue;
    std::optional<std::size_t>& column = layout.column(*role);
    if (column && *role < ColumnRole::from_words) layout.repeated = i;
    column = column.value_or(i);
  }
  const auto title = [&](ColumnRole role) {
    return layout.column(role) ? folded_spelling(row[*layout.column(role)].value) : "";
  };
  if (!layout.column(ColumnRole::relation) && !layout.column(ColumnRole::from)) look_for_strata(row, layout);
  if (is_one_of(title(ColumnRole::relation), {"reltype", "tlink"})) layout.usual_scheme = "timeml";
  if (title(ColumnRole::from_words) == "verb1") layout.usual_scheme = "matres";
  const bool has_relation = layout.column(ColumnRole::relation) || !layout.implied_label.empty();
  if (!layout.column(ColumnRole::from) || !layout.column(ColumnRole::to) || !has_relation)
    return std::nullopt;
  return layout;
}

}  // namespace

std::optional<TableLayout> first_layout(
    const Source& source, const std::function<std::optional<TableLayout>(const TableRow&)>& layout_of) {
  std::optional<TableLayout> best;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    // Labels have bars and any title has spaces, so those two are the last resort.
    if (best && (separator == '|' || separator == ' ')) break;
    CsvReader reader(source, separator);
    try {
      for (std::size_t rows = 0; rows < (best ? best->title_rows : most_title_rows) && reader.next();
           ++rows) {
        auto layout = reader.cells().size() > most_columns ? std::nullopt : layout_of(reader.cells());
        if (!layout || (separator == '|' && !layout->has_header && !trim(reader.row()).starts_with('|')))
          continue;
        layout->separator = separator;
        layout->title_rows = rows;
        best = layout;
      }
    } catch (const InputError&) {
      // Under the wrong separator, quotes need not pair up.
    }
  }
  return best;
}

std::optional<ColumnRole> role_of(std::string_view title) {
  if (title.starts_with('#')) title.remove_prefix(1);
  static const std::unordered_map<std::string_view, ColumnRole> roles = [] {
    std::unordered_map<std::string_view, ColumnRole> all;
    for (std::size_t role = 0; role < column_names.size(); ++role) {
      for (const std::string_view name : split(column_names[role], ' '))
        all.emplace(name, static_cast<ColumnRole>(role));
    }
    return all;
  }();
  const auto found = roles.find(folded_spelling(title));
  return found == roles.end() ? std::nullopt : std::optional(found->second);
}

std::optional<TableLayout> find_header(const Source& source) { return first_layout(source, header_layout); }

TableLayout find_first_link(const Source& source) {
  if (const auto layout = first_layout(source, headerless_layout)) return *layout;
  source.fail(
      trim(source.text()),
      "this is not GQR, SparQ, XML, Turtle, BRAT or JSON, and no row names a table's columns 'from', 'to' "
      "and 'relation'");
}

bool is_prose(const TableLayout& layout, const CsvReader& rows) {
  return layout.separator == '|' && rows.row().find('|') == std::string_view::npos;
}

std::optional<std::string> excess_cells(const TableLayout& layout, const TableRow& row) {
  if (row.size() <= layout.width) return std::nullopt;
  return "this row has " + count_of(row.size(), "cell") + ", but the table has " +
         count_of(layout.width, "column") +
         (layout.separator == '|' ? "; write \\| for a bar within a cell"
                                  : "; put quotes round a cell that holds the separator");
}

std::string DecimalMarks::with_point(std::string_view number, const char* noun) {
  std::string text(number);
  const auto at = static_cast<std::size_t>(
      std::ranges::find_if(text, [](char c) { return c == '.' || c == ','; }) - text.begin());
  if (at == text.size()) return text;
  if (mark_ != 0 && mark_ != text[at])
    throw UserError(std::string("the ") + noun + " " + quote(text) +
                    " has another decimal mark than those above it");
  mark_ = text[at];
  if (mark_ == '.') return text;
  // A mark of thousands has one to three digits before it, and three after.
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const bool could_group = at > sign && at <= sign + 3 && text[sign] != '0' && text.size() == at + 4;
  if (could_group && !mark_is_decimal_ && separator_ != ';') {
    throw UserError(std::string("in the ") + noun + " " + quote(text) +
                    ", the comma could mark decimals or thousands; use a decimal point");
  }
  mark_is_decimal_ = mark_is_decimal_ || !could_group;
  if (text.find_first_of(",.", at + 1) == std::string::npos) text[at] = '.';
  return text;
}

}  // namespace maxqcn
