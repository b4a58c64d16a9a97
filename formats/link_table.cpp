// Tables with a link in each row.
#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "formats/readers.hpp"
#include "formats/table_layout.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

class LinkTableReader {
 public:
  LinkTableReader(DocumentBuilder& builder, const TableLayout& layout)
      : builder_(builder), layout_(layout), rows_(builder.source(), layout_.separator) {}

  void read() {
    for (std::size_t i = 0; i < layout_.title_rows && rows_.next(); ++i) read_title();
    if (layout_.has_header && rows_.next()) read_header();
    if (!layout_.column(ColumnRole::network)) {
      builder_.select_network(default_name_);
      builder_.reserve_for_lines(builder_.source().text());
    }
    std::size_t links = 0;
    while (next_row()) {
      if (read_comment() || repeats_header() || skip_prose()) continue;
      builder_.attempt(rows_.row(), [&] { read_link(); });
      ++links;
    }
    if (!layout_.has_header && links > 1 && builder_.networks() == links) {
      builder_.warn(builder_.source().text(),
                    "the first column is taken as the document, so each row is a network of its own; "
                    "if it only numbers the rows, add the header id,from,to,relation");
    }
    if (links == 0) {
      builder_.warn(builder_.source().text(), "the table has no links");
      builder_.select_network(default_name_);
    }
    if (layout_.column(ColumnRole::weight) && links > 1 && 2 * rival_rows_ >= links) {
      builder_.warn(builder_.source().text(),
                    "if these rows score each label of a pair, 'maxqcn decode' chooses among them");
    }
    builder_.clues().usual = find_built_in_scheme(layout_.usual_scheme);
    builder_.clues().doubtful_s = true;
    builder_.finish();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { builder_.source().fail(rows_.row(), cause); }

  bool read_comment() {
    const std::string_view first = rows_.cells().front().raw;
    if (!first.starts_with('#') || rows_.cells().size() >= 3) return false;
    builder_.read_comment(first.substr(1));
    return true;
  }

  // A quote that is never closed ends the table, and is reported with the faults above it.
  bool next_row() {
    bool found = false;
    builder_.attempt(rows_.row().substr(rows_.row().size()), [&] { found = rows_.next(); });
    return found;
  }

  bool skip_prose() {
    if (!is_prose(layout_, rows_)) return false;
    if (!std::exchange(warned_of_prose_, true))
      builder_.warn(rows_.row(), "the text outside the table is not read");
    return true;
  }

  void read_title() {
    const auto filled =
        std::ranges::count_if(rows_.cells(), [](const auto& cell) { return !cell.value.empty(); });
    if (read_comment() || filled < 2) return;
    if (!layout_.has_header && filled > 2) {
      fail("this row is neither a link nor a header that names the columns 'from', 'to' and 'relation'");
    }
    builder_.warn(rows_.row(), "this row is taken as a title, not as a link");
  }

  void read_header() {
    if (layout_.repeated) {
      const std::string_view title = rows_.cells()[*layout_.repeated].value;
      const std::string_view earlier = rows_.cells()[*layout_.column(*role_of(title))].value;
      fail("the column " + quote(title) + " means the same as " + quote(earlier) +
           "; rename the one not to be used");
    }
    std::string uses;
    if (!layout_.column(ColumnRole::network))
      uses += "; if it tells separate networks apart, call it 'document'";
    if (!layout_.column(ColumnRole::weight)) uses += "; if it holds weights, call it 'weight'";
    for (std::size_t i = 0; i < rows_.cells().size(); ++i) {
      const std::string_view title = rows_.cells()[i].value;
      header_.emplace_back(title);
      if (!title.empty() && std::ranges::count(layout_.columns, i) == 0) {
        builder_.warn(rows_.row(), "the column " + quote(title) + " is not used" +
                                       did_you_mean(title, {"document", "network", "weight", "confidence"}) +
                                       uses);
      }
    }
  }

  bool repeats_header() const {
    return std::ranges::equal(rows_.cells(), header_, {}, &CsvReader::Cell::value);
  }

  const CsvReader::Cell& cell(ColumnRole role, const char* name) const {
    const std::size_t column = *layout_.column(role);
    if (column >= rows_.cells().size() || rows_.cells()[column].value.empty()) {
      fail(std::string("this row has no ") + name);
    }
    return rows_.cells()[column];
  }

  std::string_view optional_cell(ColumnRole role) const {
    const std::optional<std::size_t> column = layout_.column(role);
    return column && *column < rows_.cells().size() ? rows_.cells()[*column].value : "";
  }

  Weight read_weight() {
    const std::string_view text = cell(ColumnRole::weight, "weight; write a number or 'hard'").value;
    std::string with_point;
    try {
      with_point = marks_.with_point(text, "weight");
    } catch (const UserError& error) {
      fail(error.what());
    }
    return builder_.weight(with_point, rows_.row());
  }

  Variable read_variable(ColumnRole role, const char* name, ColumnRole words) {
    const Variable variable = builder_.variable(cell(role, name).value, rows_.row());
    if (layout_.column(words)) builder_.describe(variable, optional_cell(words));
    return variable;
  }

  void read_link() {
    if (const auto excess = excess_cells(layout_, rows_.cells())) fail(*excess);
    if (layout_.column(ColumnRole::network))
      builder_.select_network(
          cell(ColumnRole::network, "document or network; fill it in on every row").value);
    const Variable from = read_variable(ColumnRole::from, "'from'", ColumnRole::from_words);
    const Variable to = read_variable(ColumnRole::to, "'to'", ColumnRole::to_words);
    Link link{from, to, layout_.implied_label, rows_.row(), rows_.row().substr(0, 0)};
    if (link.label.empty()) {
      const CsvReader::Cell& relation = cell(ColumnRole::relation, "relation");
      if (relation.value.find_first_not_of("|,; ") == std::string_view::npos)
        fail("this row has no relation");
      link.label = relation.value;
      link.label_text = relation.raw;
    }
    if (layout_.column(ColumnRole::weight)) link.weight = read_weight();
    link.id = optional_cell(ColumnRole::id);
    const std::vector<Constraint>& earlier = builder_.network().constraints;
    if (!earlier.empty() && earlier.back().from == from && earlier.back().to == to) ++rival_rows_;
    builder_.add(std::move(link));
  }

  DocumentBuilder& builder_;
  TableLayout layout_;
  CsvReader rows_;
  std::string default_name_ = builder_.default_name();
  std::vector<std::string> header_;
  DecimalMarks marks_{layout_.separator};
  std::size_t rival_rows_ = 0;  // Rows on the same pair as the row before.
  bool warned_of_prose_ = false;
};

std::string table_label(const Calculus& calculus, Relation relation) {
  if (relation.empty()) return "impossible";
  std::vector<std::string> names;
  for (const Base base : relation) names.push_back(table_name(calculus, base));
  return relation == calculus.universal() ? "vague" : join(names, "|");
}

}  // namespace

void read_link_table(DocumentBuilder& builder, const TableLayout& layout) {
  LinkTableReader(builder, layout).read();
}

std::string table_name(const Calculus& calculus, Base base) {
  if (calculus.kind() == CalculusKind::point && base == calculus.identity()) return "eq";
  return calculus.kind() == CalculusKind::allen ? word_for(calculus, base) : sparq_name(calculus, base);
}

Written write_link_table(std::span<const Network> networks, char separator) {
  Written written = losses_in({.format = "a link table",
                               .weights = true,
                               .repeated_pairs = true,
                               .variable_names = true,
                               .ids = true},
                              networks);
  bool weights = false;
  bool ids = false;
  for (const Network& network : networks) {
    for (const Constraint& c : network.constraints) {
      weights = weights || c.hard || c.weight != 1 || network.decimals != 0;
      ids = ids || !c.origin.id.empty();
    }
  }
  written.text = calculus_comment("#", networks);
  const std::array written_columns{true, true, true, true, weights, ids};
  const auto write_row = [&](std::array<std::string, written_columns.size()> cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!written_columns[i]) continue;
      if (i > 0) written.text += separator;
      written.text += csv_cell(cells[i], separator);
    }
    written.text += '\n';
  };
  write_row({"network", "from", "to", "relation", "weight", "id"});
  // Rows that share a network's name are one network, so names must differ.
  std::unordered_map<std::string, std::size_t> uses;
  for (const Network& network : networks) {
    const std::size_t use = ++uses[network.name];
    const std::string name = use == 1 ? network.name : network.name + " (" + std::to_string(use) + ")";
    if (network.constraints.empty())
      written.loses_names.push_back("network " + quote(name) + " has no links, so it has no rows");
    for (const Constraint& c : network.constraints) {
      write_row({name, variable_name(network, c.from), variable_name(network, c.to),
                 table_label(*network.calculus, c.relation),
                 c.hard ? "hard" : format_cost(c.weight, network.decimals), c.origin.id});
    }
  }
  return written;
}

}  // namespace maxqcn
