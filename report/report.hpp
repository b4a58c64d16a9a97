// A report's content, apart from any way of showing it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/store.hpp"
#include "report/findings.hpp"

namespace maxqcn {

struct Cell {
  std::string text;
  std::string published = {};  ///< Empty if the paper has no such number.
  bool lacking = false;        ///< Some of its runs failed or are missing, as its row's remark says.
  bool cut_off = false;        ///< Some of its runs ended at their budget, so the truth is higher.
  bool unanswered = false;     ///< It is over only the runs that found an answer.
  /// Ours and the paper's as percentages, where they are counts out of different numbers.
  std::string share = {}, published_share = {};
};

struct Table {
  std::size_t labels = 0;  ///< The first so many columns are text, and the rest are numbers.
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows = {};
  std::vector<std::string> remarks = {};  ///< What each row lacks. May be shorter than `rows`.
  std::vector<std::string> groups = {};   ///< For each column or for none: the first part of its header.

  void add_row(std::vector<Cell> row, std::string remark = "");
  bool has_published(std::size_t column) const;
  bool has_remarks() const;
};

struct Series {
  struct Point {
    double x = 0, y = 0;
    bool marked = false;  ///< It rests on runs that failed, are missing or were cut off.
  };
  struct Band {
    double x = 0, low = 0, high = 0;
  };
  std::string title;
  std::vector<Point> points = {};
  std::vector<Band> band = {};
};

/// A table or a figure. A figure's table holds the numbers that it is drawn from.
struct Exhibit {
  std::string file_name;  ///< Without an extension.
  Output output;
  std::vector<std::string> notes = {};
  std::vector<std::string> caveats = {};  ///< What is missing. No rendering leaves these out.
  Table table = {};
  std::vector<Series> series = {};
  bool has_runs = false;  ///< Whether any of its runs is done or has failed.
};

/// Of the note that says how many reference optima are proved.
inline constexpr std::string_view reference_note_start = "Reference optima: ";

struct Section {
  std::string name, title, about;
  std::vector<Finding> findings = {};
  std::vector<Exhibit> exhibits = {};
};

struct Report {
  std::string title;
  std::string state;               ///< The profile, and how many runs are done.
  std::vector<std::string> notes;  ///< The set-ups that made the runs.
  std::vector<std::string> warnings = {};
  std::vector<Section> sections = {};
};

/// Reads the published numbers that the experiment names, so that a mistake shows before anything runs.
void check_published(const Experiment& experiment);

/// With a `baseline`, each experiment's runs are also set against the same runs there. Throws InputError if
/// a statistic is asked for that no run records.
Report build_report(const Plan& plan, const Store& store, const Store* baseline = nullptr);

/// index.html and README.md, each table as CSV and LaTeX, and each figure as SVG, PDF and CSV. Returns the
/// report's warnings, and one for each file that could not be made or was left alone.
std::vector<std::string> write_report(Report report, const std::filesystem::path& folder);

/// For a terminal: the verdicts, or the first table where there are no claims; then any comparison of
/// folders.
std::string summary_text(const Report& report);

}  // namespace maxqcn
