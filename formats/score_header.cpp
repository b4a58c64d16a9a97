// Titles alone decide which columns are labels, so that a bad cell is an error and never hides its column.
#include "formats/score_header.hpp"

#include <algorithm>

#include "formats/schemes/choice.hpp"
#include "formats/schemes/names.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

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

}  // namespace

std::optional<ScoreHeader> find_score_header(const Source& source, const SchemePtr& scheme) {
  const std::optional<TableLayout> layout = first_layout(source, pair_columns);
  if (!layout) return std::nullopt;
  ScoreHeader header{*layout};
  CsvReader rows(source, layout->separator);
  for (std::size_t i = 0; i <= layout->title_rows; ++i) rows.next();
  header.where = rows.row();
  for (const CsvReader::Cell& cell : rows.cells()) header.titles.emplace_back(cell.value);
  rows.next();
  for (const CsvReader::Cell& cell : rows.cells()) header.first_row.emplace_back(cell.value);
  header.first_row.resize(header.titles.size());
  for (std::size_t i = 0; i < header.titles.size(); ++i) {
    const auto is_for = [&](ColumnRole role) { return layout->column(role) == i; };
    if (is_for(ColumnRole::from) || is_for(ColumnRole::to) || is_for(ColumnRole::network)) continue;
    const std::string_view label = label_in_title(header.titles[i]);
    if (is_known_label(label) || (scheme && !label.empty() && scheme->relation_of(label)))
      header.label_columns.push_back(i);
  }
  return header;
}

bool has_score_columns(const Source& source) {
  const std::optional<ScoreHeader> header = find_score_header(source, nullptr);
  return header && header->is_wide() && std::ranges::any_of(header->label_columns, [&](std::size_t i) {
           return is_number(header->first_row[i]);
         });
}

bool is_word_for_score(std::string_view text) {
  return is_one_of(folded_spelling(text),
                   {"p", "pr", "prob", "probs", "proba", "probability", "score", "scores", "logit", "logits",
                    "logp", "logprob", "logprobs", "logprobability", "conf", "confidence", "pred"});
}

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

}  // namespace maxqcn
