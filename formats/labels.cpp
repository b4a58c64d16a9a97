// A user's scheme is a spreadsheet like any other, so it may have a title, a header and any separator.
#include "formats/labels.hpp"

#include <algorithm>

#include "formats/faults.hpp"
#include "formats/recognition.hpp"
#include "formats/schemes/choice.hpp"
#include "formats/table_layout.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// The label's column is kept as `from`.
std::optional<TableLayout> scheme_header(const TableRow& row) {
  TableLayout layout;
  layout.has_header = true;
  layout.width = row.size();
  for (std::size_t i = row.size(); i-- > 0;) {
    const std::string title = folded_spelling(row[i].value);
    if (is_one_of(title, {"label", "labels", "name", "tag"})) layout.column(ColumnRole::from) = i;
    if (is_one_of(title, {"relation", "relations", "meaning", "means"}) || find_built_in_calculus(title))
      layout.column(ColumnRole::relation) = i;
  }
  if (row.size() == 2 && layout.column(ColumnRole::relation) == 1) layout.column(ColumnRole::from) = 0;
  return layout.column(ColumnRole::from) && layout.column(ColumnRole::relation) ? std::optional(layout)
                                                                                : std::nullopt;
}

TableLayout scheme_layout(const Source& source) {
  if (const auto header = first_layout(source, scheme_header)) return *header;
  TableLayout bare;
  bare.width = 2;
  bare.column(ColumnRole::from) = 0;
  bare.column(ColumnRole::relation) = 1;
  const auto if_an_entry = [&](const TableRow& row) {
    const bool fits = row.size() == 2 && !row[0].raw.starts_with('#') && first_calculus_with(row[1].value);
    return fits ? std::optional(bare) : std::nullopt;
  };
  return first_layout(source, if_an_entry).value_or(bare);
}

class SchemeReader {
 public:
  SchemeReader(const Source& source, CalculusPtr calculus)
      : source_(source), calculus_(std::move(calculus)) {}

  SchemePtr read() {
    CsvReader rows(source_, layout_.separator);
    for (std::size_t row = 0; rows.next(); ++row) {
      const std::string_view first = rows.cells()[0].raw;
      const bool is_title =
          layout_.has_header ? row <= layout_.title_rows : names_.empty() && rows.cells().size() == 1;
      if (first.starts_with('#')) {
        read_comment(first.substr(1));
      } else if (!is_title && !is_prose(layout_, rows)) {
        faults_.attempt(rows.row(), [&] { read_row(rows); });
      }
    }
    if (names_.empty()) {
      faults_.raise();
      throw InputError(source_.name(), 1,
                       "expected a label and its relations on each row, as in 'EARLIER,before|meets'");
    }
    const LabelReading reading = read_labels(meanings_, {.calculus = calculus_, .plain_only = true});
    for (const LabelNote& fault : reading.faults)
      faults_.add(lines_[fault.label],
                  fault.text + (&fault == reading.faults.data() ? "; " + reading.scheme->contents() : ""));
    faults_.raise();
    SchemeDefinition definition{source_.name(), "from a file", reading.scheme->calculus(), {}};
    for (std::size_t i = 0; i < names_.size(); ++i)
      definition.labels.push_back({names_[i], reading.relations[i]});
    if (base_) {
      for (const Label& label : base_->labels()) {
        if (!is_given(label.name)) definition.labels.push_back(label);
      }
      definition.iri = base_->iri();
    }
    return std::make_shared<const Scheme>(std::move(definition));
  }

 private:
  bool is_given(std::string_view name) const {
    return std::ranges::count(spellings_, folded_spelling(name)) > 0;
  }

  void read_comment(std::string_view comment) {
    const std::vector<std::string_view> parts = split(comment, ':');
    if (parts.size() != 2 || !is_one_of(lower_case(parts[0]), {"calculus", "extends"})) return;
    const SchemePtr named = find_built_in_scheme(parts[1]);
    if (!named && calculus_ && parts[1] == calculus_->name()) return;
    if (!named)
      source_.fail(comment, quote(parts[1]) + " is not built in" + did_you_mean(parts[1], scheme_names()));
    if (calculus_ && calculus_ != named->calculus())
      source_.fail(comment, "this is in " + named->calculus()->name() + ", not " + calculus_->name());
    calculus_ = named->calculus();
    base_ = named;
  }

  void read_row(const CsvReader& rows) {
    const std::vector<CsvReader::Cell>& cells = rows.cells();
    const auto cell = [&](ColumnRole role) {
      return *layout_.column(role) < cells.size() ? cells[*layout_.column(role)].value : "";
    };
    const std::string_view name = cell(ColumnRole::from);
    const std::string_view meaning = cell(ColumnRole::relation);
    if (cells.size() > layout_.width || name.empty() || meaning.empty())
      source_.fail(rows.row(), "expected a label and its relations; join those with '|'");
    if (is_given(name)) source_.fail(rows.row(), quote(name) + " is given twice");
    if (names_.size() == most_labels) source_.fail(rows.row(), "more than " + count_of(most_labels, "label"));
    names_.emplace_back(name);
    spellings_.push_back(folded_spelling(name));
    meanings_.emplace_back(meaning);
    lines_.push_back(source_.line_of(rows.row()));
  }

  static constexpr std::size_t most_labels = 1000;  // More is some other table, named by mistake.

  const Source& source_;
  TableLayout layout_ = scheme_layout(source_);
  CalculusPtr calculus_;
  SchemePtr base_;
  Faults faults_{source_};
  std::vector<std::string> names_, spellings_, meanings_;
  std::vector<std::uint32_t> lines_;
};

}  // namespace

SchemePtr read_scheme(Source source, CalculusPtr calculus) {
  // A label in a misread encoding or block is unknown where it is used, which is an error of its own.
  std::vector<std::string> warnings;
  prepare_text(source, warnings);
  return SchemeReader(source, std::move(calculus)).read();
}

SchemePtr load_scheme(const std::string& name_or_file, const CalculusPtr& calculus) {
  if (SchemePtr scheme = find_built_in_scheme(name_or_file)) {
    if (!calculus || calculus == scheme->calculus()) return scheme;
    throw UserError("the scheme " + scheme->name() + " is in the calculus " + scheme->calculus()->name() +
                    ", not " + calculus->name());
  }
  if (std::error_code error; !std::filesystem::exists(name_or_file, error)) {
    throw UserError("unknown label scheme " + quote(name_or_file) +
                    did_you_mean(name_or_file, scheme_names()) + "; choose from " +
                    join(scheme_names(), ", ") + ", or give a table's file");
  }
  return read_scheme(Source::read(name_or_file), calculus);
}

}  // namespace maxqcn
