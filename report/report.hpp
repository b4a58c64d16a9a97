// A report's content, apart from any way of showing it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/statistics.hpp"
#include "harness/store.hpp"

namespace maxqcn {

struct Cell {
  std::string text;
  std::string published = {};  ///< Empty if the paper has no such number.
};

struct Table {
  std::size_t labels = 0;  ///< The first so many columns are text, and the rest are numbers.
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;

  bool has_published(std::size_t column) const;
};

struct Series {
  std::string title;
  std::vector<std::pair<double, double>> points;
};

/// A table or a figure. A figure's table holds the numbers that it is drawn from.
struct Exhibit {
  std::string file_name;  ///< Without an extension.
  Output output;
  std::vector<std::string> notes;
  Table table;
  std::vector<Series> series;
};

/// Of the note that says how many reference optima are proved.
inline constexpr std::string_view reference_note_start = "Reference optima: ";

struct Finding {
  std::string experiment, claim, published, ours, scale;
  Verdict verdict = Verdict::undecided;
};

struct Section {
  std::string name, title, about;
  std::vector<Exhibit> exhibits;
};

struct Report {
  std::string title;
  std::vector<std::string> notes;  ///< The profile, the set-ups, and what is missing.
  std::vector<Finding> findings;
  std::vector<Section> sections;
};

/// Reads the published numbers that the experiment names, so that a mistake shows before anything runs.
void check_published(const Experiment& experiment);

Report build_report(const Plan& plan, const Store& store);

/// index.html and README.md, each table as CSV and LaTeX, and each figure as SVG, PDF and CSV.
void write_report(const Report& report, const std::filesystem::path& folder);

/// For a terminal: the verdicts, or the first table where there are no claims.
std::string summary_text(const Report& report);

}  // namespace maxqcn
