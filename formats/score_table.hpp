// A classifier's scores: one for each label on each pair, as a column for each label or as a row for each.
#pragma once

#include <string>
#include <vector>

#include "formats/document.hpp"

namespace maxqcn {

/// Every pair has a cell for every label, so a table with more would outgrow its file.
inline constexpr std::size_t most_scored_labels = 100;

struct ScoredDocument {
  std::string name;
  std::vector<std::string> variables = {};
  std::vector<Edge> pairs = {};
  std::vector<std::uint32_t> lines = {};  ///< By pair.
  /// For each pair, the score of each label; minus infinity where the table gives none.
  std::vector<double> scores = {};
};

struct ScoreTable {
  struct Row {
    std::uint32_t document = 0, pair = 0;
    std::string cells;  ///< Those that hold no score, as CSV with a comma after each.
  };

  std::string file;
  std::vector<std::string> labels;  ///< As the file spells them.
  SchemePtr scheme;
  std::vector<Relation> relations;  ///< By label.
  std::vector<ScoredDocument> documents;
  std::vector<std::string> titles;  ///< Of the columns in `Row::cells`.
  std::vector<Row> rows;            ///< One for each pair, in the file's order.
  std::vector<std::string> warnings;
};

/// Uses the options' scheme and calculus. Throws InputError.
ScoreTable read_score_table(Source source, const ReadOptions& options = {});

}  // namespace maxqcn
