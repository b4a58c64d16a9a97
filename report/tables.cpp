// A table groups runs into rows and columns. A figure of lines is the same grouping, drawn.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/csv.hpp"
#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

// The best run on each network, for each group of columns.
Sample portfolio_of(const Sample& sample, const Output& output) {
  std::vector<std::string> keys = output.across;
  keys.insert(keys.end(), {"runs", "suite", "file", "network", "repetition"});
  Sample best;
  for (const auto& [labels, runs] : grouped(sample, keys)) {
    best.push_back(
        *std::ranges::min_element(runs, [](const auto* a, const auto* b) { return better_than(*a, *b); }));
  }
  return best;
}

class Tabulator {
 public:
  Tabulator(const Sample& sample, Exhibit& exhibit)
      : sample_(sample), exhibit_(exhibit), output_(exhibit.output), published_(read_published(output_)) {
    exhibit.table.labels = output_.rows.size();
    exhibit.table.header = output_.rows;
    for (const auto& [labels, runs] : grouped(sample, output_.across)) {
      for (const Column& column : output_.columns) {
        if (!filtered(runs, column.where).empty()) add_slot(labels, column);
      }
    }
  }

  void fill() {
    Measurer measurer(sample_, output_.among);
    for (const auto& [labels, runs] : grouped(sample_, output_.rows)) add_row(labels, runs, measurer);
    if (!output_.portfolio.empty()) add_portfolio();
    if (partial_) exhibit_.notes.emplace_back("* Over only the runs that found an answer within the budget.");
    for (Series& series : exhibit_.series) std::ranges::sort(series.points);
  }

 private:
  struct Slot {
    std::vector<std::string> across;
    const Column* column;
  };

  void add_slot(const std::vector<std::string>& across, const Column& column) {
    std::vector<std::string> words = across;
    // A figure's legend names the line where several are drawn, and otherwise only the series.
    if (!output_.is_figure() || across.empty() || column.title != column.measure)
      words.push_back(column.title);
    std::erase(words, "");
    slots_.push_back({across, &column});
    exhibit_.table.header.push_back(join(words, " "));
    if (output_.is_figure()) exhibit_.series.push_back({join(words, " "), {}});
  }

  void add_portfolio() {
    const Sample best = portfolio_of(sample_, output_);
    std::vector<std::string> among = output_.among;
    std::erase_if(among, [&](const std::string& key) { return std::ranges::count(output_.rows, key) > 0; });
    Measurer measurer(best, among);
    std::vector<std::string> labels(std::max<std::size_t>(output_.rows.size(), 1));
    labels.front() = output_.portfolio;
    labels.resize(output_.rows.size());
    add_row(labels, best, measurer);
  }

  void add_row(const std::vector<std::string>& labels, const Sample& runs, Measurer& measurer) {
    const Groups by_across = grouped(runs, output_.across);
    const auto published = published_.find(labels);
    std::vector<Cell>& row = exhibit_.table.rows.emplace_back();
    for (const std::string& label : labels) row.push_back({label});
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      const Column& column = *slots_[i].column;
      Cell& cell = row.emplace_back();
      const std::string& header = exhibit_.table.header[labels.size() + i];
      if (published != published_.end() && published->second.contains(header))
        cell.published = published->second.at(header);
      const auto group = std::ranges::find(by_across, slots_[i].across, &Groups::value_type::first);
      if (group == by_across.end()) continue;
      const Sample chosen = filtered(group->second, column.where);
      std::vector<double> values;
      for (const Observation* run : chosen) {
        if (const auto value = measurer(*run, column.measure)) values.push_back(*value);
      }
      if (values.empty()) continue;
      const bool partial = values.size() < chosen.size();
      partial_ = partial_ || partial;
      const double value = aggregate(std::move(values), column.aggregate);
      cell.text = format_number(value, column.digits) + (partial ? "*" : "");
      if (output_.is_figure()) {
        const auto position = static_cast<double>(exhibit_.table.rows.size());
        exhibit_.series[i].points.emplace_back(parse_number<double>(labels.front()).value_or(position),
                                               value);
      }
    }
  }

  const Sample& sample_;
  Exhibit& exhibit_;
  const Output& output_;
  Published published_;
  std::vector<Slot> slots_;
  bool partial_ = false;
};

}  // namespace

Groups grouped(const Sample& sample, const std::vector<std::string>& keys) {
  Groups groups;
  std::map<std::vector<std::string>, std::size_t> positions;
  for (const Observation* run : sample) {
    const auto [entry, is_new] = positions.try_emplace(keys_of(*run->trial, keys), groups.size());
    if (is_new) groups.emplace_back(entry->first, Sample());
    groups[entry->second].second.push_back(run);
  }
  // Groups that share their first label stand together.
  std::map<std::string, std::size_t> firsts;
  if (keys.size() < 2) return groups;
  for (const auto& group : groups) firsts.emplace(group.first.front(), firsts.size());
  std::ranges::stable_sort(groups, {}, [&](const auto& group) { return firsts.at(group.first.front()); });
  return groups;
}

std::string format_number(double value, std::optional<int> digits) {
  if (std::isinf(value)) return value > 0 ? "inf" : "-inf";
  const double size = std::abs(value);
  if (!digits && value == std::round(value)) digits = 0;
  if (!digits)
    digits = size >= 1000  ? 0
             : size >= 100 ? 1
             : size >= 1   ? 2
                           : std::min(9, 2 - static_cast<int>(std::floor(std::log10(size))));
  return fmt::format("{:.{}f}", value + 0.0, *digits);
}

Published read_published(const Output& output) {
  Published published;
  if (output.published.empty()) return published;
  const Source source = Source::read(output.published);
  CsvReader reader(source, ',');
  std::vector<std::string> header;
  while (reader.next()) {
    if (reader.cells().front().raw.starts_with('#')) continue;
    std::vector<std::string> cells;
    for (const CsvReader::Cell& cell : reader.cells()) cells.emplace_back(cell.value);
    if (header.empty()) {
      header = cells;
      cells.resize(output.rows.size());
      if (cells != output.rows)
        source.fail(reader.row(), "the header must start with the table's rows: " + join(output.rows, ", "));
      continue;
    }
    if (cells.size() > header.size()) source.fail(reader.row(), "this row has more cells than the header");
    cells.resize(header.size());
    auto& row = published[{cells.begin(), cells.begin() + std::ssize(output.rows)}];
    for (std::size_t i = output.rows.size(); i < cells.size(); ++i) row[header[i]] = cells[i];
  }
  return published;
}

void tabulate(const Sample& sample, Exhibit& exhibit) { Tabulator(sample, exhibit).fill(); }

bool Table::has_published(std::size_t column) const {
  return std::ranges::any_of(rows,
                             [&](const std::vector<Cell>& row) { return !row[column].published.empty(); });
}

}  // namespace maxqcn
