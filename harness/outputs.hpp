// What an experiment file asks to be reported: tables, figures and claims. docs/reports.md describes them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace maxqcn {

struct Condition {
  std::string key;
  std::vector<std::string> values;  ///< Empty for a range.
  double least = 0, most = 0;
};
/// All its conditions must hold.
using Selection = std::vector<Condition>;

enum class Aggregate { mean, sum, percent, min, max, median, deviation };

struct Column {
  std::string title, measure;
  Aggregate aggregate = Aggregate::mean;
  Selection where;
  std::optional<int> digits;
};

/// A table, or the numbers behind a figure.
struct Output {
  enum class Kind { table, pairs, lines, cactus, anytime };
  std::string name, title, note;
  std::size_t line = 0;
  Kind kind = Kind::table;
  Selection where;
  std::vector<std::string> rows, across;
  std::vector<std::string>
      among;  ///< What runs must share, besides a network, to be ranked against each other.
  std::vector<Column> columns;
  std::string portfolio;   ///< The title of a last row that takes the best run on each network.
  bool same_cost = false;  ///< Keep only the networks on which all the runs end at one cost.
  std::filesystem::path published;
  std::string x_label, y_label;
  bool log_x = false, log_y = false;
  std::optional<double> y_max;

  bool is_figure() const { return kind != Kind::table && kind != Kind::pairs; }
};

/// "The mean of `measure` over `of`, less that over `against`, lies between `least` and `most`."
struct Claim {
  std::string text, published, measure;
  std::size_t line = 0;
  Selection where, of;
  std::optional<Selection> against;
  std::vector<std::string> among;
  double least = 0, most = 0;
  bool strict = false;  ///< The ends of the range do not count as within it.
  bool ratio = false;   ///< Compare by the geometric mean of ratios, not the mean of differences.
  bool exact = false;   ///< The measure is no sample, so it has no interval.
  bool needs_paper_budget = false;
};

}  // namespace maxqcn
