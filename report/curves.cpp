// Cactus and anytime plots, from the runs' traces.
#include <algorithm>
#include <cmath>
#include <limits>

#include "qcn/text.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

using Points = std::vector<std::pair<double, double>>;

constexpr std::size_t most_points = 200;  // More would not show at the size of a figure.
constexpr double least_seconds = 1e-5;    // A logarithmic axis has no place for 0.

double effort(Work work, double seconds, bool by_work) {
  return by_work ? static_cast<double>(std::max<Work>(work, 1)) : std::max(seconds, least_seconds);
}

// How many runs have got there within each effort.
Points cactus(const Sample& runs, bool to_proof, bool by_work) {
  std::vector<double> efforts;
  for (const Observation* run : runs) {
    if (to_proof && run->proved()) efforts.push_back(effort(run->work, run->seconds, by_work));
    if (!to_proof && run->cost() && run->cost() == run->reference->cost) {
      efforts.push_back(effort(run->trace.back().work, run->trace.back().seconds, by_work));
    }
  }
  std::ranges::sort(efforts);
  Points points;
  const std::size_t stride = efforts.size() / most_points + 1;
  for (std::size_t i = 0; i < efforts.size(); ++i) {
    if (i % stride == 0 || i + 1 == efforts.size())
      points.emplace_back(efforts[i], static_cast<double>(i + 1));
  }
  return points;
}

// The mean best cost, from when every run has an answer. A mean over fewer runs would be a different thing.
Points anytime(const Sample& runs, bool as_gap, bool by_work, double last) {
  const auto at = [&](const Improvement& step) { return effort(step.work, step.seconds, by_work); };
  double first = 0;
  for (const Observation* run : runs) {
    if (run->trace.empty()) return {};
    first = std::max(first, at(run->trace.front()));
  }
  last = std::max(last, first);
  Points points;
  for (std::size_t i = 0; i <= most_points; ++i) {
    const double x =
        i == most_points ? last : first * std::pow(last / first, static_cast<double>(i) / most_points);
    double sum = 0;
    for (const Observation* run : runs) {
      const Cost cost = std::prev(std::ranges::upper_bound(run->trace, x, {}, at))->cost;
      sum += run->value_of(as_gap ? cost - *run->reference->cost : cost);
    }
    points.emplace_back(x, sum / static_cast<double>(runs.size()));
  }
  return points;
}

}  // namespace

void trace_curves(const Sample& sample, Exhibit& exhibit) {
  const Output& output = exhibit.output;
  const std::string& measure = output.columns.front().measure;
  const bool by_work = output.rows.front() == "work";
  const bool is_cactus = output.kind == Output::Kind::cactus;
  exhibit.table = {1, {"series", output.rows.front(), is_cactus ? "runs " + measure : "mean " + measure}, {}};
  double overall_last = 0;
  for (const Observation* run : sample)
    overall_last = std::max(overall_last, effort(run->work, run->seconds, by_work));
  for (const auto& [labels, runs] : grouped(sample, output.across)) {
    // A finished run would stay at its cost for ever; nothing is known of another beyond its end.
    double last = 0;
    for (const Observation* run : runs) last = std::max(last, effort(run->work, run->seconds, by_work));
    if (std::ranges::all_of(runs, &Observation::finished)) last = overall_last;
    Series series{join(labels, " "), is_cactus ? cactus(runs, measure == "proved", by_work)
                                               : anytime(runs, measure == "gap", by_work, last)};
    if (series.points.empty()) {
      exhibit.notes.push_back(
          series.title + " has no curve: " +
          (is_cactus ? "none of its runs got there." : "some of its runs found no answer."));
    }
    for (const auto& [x, y] : series.points)
      exhibit.table.rows.push_back({{series.title}, {format_number(x)}, {format_number(y)}});
    exhibit.series.push_back(std::move(series));  // Even if empty, so that colours agree between figures.
  }
}

}  // namespace maxqcn
