// Which columns of a table of scores hold the pair, and which hold the scores of labels.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schemes/scheme.hpp"
#include "formats/table_layout.hpp"

namespace maxqcn {

struct ScoreHeader {
  TableLayout layout;
  std::string_view where = {};  ///< Within the source's text.
  std::vector<std::string> titles = {};
  std::vector<std::string> first_row = {};  ///< Which shows what each column holds.
  std::vector<std::size_t> label_columns = {};

  /// Whether each label has a column, and not a row.
  bool is_wide() const { return label_columns.size() > 1; }
  bool is_long() const {
    return !is_wide() && layout.column(ColumnRole::relation) && layout.column(ColumnRole::weight);
  }
};

/// A title is a label if the scheme, or any built-in one, has it.
std::optional<ScoreHeader> find_score_header(const Source& source, const SchemePtr& scheme);

/// Whether the header has a column of numbers for each of several labels.
bool has_score_columns(const Source& source);

/// "before" of "p_before", "P(before)" and "before_logit".
std::string_view label_in_title(std::string_view title);
bool is_word_for_score(std::string_view text);

std::optional<double> parse_score(std::string_view text);
/// With either decimal mark.
bool is_number(std::string_view cell);

}  // namespace maxqcn
