// A table groups runs into rows and columns. A figure of lines is the same grouping, drawn.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "qcn/text.hpp"
#include "report/effects.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

// The best run on each network, for each group of columns.
Sample portfolio_of(const Sample& sample, const Output& output) {
  std::vector<std::string> keys = output.across;
  keys.insert(keys.end(), {"runs", "suite", "repetition"});
  Sample portfolio;
  for (const auto& [labels, runs] : grouped(sample, keys)) {
    std::map<const Instance*, std::size_t> positions;
    for (const Observation* run : runs) {
      const auto [entry, is_new] = positions.try_emplace(run->trial->instance, portfolio.size());
      if (is_new) portfolio.push_back(run);
      if (better_than(*run, *portfolio[entry->second])) portfolio[entry->second] = run;
    }
  }
  return portfolio;
}

// What a cell's runs come to, before it is put in words.
struct CellValues {
  std::vector<double> numbers;
  std::size_t cut_off = 0, unanswered = 0, unknown = 0;  // Of the runs that are done.
  bool lacks_rivals = false, any_cut = false, wall_time = false;
};

CellValues values_in(const Sample& runs, const Measurer& measurer) {
  CellValues values;
  for (const Observation* run : runs) {
    const Value value = measurer(*run);
    if (value.has_number()) values.numbers.push_back(value.number);
    if (!run->done()) continue;
    values.cut_off += value.kind == Value::Kind::cut_off ? 1 : 0;
    values.unanswered += value.kind == Value::Kind::no_answer ? 1 : 0;
    values.unknown += value.kind == Value::Kind::unknown ? 1 : 0;
    values.lacks_rivals = values.lacks_rivals || measurer.lacks_rivals(*run);
    values.any_cut = values.any_cut || run->cut;
    values.wall_time = values.wall_time || run->trial->variant->is_outside();
  }
  return values;
}

// Where a cell has no run that is done, it says why.
std::string absence_text(const Sample& planned, const Sample& kept) {
  if (const auto failed = std::ranges::count_if(kept, &Observation::failed); failed > 0)
    return fmt::format("{} failed", failed);
  return std::ranges::all_of(planned, &Observation::missing) ? "not run" : "left out";
}

void show_as_shares(Cell& cell, double count, std::size_t out_of, std::size_t paper_out_of) {
  const auto percent = [](double part, std::size_t whole) {
    return format_number(100 * part / static_cast<double>(whole), 0) + "%";
  };
  cell.share = percent(count, out_of);
  if (const auto published = parse_number<double>(cell.published))
    cell.published_share = percent(*published, paper_out_of);
}

class Tabulator {
 public:
  Tabulator(const Sample& sample, const Coverage& coverage, Exhibit& exhibit, Published published)
      : sample_(sample),
        coverage_(coverage),
        exhibit_(exhibit),
        output_(exhibit.output),
        published_(std::move(published)),
        any_finished_(std::ranges::any_of(sample, &Observation::finished)) {
    exhibit.table = {output_.rows.size(), output_.rows};
    exhibit.table.groups.resize(output_.rows.size());
    std::vector<std::string> keys = output_.rows;
    keys.insert(keys.end(), output_.across.begin(), output_.across.end());
    for (const Column& column : output_.columns) peers_.emplace_back(filtered(sample, column.where), keys);
    for (const auto& [labels, runs] : grouped(sample, output_.across)) {
      for (std::size_t column = 0; column < output_.columns.size(); ++column) {
        if (!filtered(runs, output_.columns[column].where).empty()) add_slot(labels, runs, column);
      }
    }
  }

  void fill() {
    use_scope(sample_, output_.among);
    for (const auto& [labels, runs] : grouped(sample_, output_.rows)) add_row(labels, runs, false);
    if (!output_.portfolio.empty()) add_portfolio();
    for (Series& series : exhibit_.series) {
      std::ranges::sort(series.points, {}, &Series::Point::x);
      std::ranges::sort(series.band, {}, &Series::Band::x);
    }
  }

 private:
  // One column of the table as printed.
  struct Slot {
    std::vector<std::string> across;
    std::size_t column;
    bool whole;  // Whether every run that its portfolio chooses from is done.
  };

  void add_slot(const std::vector<std::string>& across, const Sample& runs, std::size_t index) {
    const Column& column = output_.columns[index];
    std::vector<std::string> words = across;
    std::erase(words, "");
    exhibit_.table.groups.push_back(join(words, " "));
    // A figure's legend names the line where several are drawn, and otherwise only the series.
    if (!column.title.empty() &&
        (!output_.is_figure() || across.empty() || column.title != column.measure.name))
      words.push_back(column.title);
    slots_.push_back({across, index, std::ranges::all_of(coverage_.kept(runs), &Observation::done)});
    exhibit_.table.header.push_back(join(words, " "));
    if (output_.is_figure()) exhibit_.series.push_back({join(words, " ")});
  }

  void use_scope(const Sample& scope, const std::vector<std::string>& among) {
    measurers_.clear();
    for (const Column& column : output_.columns) measurers_.emplace_back(column.measure, scope, among);
  }

  void add_portfolio() {
    const Sample best = portfolio_of(sample_, output_);
    std::vector<std::string> among = output_.among;
    std::erase_if(among, [&](const std::string& key) { return std::ranges::count(output_.rows, key) > 0; });
    use_scope(best, among);
    std::vector<std::string> labels{output_.portfolio};
    labels.resize(output_.rows.size());
    add_row(labels, best, true);
  }

  void add_row(const std::vector<std::string>& labels, const Sample& runs, bool is_portfolio) {
    const Groups by_across = grouped(runs, output_.across);
    const auto published = published_.find(labels);
    const double x = parse_number<double>(labels.empty() ? "" : labels.front())
                         .value_or(static_cast<double>(exhibit_.table.rows.size() + 1));
    std::vector<Cell> row;
    row.reserve(labels.size() + slots_.size());
    for (const std::string& label : labels) row.push_back({label});
    std::vector<std::string> row_remarks;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
      const Slot& slot = slots_[i];
      const std::string& header = exhibit_.table.header[row.size()];
      const std::string& group_name = exhibit_.table.groups[row.size()];
      Cell& cell = row.emplace_back();
      if (published != published_.end() && published->second.contains(header))
        cell.published = published->second.at(header);
      const auto group = std::ranges::find(by_across, slot.across, &Groups::value_type::first);
      if (group == by_across.end()) continue;
      const Sample planned = filtered(group->second, output_.columns[slot.column].where);
      if (planned.empty()) continue;
      std::vector<std::string> remarks;
      if (is_portfolio && !slot.whole) remarks.emplace_back("without the runs that failed or are missing");
      if (!is_portfolio) add_once(remarks, peers_[slot.column].remark(planned));
      const auto value = fill_cell(cell, planned, slot.column, remarks);
      if (!value) continue;
      add_once(row_remarks, coverage_.remark(planned));
      for (const std::string& remark : remarks)
        add_once(row_remarks, group_name.empty() ? remark : fmt::format("{}: {}", group_name, remark));
      if (output_.is_figure() && std::isfinite(*value))
        add_point(i, {x, *value, cell.lacking || cell.cut_off || cell.unanswered}, planned);
    }
    exhibit_.table.add_row(std::move(row), join(row_remarks, "; "));
  }

  // `remarks` has what the cell is known to lack, and gets the rest.
  std::optional<double> fill_cell(Cell& cell, const Sample& planned, std::size_t index,
                                  std::vector<std::string>& remarks) const {
    const Column& column = output_.columns[index];
    const Sample runs = coverage_.kept(planned);
    if (std::ranges::none_of(runs, &Observation::done)) {
      cell.text = absence_text(planned, runs);
      return std::nullopt;
    }
    const CellValues values = values_in(runs, measurers_[index]);
    if (values.numbers.empty()) {
      // A solver that has no such statistic leaves its cell empty.
      if (values.unanswered > 0) cell.text = "no answer";
      if (values.unknown > 0 && (values.any_cut || !statistic_of(column.measure.name))) cell.text = "unknown";
      return std::nullopt;
    }
    for (const std::string& fault : faults_of(runs)) remarks.push_back(fault);
    if (values.unknown > 0)
      remarks.push_back(fmt::format("{} with no {}", count_of(values.unknown, "run"), column.title));
    if (values.lacks_rivals) remarks.emplace_back("ranked without the rivals that are not yet run");
    cell.lacking = !remarks.empty();
    cell.unanswered = values.unanswered > 0;
    // A sum of efforts is what was spent, and where no run finishes, no effort can be taken for a solving
    // time.
    const bool is_total = column.aggregate == Aggregate::sum || column.aggregate == Aggregate::ert;
    cell.cut_off =
        values.cut_off > 0 && !is_total && (any_finished_ || column.measure.name.ends_with("_to_target"));
    if (cell.cut_off)
      remarks.push_back(fmt::format("{} of {} cut off", values.cut_off, count_of(runs.size(), "run")));
    if (values.wall_time && measurers_[index].traits().unit == MeasureTraits::Unit::seconds &&
        column.measure.name != "processor_seconds")
      remarks.emplace_back("wall time");

    double value = aggregate(values.numbers, column.aggregate);
    if (column.aggregate == Aggregate::ert) {
      const std::size_t successes = values.numbers.size() - values.cut_off;
      value = successes == 0 ? HUGE_VAL : value / static_cast<double>(successes);
    }
    cell.text = format_number(value, column.digits);
    if (column.paper_networks && column.aggregate == Aggregate::sum && column.measure.name != "runs" &&
        *column.paper_networks != values.numbers.size())
      show_as_shares(cell, value, values.numbers.size(), *column.paper_networks);
    return value;
  }

  void add_point(std::size_t slot, const Series::Point& point, const Sample& planned) {
    Series& series = exhibit_.series[slot];
    series.points.push_back(point);
    const Aggregate how = output_.columns[slots_[slot].column].aggregate;
    if (!output_.bands || point.marked || (how != Aggregate::mean && how != Aggregate::percent)) return;
    const Measurer& measurer = measurers_[slots_[slot].column];
    const double scale = how == Aggregate::percent ? 100 : 1;
    if (const auto band = band_over(
            coverage_.kept(planned), [&](const Observation& run) { return measurer(run).number; },
            measurer.traits().is_indicator()))
      series.band.push_back({point.x, scale * band->low, scale * band->high});
  }

  const Sample& sample_;
  const Coverage& coverage_;
  Exhibit& exhibit_;
  const Output& output_;
  Published published_;
  bool any_finished_;
  std::vector<Slot> slots_;
  std::vector<Peers> peers_;         // For each of the output's columns,
  std::vector<Measurer> measurers_;  // as are these.
};

}  // namespace

void tabulate(const Sample& sample, const Coverage& coverage, Exhibit& exhibit) {
  Tabulator(sample, coverage, exhibit, read_published(exhibit.output)).fill();
}

void Table::add_row(std::vector<Cell> row, std::string remark) {
  rows.push_back(std::move(row));
  remarks.resize(rows.size());
  remarks.back() = std::move(remark);
}

bool Table::has_published(std::size_t column) const {
  return std::ranges::any_of(rows,
                             [&](const std::vector<Cell>& row) { return !row[column].published.empty(); });
}

bool Table::has_remarks() const { return !std::ranges::all_of(remarks, &std::string::empty); }

}  // namespace maxqcn
