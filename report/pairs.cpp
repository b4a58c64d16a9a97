// Two sets of runs, network by network: as a row of wins and losses, or as a scatter plot. The two are
// variants, or one variant in two results folders.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "qcn/text.hpp"
#include "report/effects.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

// The same networks, in the same order.
struct Paired {
  NetworkValues a, b;

  Paired(NetworkValues one, NetworkValues other) : a(std::move(one)), b(std::move(other)) { pair_up(a, b); }

  Paired exact_part() const {
    Paired part = *this;
    for (NetworkValues* side : {&part.a, &part.b})
      std::erase_if(*side, [](const NetworkValue& value) { return !value.is_exact(); });
    pair_up(part.a, part.b);
    return part;
  }
};

// The estimate and its interval, as three cells, over the networks where both sides have an exact value.
std::vector<Cell> effect_cells(const Paired& paired, const MeasureTraits& traits, bool ratio) {
  const Paired exact = paired.exact_part();
  if (exact.a.empty()) return {{""}, {""}, {""}};
  Test test;
  test.against.emplace();
  test.ratio = ratio;
  const Estimate estimate = interval_of(effect_of(test, traits, exact.a, exact.b, true).evidence);
  std::vector<Cell> cells;
  for (const double value : {estimate.value, estimate.low, estimate.high})
    cells.push_back({format_number(ratio ? std::exp(value) : value), "", exact.a.size() < paired.a.size()});
  return cells;
}

// Appends the cells under `pair_header`, and returns the row's remark.
std::string add_pair_cells(std::vector<Cell>& row, const Paired& paired, const MeasureTraits& traits) {
  std::size_t lower = 0;
  std::size_t equal = 0;
  std::size_t higher = 0;
  for (std::size_t i = 0; i < paired.a.size(); ++i) {
    const NetworkValue& a = paired.a[i];
    const NetworkValue& b = paired.b[i];
    lower += a.high < b.low ? 1 : 0;
    higher += a.low > b.high ? 1 : 0;
    equal += a.low == a.high && b.low == b.high && a.low == b.low ? 1 : 0;
  }
  const std::size_t compared = lower + equal + higher;
  for (const std::size_t count : {compared, lower, equal, higher}) row.push_back({std::to_string(count)});
  for (Cell& cell : effect_cells(paired, traits, false)) row.push_back(std::move(cell));
  row.push_back({compared == 0 ? "" : fmt::format("{:.2g}", sign_test(lower, higher))});
  std::vector<std::string> remarks;
  if (compared < paired.a.size())
    remarks.push_back(fmt::format("{} of {} not compared, for runs that failed, are missing or were cut off",
                                  paired.a.size() - compared, count_of(paired.a.size(), "network")));
  if (const std::size_t exact = paired.exact_part().a.size(); exact < compared)
    remarks.push_back(fmt::format("the mean leaves out {} with no answer or a cut-off run",
                                  count_of(compared - exact, "network")));
  return join(remarks, "; ");
}

std::vector<std::string> pair_header(std::vector<std::string> header, const std::string& a,
                                     const std::string& b) {
  header.insert(header.end(), {"networks", a + " lower", "equal", b + " lower", "mean " + a + " - " + b,
                               "95% from", "95% to", "sign test p"});
  return header;
}

Cell value_cell(const NetworkValue& value) {
  if (std::isfinite(value.seen)) return {format_number(value.seen), "", false, !value.is_exact()};
  return {value.kind == Value::Kind::no_answer ? "no answer" : "unknown"};
}

// `x` and `y` are the sides a and b. A network with no number on one side stands at that side's far edge.
void draw_pairs(const std::vector<std::pair<std::string, Paired>>& all, Exhibit& exhibit) {
  constexpr double edge_beyond_largest = 1.1;
  double largest = 0;
  for (const auto& [name, paired] : all) {
    for (const NetworkValues* side : {&paired.a, &paired.b}) {
      for (const double value : seen_values(*side)) largest = std::max(largest, value);
    }
  }
  const auto place = [&](const NetworkValue& value) {
    return std::isfinite(value.seen) ? value.seen : largest > 0 ? edge_beyond_largest * largest : 1;
  };
  exhibit.table = {2, {"series", "network", exhibit.output.x_label, exhibit.output.y_label}};
  bool any_marked = false;
  for (const auto& [name, paired] : all) {
    Series& series = exhibit.series.emplace_back(Series{name});
    for (std::size_t i = 0; i < paired.a.size(); ++i) {
      const NetworkValue& x = paired.a[i];
      const NetworkValue& y = paired.b[i];
      std::vector<std::string> remarks;
      if (x.kind == Value::Kind::cut_off) remarks.push_back(exhibit.output.x_label + " cut off");
      if (y.kind == Value::Kind::cut_off) remarks.push_back(exhibit.output.y_label + " cut off");
      exhibit.table.add_row({{name}, {key_of(*x.trial, "network")}, value_cell(x), value_cell(y)},
                            join(remarks, "; "));
      series.points.push_back({place(x), place(y), !x.is_exact() || !y.is_exact()});
      any_marked = any_marked || series.points.back().marked;
    }
  }
  if (any_marked)
    exhibit.caveats.emplace_back(
        "A ringed point has a run that was cut off or, at the far edge, that failed, is missing or has no "
        "answer.");
}

std::string side_name(const Selection& selection) {
  std::vector<std::string> parts;
  for (const Condition& condition : selection) {
    const std::string values = condition.values.empty()
                                   ? fmt::format("{} to {}", condition.least, condition.most)
                                   : join(condition.values, " and ");
    parts.push_back(condition.key == "variant" ? values : condition.key + "=" + values);
  }
  return join(parts, ", ");
}

NetworkValues measured(const Sample& runs, const std::string& measure) {
  return by_network(runs, Measurer({measure}, runs, {}));
}

Exhibit baseline_exhibit(const Experiment& experiment, const std::string& name, const std::string& title,
                         Output::Kind kind) {
  Exhibit exhibit{experiment.name + "." + name, {}};
  exhibit.output.title = title;
  exhibit.output.kind = kind;
  exhibit.has_runs = true;
  return exhibit;
}

}  // namespace

void tabulate_pairs(const Sample& sample, Exhibit& exhibit) {
  constexpr std::size_t most_crossed = 8;  // 28 rows; more pairs than that are not read.
  const Output& output = exhibit.output;
  const Measurer measurer(output.columns.front().measure, sample, output.among);
  std::vector<std::pair<std::string, NetworkValues>> sides;
  for (const auto& [labels, runs] : grouped(sample, output.rows))
    sides.emplace_back(join(labels, " "), by_network(runs, measurer));
  exhibit.table = {2, pair_header({"A", "B"}, "A", "B")};
  for (std::size_t a = 0; a < (sides.size() > most_crossed ? 1 : sides.size()); ++a) {
    for (std::size_t b = a + 1; b < sides.size(); ++b) {
      const Paired paired(sides[a].second, sides[b].second);
      if (paired.a.empty()) continue;
      std::vector<Cell> row{{sides[a].first}, {sides[b].first}};
      std::string remark = add_pair_cells(row, paired, measurer.traits());
      exhibit.table.add_row(std::move(row), std::move(remark));
    }
  }
  if (sides.size() > most_crossed)
    exhibit.notes.emplace_back("With so many variants, each is compared with the first only.");
  exhibit.notes.emplace_back(
      "Intervals and p-values are for one pair at a time, with no correction for the number of pairs.");
}

void plot_scatter(const Sample& sample, Exhibit& exhibit) {
  Output& output = exhibit.output;
  const Measurer measurer(output.columns.front().measure, sample, output.among);
  if (output.x_label.empty()) output.x_label = side_name(output.x_runs) + ": " + measurer.traits().words;
  if (output.y_label.empty()) output.y_label = side_name(output.y_runs) + ": " + measurer.traits().words;
  std::vector<std::pair<std::string, Paired>> all;
  for (const auto& [labels, runs] : grouped(sample, output.across)) {
    all.emplace_back(join(labels, " "), Paired(by_network(filtered(runs, output.x_runs), measurer),
                                               by_network(filtered(runs, output.y_runs), measurer)));
  }
  draw_pairs(all, exhibit);
}

std::vector<Exhibit> against_baseline(const Experiment& experiment, const Sample& now, const Sample& before) {
  std::vector<std::string> keys{"runs", "variant"};
  if (const auto key = pooled_key(now, keys)) keys.push_back(*key);
  const Groups news = grouped(now, keys);
  const Groups olds = grouped(before, keys);
  Exhibit table =
      baseline_exhibit(experiment, "baseline", "Costs and times, against the baseline", Output::Kind::pairs);
  table.table = {keys.size(), pair_header(keys, "now", "baseline")};
  table.table.header.insert(table.table.header.end(),
                            {"time now / baseline", "time 95% from", "time 95% to"});
  table.notes.emplace_back(
      "The first columns compare costs. Times are the seconds used, as a geometric mean of ratios.");
  std::vector<std::pair<std::string, Paired>> costs;
  std::vector<std::pair<std::string, Paired>> times;
  for (std::size_t i = 0; i < news.size(); ++i) {
    const auto& [labels, runs] = news[i];
    const Paired cost(measured(runs, "cost"), measured(olds[i].second, "cost"));
    const Paired time(measured(runs, "seconds_used"), measured(olds[i].second, "seconds_used"));
    std::vector<Cell> row;
    for (const std::string& label : labels) row.push_back({label});
    std::string remark = add_pair_cells(row, cost, traits_of("cost"));
    for (Cell& cell : effect_cells(time, traits_of("seconds_used"), true)) row.push_back(std::move(cell));
    table.table.add_row(std::move(row), std::move(remark));
    costs.emplace_back(join(labels, " "), Paired(cost.b, cost.a));
    times.emplace_back(join(labels, " "), Paired(time.b, time.a));
  }
  std::vector<Exhibit> exhibits{std::move(table)};
  for (const bool is_time : {false, true}) {
    const std::string what = is_time ? "seconds" : "cost";
    Exhibit& plot = exhibits.emplace_back(
        baseline_exhibit(experiment, "baseline-" + what, "Each network's " + what + ", against the baseline",
                         Output::Kind::scatter));
    plot.output.x_label = "baseline " + what;
    plot.output.y_label = what + " now";
    plot.output.log_x = plot.output.log_y = is_time;
    draw_pairs(is_time ? times : costs, plot);
  }
  return exhibits;
}

}  // namespace maxqcn
