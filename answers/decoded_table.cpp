// The output may have millions of rows, so it is written as text, with no JSON values built.
#include "answers/decoded_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/csv.hpp"
#include "formats/json_text.hpp"
#include "formats/schemes/names.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// What became of one pair. A label that ties with the best is no change.
struct PairChoice {
  std::size_t label, top_label;
  double score;

  PairChoice(const ScoreTable& table, const ScoredDocument& document, const Decoded& decoded,
             std::size_t pair)
      : label(decoded.labels[pair]) {
    const auto scores = std::span(document.scores).subspan(pair * table.labels.size(), table.labels.size());
    const auto top = std::ranges::max_element(scores);
    score = scores[label];
    top_label = score == *top ? label : static_cast<std::size_t>(top - scores.begin());
  }
  bool changed() const { return label != top_label; }
};

// Sums of decimals are not exact in binary, and these digits are all that they can be trusted to.
std::string total_text(double total) { return fmt::format("{:.12g}", total); }

}  // namespace

std::string decoded_csv(const ScoreTable& table, std::span<const Decoded> decoded) {
  std::string text;
  for (const std::string& title : table.titles) {
    const bool taken = is_one_of(lower_case(title), {"label", "score", "changed", "top_label"});
    text.append(csv_cell(taken ? "input_" + title : title)).append(",");
  }
  text += "label,score,changed,top_label\n";
  std::vector<std::string> cells;
  cells.reserve(table.labels.size());
  for (const std::string& label : table.labels) cells.push_back(csv_cell(label));
  for (const ScoreTable::Row& row : table.rows) {
    text += row.cells;
    if (decoded[row.document].labels.empty()) {
      text += ",,,\n";
      continue;
    }
    const PairChoice choice(table, table.documents[row.document], decoded[row.document], row.pair);
    text += fmt::format("{},{},{},{}\n", cells[choice.label], choice.score, choice.changed(),
                        cells[choice.top_label]);
  }
  return text;
}

std::string decoded_json(const ScoreTable& table, std::size_t document, const Decoded& decoded) {
  const ScoredDocument& scored = table.documents[document];
  std::string pairs;
  std::size_t changes = 0;
  for (std::size_t pair = 0; pair < decoded.labels.size(); ++pair) {
    const PairChoice choice(table, scored, decoded, pair);
    changes += choice.changed() ? 1U : 0U;
    pairs +=
        fmt::format(R"({}{{"from":{},"to":{},"line":{},"label":{},"score":{},"changed":{},"top_label":{}}})",
                    pair == 0 ? "" : ",", json_string(scored.variables[scored.pairs[pair].from]),
                    json_string(scored.variables[scored.pairs[pair].to]), scored.lines[pair],
                    json_string(table.labels[choice.label]), choice.score, choice.changed(),
                    json_string(table.labels[choice.top_label]));
  }
  const auto total = [](bool known, double value) {
    return known && std::isfinite(value) ? total_text(value) : "null";
  };
  return fmt::format(
      R"({{"name":{},"file":{},"calculus":{},"labels":{},"status":"{}","score":{},"upper_bound":{},)"
      R"("top_score":{},"changed":{},"pairs":[{}],"seconds":{}}})"
      "\n",
      json_string(scored.name), json_string(table.file), json_string(table.scheme->calculus()->name()),
      json_string(table.scheme->name()), to_string(decoded.status),
      total(!decoded.labels.empty(), decoded.score),
      total(decoded.status != Status::infeasible, decoded.upper_bound), total(true, decoded.top_score),
      changes, pairs, decoded.seconds);
}

std::string decoded_summary(const ScoreTable& table, std::span<const Decoded> decoded) {
  std::size_t changes = 0;
  double given_up = 0;
  for (const ScoreTable::Row& row : table.rows) {
    if (decoded[row.document].labels.empty()) continue;
    const ScoredDocument& document = table.documents[row.document];
    const PairChoice choice(table, document, decoded[row.document], row.pair);
    changes += choice.changed() ? 1U : 0U;
    given_up += document.scores[row.pair * table.labels.size() + choice.top_label] - choice.score;
  }
  return fmt::format(
      "{}, {} proved best, with the labels of {}: {} of {} changed, giving up {:.9g}",
      count_of(decoded.size(), "document"), std::ranges::count(decoded, Status::optimal, &Decoded::status),
      printable(table.scheme->name()), changes, count_of(table.rows.size(), "label"), given_up);
}

}  // namespace maxqcn
