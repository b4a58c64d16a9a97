// A label that was passed over would change the answer, so a column of scores whose title is no label is an
// error. Columns of other things, such as sentences or the right answers, are carried through to the output.
#include "formats/score_table.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <limits>
#include <unordered_map>
#include <utility>

#include "formats/faults.hpp"
#include "formats/name_index.hpp"
#include "formats/recognition.hpp"
#include "formats/schemes/choice.hpp"
#include "formats/schemes/names.hpp"
#include "formats/score_header.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr double no_score = -std::numeric_limits<double>::infinity();

class ScoreReader {
 public:
  ScoreReader(const Source& source, const ScoreHeader& header, const ReadOptions& options, ScoreTable& table)
      : source_(source), header_(header), clues_{options.scheme, options.calculus}, table_(table) {}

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
    warn_of_twins();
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
      if (wide && std::ranges::count(header_.label_columns, i) > 0) {
        check_letter(title);
        add_label(label_in_title(title));
        continue;
      }
      if (!wide && layout_.column(ColumnRole::weight) == i && lower_case(title) == "cost")
        faults_.add(
            line_,
            "scores are maximised, and costs should be least; negate them, and call the column 'score'");
      if (!wide && (layout_.column(ColumnRole::relation) == i || layout_.column(ColumnRole::weight) == i))
        continue;
      if (!title.empty() && !role_of(title) && !is_word_for_score(title))
        check_stray(title, header_.first_row[i]);
      carried_.push_back(i);
      table_.titles.push_back(title);
    }
    faults_.raise();
    if (!wide && !header_.is_long())
      source_.fail(header_.where,
                   "expected a column of scores for each label, or the columns 'label' and 'score'");
  }

  // A column that is neither the pair's nor a label's.
  void check_stray(const std::string& title, const std::string& sample) {
    const std::string hint = did_you_mean(label_in_title(title), usual_labels());
    const bool may_be_label = !header_.is_long() && (is_number(sample) || sample.empty() || !hint.empty());
    if (may_be_label && is_number(sample) && sample.find_first_not_of("0123456789") != std::string::npos) {
      faults_.add(line_, "the column " + quote(title) + " holds scores, but is no label" + hint +
                             "; rename or remove it, or say what it means with --labels");
    } else if (!layout_.column(ColumnRole::network) && hint.empty()) {
      warn(line_,
           "the column " + quote(title) + " is only copied; if it tells documents apart, call it 'doc'");
    } else if (may_be_label) {
      warn(line_, "the column " + quote(title) + " is no label" + hint + ", so it is only copied");
    }
  }

  // Some scheme has most letters as labels, but beside labels in words, `i` is as likely an index and `p` a
  // probability.
  void check_letter(const std::string& title) {
    const auto is_word = [&](std::size_t column) {
      return !is_symbol(label_in_title(header_.titles[column]));
    };
    if (title.size() != 1 || std::isalpha(static_cast<unsigned char>(title[0])) == 0 ||
        (clues_.scheme && clues_.scheme->find(title) != nullptr) ||
        std::ranges::none_of(header_.label_columns, is_word))
      return;
    faults_.add(
        line_,
        "the column " + quote(title) +
            " may or may not score a label; write the label in full, or give the column a longer name");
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

  void warn_of_twins() {
    const std::vector<ScoredDocument>& documents = table_.documents;
    if (const auto twins = find_twins(documents.size(),
                                      [&](std::size_t i) -> const std::string& { return documents[i].name; }))
      warn(documents[twins->later].lines.front(), twins->warning);
    for (const ScoredDocument& document : documents) {
      const auto twins = find_twins(document.variables.size(), [&](std::size_t v) -> const std::string& {
        return document.variables[v];
      });
      if (!twins) continue;
      const auto use = std::ranges::find_if(
          document.pairs, [&](Edge pair) { return pair.from == twins->later || pair.to == twins->later; });
      warn(document.lines[static_cast<std::size_t>(use - document.pairs.begin())], twins->warning);
    }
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
  const ScoreHeader& header_;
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
  const std::optional<ScoreHeader> header = find_score_header(source, options.scheme);
  if (!header) {
    source.fail(trim(source.text()),
                "expected a header such as 'doc,from,to,before,after,equal' or 'doc,from,to,label,score'");
  }
  ScoreReader(source, *header, options, table).read();
  return table;
}

}  // namespace maxqcn
