// An experiment file, read under one profile. docs/experiments.md describes the format.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generators/models.hpp"
#include "search/result.hpp"

namespace maxqcn {

enum class Profile { quick, standard, paper };

/// Throws UserError.
Profile profile_named(std::string_view name);
std::string_view to_string(Profile profile);

/// What tables select and group by, such as d = 12 or crossover = cons-a.
using Keys = std::map<std::string, std::string>;

struct Suite {
  std::string name;
  std::size_t line = 0;
  CalculusPtr calculus;  ///< May be null for files.
  std::vector<Model> models;
  std::size_t count = 1;
  Seed seed = default_seed;
  bool only_inconsistent = false;
  std::vector<std::string> files;
  std::string optima;  ///< A file of answers. May be empty.
};

struct Variant {
  std::string label;
  std::string solver;  ///< A canonical SPEC.
  Keys keys;
};

struct RunLimit {
  std::optional<Work> work;
  std::optional<double> seconds;
};

/// Every variant on every network of some suites.
struct Study {
  std::string name;
  std::size_t line = 0;
  std::vector<Variant> variants;
  std::map<std::string, RunLimit> limits;  ///< By suite.
  std::size_t repetitions = 1;
  bool is_reference = false;
  bool stop_at_optimum = false;
  std::optional<Work> paper_work;  ///< The work that stands for the paper's limit.
  std::string scale;               ///< How the two relate, in words.
};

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

struct Experiment {
  std::string file, name, title, about;
  Seed seed = default_seed;
  std::vector<Suite> suites;
  std::vector<Study> studies;
  std::vector<Output> outputs;
  std::vector<Claim> claims;
};

/// Throws InputError, with the line, at the first mistake under any profile.
Experiment read_experiment(const std::string& file, Profile profile);

}  // namespace maxqcn
