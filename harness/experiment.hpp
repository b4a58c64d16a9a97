// An experiment file, read under one profile. docs/experiments.md describes the format.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generators/models.hpp"
#include "harness/outputs.hpp"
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
  std::string labels;  ///< The name or file of the files' label scheme. May be empty.
  bool dates = false;
  std::string optima;     ///< A file of answers. May be empty.
  std::string certified;  ///< A table of those that a checker has confirmed. May be empty.
};

struct Variant {
  std::string label;
  std::string solver;  ///< A canonical SPEC.
  Keys keys;
  std::string command = {};  ///< Of the outside program that it runs, if any.

  /// Then its seconds are wall time, and its work is not counted.
  bool is_outside() const { return !command.empty(); }
  /// A program that is told its budget may plan by it, so that a short run is no prefix of a long one.
  bool is_told_work() const { return command.find("{work}") != std::string::npos; }
};

struct RunLimit {
  std::optional<Work> work;
  std::optional<double> seconds;
  bool operator==(const RunLimit&) const = default;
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
  /// Files and folders that are, or are not, part of its outside programs and its solvers of the user's own.
  std::vector<std::filesystem::path> depends_on, ignores;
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
