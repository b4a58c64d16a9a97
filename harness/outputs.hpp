// What an experiment file asks to be reported: tables, figures and claims. docs/reports.md describes them.
#pragma once

#include <filesystem>
#include <map>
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

/// Which number is read from each run.
struct Measure {
  std::string name;
  std::optional<double> target_cost = {};  ///< Without it, the target is the reference optimum and the gap.
  double target_gap = 0;
  bool without_encoding = false;  ///< Take the statistic `encoding_seconds` off a run's time.
};

/// `ert` is the expected running time: the effort of all runs, divided by the number that got there.
enum class Aggregate { mean, sum, percent, min, max, median, deviation, ert };

struct Column {
  std::string title;
  Measure measure;
  Aggregate aggregate = Aggregate::mean;
  Selection where = {};
  std::optional<int> digits = {};
  std::optional<std::size_t> paper_networks = {};  ///< What a published count is out of.
};

/// A table, a single number, or the numbers behind a figure.
struct Output {
  enum class Kind { table, pairs, number, lines, cactus, anytime, scatter };
  std::string name, title, note;
  std::size_t line = 0;
  Kind kind = Kind::table;
  Selection where;
  std::vector<std::string> rows, across;
  /// What runs must share, besides a network, to be ranked against each other.
  std::vector<std::string> among;
  std::vector<Column> columns;
  std::string portfolio;   ///< The title of a last row that takes the best run on each network.
  bool same_cost = false;  ///< Keep only the networks on which all the runs end at one cost.
  std::filesystem::path published;
  Selection x_runs, y_runs;  ///< A scatter plot's two sides.
  std::string x_label, y_label;
  bool log_x = false, log_y = false, bands = true;
  std::optional<double> y_max;

  bool is_figure() const { return kind != Kind::table && kind != Kind::pairs && kind != Kind::number; }
};

/// Where a claim says that its effect lies.
struct Range {
  double least = 0, most = 0;
  bool strict = false;  ///< The ends do not count as within it.
};

/// One way of testing a claim: "the mean of `measure` over `of`, less that over `against`, is in `range`".
struct Test {
  enum class Role {
    main,
    reading,         ///< The paper can also be read this way.
    implementation,  ///< The same, with a difference between the authors' programs and ours taken out.
    earlier,         ///< A test that was replaced after its results were seen. Shown, but decides nothing.
  };
  Role role = Role::main;
  std::string name;
  std::size_t line = 0;
  Measure measure;
  Selection where, of;
  std::optional<Selection> against;
  std::vector<std::string> among;
  std::vector<std::string> each;        ///< Keys of groups, in each of which the claim must hold.
  std::optional<std::size_t> at_least;  ///< Or in so many of them.
  std::string slope;                    ///< A key: the effect is the measure's change for each unit of it.
  Aggregate combine = Aggregate::mean;  ///< Makes one value of a side's runs on a network.
  Range range;
  /// If set, each group's range is its published value, give or take this. A share of it if `relative`.
  std::optional<double> around_published;
  bool relative = false;
  std::map<std::string, double> paper_values;  ///< The published effect, by group; "" stands for any group.
  std::optional<std::size_t> paper_networks;   ///< So many networks are the full scale.
  bool ratio = false;  ///< Compare by the geometric mean of ratios, not the mean of differences.
  bool exact = false;  ///< The measure is no sample, so it has no interval.
  bool same_cost = false;
  bool needs_paper_budget = false;
};

struct Claim {
  std::string text, gist, section, published, note;
  std::vector<Test> tests;  ///< The main one comes first.
};

}  // namespace maxqcn
