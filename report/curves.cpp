// Cactus and anytime plots, from the runs' traces.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "qcn/text.hpp"
#include "report/effects.hpp"
#include "report/exhibits.hpp"

namespace maxqcn {
namespace {

constexpr std::size_t most_points = 200;      // More would not show at the size of a figure.
constexpr std::size_t most_band_points = 25;  // A band is a pale area, in which less shows still.
constexpr double least_seconds = 1e-5;        // A logarithmic axis has no place for 0.

class CurveTracer {
 public:
  explicit CurveTracer(const Output& output)
      : measure_(output.columns.front().measure.name), by_work_(output.rows.front() == "work") {}

  double end_of(const Sample& runs) const {
    double last = 0;
    for (const Observation* run : runs) last = std::max(last, effort(run->work, run->seconds));
    return last;
  }

  // How many runs have got there within each effort.
  std::vector<Series::Point> cactus(const Sample& runs) const {
    std::vector<double> efforts;
    for (const Observation* run : runs) {
      if (const auto arrived = arrival(*run)) efforts.push_back(*arrived);
    }
    std::ranges::sort(efforts);
    std::vector<Series::Point> points;
    const std::size_t stride = efforts.size() / most_points + 1;
    for (std::size_t i = 0; i < efforts.size(); ++i) {
      if (i % stride == 0 || i + 1 == efforts.size())
        points.push_back({efforts[i], static_cast<double>(i + 1)});
    }
    return points;
  }

  // The mean best cost, from when every run has an answer. A mean over fewer runs would be a different thing.
  std::vector<Series::Point> anytime(const Sample& runs, double last) const {
    double first = 0;
    for (const Observation* run : runs) {
      if (run->trace.empty()) return {};
      first = std::max(first, at(run->trace.front()));
    }
    last = std::max(last, first);
    std::vector<Series::Point> points;
    for (std::size_t i = 0; i <= most_points; ++i) {
      const double x =
          i == most_points ? last : first * std::pow(last / first, static_cast<double>(i) / most_points);
      double sum = 0;
      for (const Observation* run : runs) sum += cost_at(*run, x);
      points.push_back({x, sum / static_cast<double>(runs.size())});
    }
    return points;
  }

  void add_band(Series& series, const Sample& runs, bool is_cactus) const {
    const std::size_t stride = series.points.size() / most_band_points + 1;
    const double scale = is_cactus ? static_cast<double>(runs.size()) : 1;
    for (std::size_t i = 0; i < series.points.size(); ++i) {
      if (i % stride != 0 && i + 1 < series.points.size()) continue;
      const double x = series.points[i].x;
      const auto value = [&](const Observation& run) {
        return !is_cactus ? cost_at(run, x) : arrival(run).value_or(HUGE_VAL) <= x ? 1.0 : 0.0;
      };
      if (const auto band = band_over(runs, value, is_cactus))
        series.band.push_back({x, scale * band->low, scale * band->high});
    }
  }

 private:
  double effort(Work work, double seconds) const {
    return by_work_ ? static_cast<double>(std::max<Work>(work, 1)) : std::max(seconds, least_seconds);
  }
  double at(const Improvement& step) const { return effort(step.work, step.seconds); }

  std::optional<double> arrival(const Observation& run) const {
    if (measure_ == "proved")
      return run.proved() ? std::optional(effort(run.work, run.seconds)) : std::nullopt;
    return run.cost() && run.cost() == run.reference->cost ? std::optional(at(run.trace.back()))
                                                           : std::nullopt;
  }

  double cost_at(const Observation& run, double x) const {
    const Cost cost = std::prev(std::ranges::upper_bound(run.trace, x, {}, [&](const auto& step) {
                        return at(step);
                      }))->cost;
    return run.value_of(as_gap_ ? cost - *run.reference->cost : cost);
  }

  std::string measure_;
  bool by_work_;
  bool as_gap_ = measure_ == "gap";
};

}  // namespace

void trace_curves(const Sample& sample, const Coverage& coverage, Exhibit& exhibit) {
  const Output& output = exhibit.output;
  const bool is_cactus = output.kind == Output::Kind::cactus;
  const CurveTracer tracer(output);
  const Peers peers(sample, output.across);
  exhibit.table = {
      1,
      {"series", output.rows.front(), (is_cactus ? "runs " : "mean ") + output.columns.front().measure.name}};
  const double overall_end = tracer.end_of(done_in(coverage.kept(sample)));
  for (const auto& [labels, planned] : grouped(sample, output.across)) {
    const std::string name = join(labels, " ");
    const Sample runs = done_in(coverage.kept(planned));
    std::vector<std::string> remarks = faults_of(coverage.kept(planned));
    add_once(remarks, peers.remark(planned));
    // An empty series is kept too, so that colours agree between figures.
    Series& series = exhibit.series.emplace_back(Series{remarks.empty() ? name : name + " \u2020"});
    if (!remarks.empty() && exhibit.has_runs)
      exhibit.caveats.push_back("\u2020 " + name + ": " + join(remarks, "; ") + ".");
    if (runs.empty()) {
      exhibit.table.add_row({{name}, {""}, {""}}, join(faults_of(planned), "; "));
      continue;
    }
    // A finished run would stay at its cost for ever; nothing is known of another beyond its end.
    const double end = std::ranges::all_of(runs, &Observation::finished) ? overall_end : tracer.end_of(runs);
    series.points = is_cactus ? tracer.cactus(runs) : tracer.anytime(runs, end);
    if (output.bands) tracer.add_band(series, runs, is_cactus);
    add_once(remarks, coverage.remark(planned));
    if (output.rows.front() == "seconds" && runs.front()->trial->variant->is_outside()) {
      remarks.emplace_back("wall time");
      add_once(exhibit.caveats, "An outside program's seconds are wall time.");
    }
    if (series.points.empty()) {
      const std::string reason =
          is_cactus ? "none of its runs got there" : "some of its runs found no answer";
      exhibit.caveats.push_back(fmt::format("{} has no curve: {}.", name, reason));
      if (!is_cactus) exhibit.table.add_row({{name}, {""}, {""}}, reason);
    }
    for (const Series::Point& point : series.points)
      exhibit.table.add_row({{name}, {format_number(point.x)}, {format_number(point.y)}},
                            join(remarks, "; "));
  }
}

}  // namespace maxqcn
