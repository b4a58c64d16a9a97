// A label that was passed over would change the answer, so a column of scores whose title is no label is an
// error. Columns of other things, such as sentences or the right answers, are carried through to the output.
#include "formats/score_table.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

#include "formats/faults.hpp"
#include "formats/name_index.hpp"
#include "formats/recognition.hpp"
#include "formats/schemes/choice.hpp"
#include "formats/schemes/names.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr double no_score = -std::numeric_limits<double>::infinity();

bool is_word_for_score(std::string_view text) {
  return is_one_of(folded_spelling(text),
                   {"p", "pr", "prob", "probs", "proba", "probability", "score", "scores", "logit", "logits",
                    "logp", "logprob", "logprobs", "logprobability", "conf", "confidence", "pred"});
}

// "before" of "p_before", "P(before)" and "before_logit".
std::string_view label_in_title(std::string_view title) {
  constexpr std::size_t longest_word = 20;
  for (std::size_t length = 1; length + 1 < title.size() && length <= longest_word; ++length) {
    const auto parts_words = [&](std::size_t at) {
      return std::string_view("_ .:(-").find(title[at]) != std::string_view::npos;
    };
    if (parts_words(length) && is_word_for_score(title.substr(0, length)))
      return trim(title.substr(length + 1, title.size() - length - (title.ends_with(')') ? 2 : 1)));
    const std::size_t stem = title.size() - length - 1;
    if (parts_words(stem) && is_word_for_score(title.substr(stem + 1))) return trim(title.substr(0, stem));
  }
  return title;
}

std::optional<double> parse_score(std::string_view text) {
  constexpr std::string_view unicode_minus = "\u2212";
  const bool negated = text.starts_with(unicode_minus);
  text.remove_prefix(negated ? unicode_minus.size() : text.starts_with('+') ? 1 : 0);
  const std::optional<double> score = parse_number<double>(text);
  return score && negated ? -*score : score;
}

bool is_number(std::string_view cell) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return parse_score(text).has_value();
}

// `a` and `b` may title the pair's columns, or TDDiscourse's labels. So a longer title has the first claim.
std::optional<TableLayout> pair_columns(const TableRow& row) {
  TableLayout layout;
  layout.has_header = true;
  layout.width = row.size();
  for (const bool letters : {false, true}) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const auto role = is_word_for_score(row[i].value) ? ColumnRole::weight : role_of(row[i].value);
      if (role && (row[i].value.size() == 1) == letters && !layout.column(*role)) layout.column(*role) = i;
    }
  }
  if (row.size() < 4 || !layout.column(ColumnRole::from) || !layout.column(ColumnRole::to))
    return std::nullopt;
  return layout;
}

// The header, and the first row below it, which shows what each column holds.
struct ScoreHeader {
  TableLayout layout;
  std::vector<std::string> titles, first_row;
  std::string_view where;
  std::vector<std::size_t> label_columns;

  ScoreHeader(const Source& source, const TableLayout& found, const SchemePtr& scheme) : layout(found) {
    CsvReader rows(source, layout.separator);
    for (std::size_t i = 0; i <= layout.title_rows; ++i) rows.next();
    where = rows.row();
    for (const CsvReader::Cell& cell : rows.cells()) titles.emplace_back(cell.value);
    rows.next();
    for (const CsvReader::Cell& cell : rows.cells()) first_row.emplace_back(cell.value);
    first_row.resize(titles.size());
    for (std::size_t i = 0; i < titles.size(); ++i) {
      const std::string_view label = label_in_title(titles[i]);
      const bool known = is_known_label(label) || (scheme && !label.empty() && scheme->relation_of(label));
      if (known && !names_pair(i) && (first_row[i].empty() || is_number(first_row[i])))
        label_columns.push_back(i);
    }
  }

  bool names_pair(std::size_t column) const {
    return layout.column(ColumnRole::from) == column || layout.column(ColumnRole::to) == column ||
           layout.column(ColumnRole::network) == column;
  }
  bool is_wide() const { return label_columns.size() > 1; }
};

class ScoreReader {
 public:
  ScoreReader(const Source& source, const TableLayout& layout, const ReadOptions& options, ScoreTable& table)
      : source_(source),
        header_(source, layout, options.scheme),
        clues_{options.scheme, options.calculus},
        table_(table) {}

  void read() {
    plan_columns();
    for (std::size_t i = 0; i <= layout_.title_rows; ++i) rows_.next();
    while (rows_.next()) {
      const bool is_comment = rows_.cells().size() == 1 && rows_.cells()[0].raw.starts_with('#');
      if (is_comment || std::ranges::equal(rows_.cells(), header_.titles, {}, &CsvReader::Cell::value))
        continue;
      if (is_prose(layout_, rows_)) {
        warn_once(warned_of_prose_, "the text outside the table is not read");
      } else {
        faults_.attempt(rows_.row(), [&] { read_row(); });
      }
    }
    if (!header_.is_wide()) fill_from_entries();
    read_meanings();
    if (table_.rows.empty()) source_.fail(header_.where, "the table has no scores");
  }

 private:
  struct Entry {
    std::uint32_t row, label, line;
    double score;
  };
  struct Indexes {
    NameIndex variables;
    std::unordered_map<std::uint64_t, std::uint32_t> row_of_pair;
  };

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(rows_.row(), cause); }
  void warn(std::uint32_t line, const std::string& cause) {
    table_.warnings.emplace_back(InputError(source_.name(), line, cause).what());
  }
  void warn_once(bool& warned, const std::string& cause) {
    if (!std::exchange(warned, true)) warn(line_, cause);
  }

  void plan_columns() {
    const bool wide = header_.is_wide();
    line_ = source_.line_of(header_.where);
    for (std::size_t i = 0; i < header_.titles.size(); ++i) {
      const std::string& title = header_.titles[i];
      const std::string& sample = header_.first_row[i];
      if (wide && std::ranges::count(header_.label_columns, i) > 0) {
        add_label(label_in_title(title));
        continue;
      }
      if (!wide && (layout_.column(ColumnRole::relation) == i || layout_.column(ColumnRole::weight) == i))
        continue;
      const bool by_rows =
          !wide && layout_.column(ColumnRole::relation) && layout_.column(ColumnRole::weight);
      const bool is_stray =
          !by_rows && !title.empty() && !role_of(title) && !is_word_for_score(title) && is_number(sample);
      if (is_stray && sample.find_first_not_of("0123456789") != std::string::npos) {
        faults_.add(line_, "the column " + quote(title) + " holds scores, but is no label" +
                               did_you_mean(label_in_title(title), usual_labels()) +
                               "; rename or remove it, or say what it means with --labels");
      } else if (is_stray) {
        warn(line_, "the column " + quote(title) + " is no label, so it is only copied");
      }
      carried_.push_back(i);
      table_.titles.push_back(title);
    }
    faults_.raise();
    if (!wide && !(layout_.column(ColumnRole::relation) && layout_.column(ColumnRole::weight)))
      source_.fail(header_.where,
                   "expected a column of scores for each label, or the columns 'label' and 'score'");
  }

  std::vector<std::string> usual_labels() const {
    std::vector<std::string> names;
    for (const SchemePtr& scheme : clues_.scheme ? std::vector{clues_.scheme} : built_in_schemes()) {
      for (const Label& label : scheme->labels()) names.push_back(label.name);
    }
    return names;
  }

  std::uint32_t add_label(std::string_view text) {
    const std::uint32_t label = label_index_.intern(text, table_.labels);
    if (label < label_lines_.size() && header_.is_wide())
      source_.fail(header_.where, "two columns score " + quote(text));
    if (label == label_lines_.size()) label_lines_.push_back(line_);
    if (label >= most_scored_labels)
      throw InputError(source_.name(), line_, "more than " + count_of(most_scored_labels, "label"));
    return label;
  }

  std::string_view cell(std::size_t column) const {
    return column < rows_.cells().size() ? rows_.cells()[column].value : "";
  }
  std::string_view required(ColumnRole role) const {
    const std::size_t column = *layout_.column(role);
    if (cell(column).empty()) fail("this row has no " + quote(header_.titles[column]));
    return cell(column);
  }

  double score_in(std::string_view text) {
    if (text.empty()) {
      warn_once(warned_of_gaps_, "a label whose cell is empty is not allowed on that pair");
      return no_score;
    }
    std::optional<double> score;
    try {
      score = parse_score(marks_.with_point(text, "score"));
    } catch (const UserError& error) {
      fail(error.what());
    }
    if (!score || std::isnan(*score) || *score == -no_score)
      fail("the score " + quote(text) + " is not a number");
    return *score;
  }

  // The row of the output that this row belongs to. In a table with a row for each label, several share one.
  std::uint32_t output_row() {
    const std::string_view name =
        layout_.column(ColumnRole::network) ? required(ColumnRole::network) : default_name_;
    const std::string_view from = required(ColumnRole::from);
    const std::string_view to = required(ColumnRole::to);
    const std::uint32_t number = document_index_.position(name, table_.documents, &ScoredDocument::name);
    if (number == table_.documents.size()) {
      table_.documents.push_back({std::string(name)});
      indexes_.emplace_back();
    }
    ScoredDocument& document = table_.documents[number];
    Indexes& indexes = indexes_[number];
    const Edge pair{indexes.variables.intern(from, document.variables),
                    indexes.variables.intern(to, document.variables)};
    const auto fresh = static_cast<std::uint32_t>(table_.rows.size());
    if (!header_.is_wide()) {
      const auto [entry, is_new] =
          indexes.row_of_pair.emplace(std::uint64_t{pair.from} << 32U | pair.to, fresh);
      if (!is_new) return entry->second;
    }
    std::string cells;
    for (const std::size_t column : carried_) {
      const std::string_view text = cell(column);
      cells.append(text.starts_with('-') && parse_score(text) ? std::string(text) : csv_cell(text))
          .append(",");
    }
    table_.rows.push_back({number, static_cast<std::uint32_t>(document.pairs.size()), std::move(cells)});
    document.pairs.push_back(pair);
    document.lines.push_back(line_);
    return fresh;
  }

  void read_row() {
    line_ = source_.line_after(line_, source_.span_of(rows_.row()).begin);
    if (const auto excess = excess_cells(layout_, rows_.cells())) fail(*excess);
    if (table_.rows.size() == limits::constraints) fail("more than " + count_of(limits::constraints, "pair"));
    if (!header_.is_wide()) {
      const double score = score_in(required(ColumnRole::weight));
      const std::uint32_t label = add_label(required(ColumnRole::relation));
      entries_.push_back({output_row(), label, line_, score});
      return;
    }
    std::vector<double>& scores = table_.documents[table_.rows[output_row()].document].scores;
    bool any = false;
    for (const std::size_t column : header_.label_columns)
      any = scores.emplace_back(score_in(cell(column))) != no_score || any;
    if (!any) fail("this row gives no label a score");
  }

  void fill_from_entries() {
    const std::size_t width = table_.labels.size();
    for (ScoredDocument& document : table_.documents)
      document.scores.assign(document.pairs.size() * width, no_score);
    for (const Entry& entry : entries_) {
      const ScoreTable::Row& row = table_.rows[entry.row];
      double& score = table_.documents[row.document].scores[row.pair * width + entry.label];
      if (score != no_score)
        faults_.add(entry.line,
                    "this pair has a score for " + quote(table_.labels[entry.label]) + " already");
      score = entry.score;
    }
    if (entries_.size() > 1 && entries_.size() == table_.rows.size())
      warn(entries_.front().line,
           "each pair has one label, so there is nothing to choose; 'maxqcn solve' drops links instead");
  }

  void read_meanings() {
    clues_.doubtful_s = true;
    LabelReading reading = read_labels(table_.labels, clues_);
    for (const LabelNote& fault : reading.faults)
      faults_.add(label_lines_[fault.label], fault.text + std::exchange(reading.advice, ""));
    faults_.raise();
    for (const LabelNote& warning : reading.warnings) warn(label_lines_[warning.label], warning.text);
    table_.scheme = reading.scheme;
    table_.relations = std::move(reading.relations);
  }

  const Source& source_;
  const ScoreHeader header_;
  const TableLayout& layout_ = header_.layout;
  LabelClues clues_;
  ScoreTable& table_;
  CsvReader rows_{source_, layout_.separator};
  DecimalMarks marks_{layout_.separator};
  Faults faults_{source_};
  std::string default_name_ = std::filesystem::path(source_.name()).stem();
  std::uint32_t line_ = 0;
  std::vector<std::size_t> carried_;
  NameIndex document_index_, label_index_;
  std::vector<Indexes> indexes_;  // By document.
  std::vector<std::uint32_t> label_lines_;
  std::vector<Entry> entries_;
  bool warned_of_gaps_ = false, warned_of_prose_ = false;
};

}  // namespace

ScoreTable read_score_table(Source source, const ReadOptions& options) {
  ScoreTable table;
  table.file = source.name();
  prepare_text(source, table.warnings);
  const std::optional<TableLayout> layout = first_layout(source, pair_columns);
  if (!layout) {
    source.fail(trim(source.text()),
                "expected a header such as 'doc,from,to,before,after,equal' or 'doc,from,to,label,score'");
  }
  ScoreReader(source, *layout, options, table).read();
  return table;
}

bool has_score_columns(const Source& source) {
  const std::optional<TableLayout> layout = first_layout(source, pair_columns);
  return layout && ScoreHeader(source, *layout, nullptr).is_wide();
}

}  // namespace maxqcn
