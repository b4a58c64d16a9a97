// One table names every measure, so that reading a file and filling a cell cannot disagree.
#include "harness/measures.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

// A run, with what a measure may need beside it.
struct Measured {
  const Observation& run;
  const Measure& measure;
  const Sample& rivals;
  Measurer::Total costs;  // Of its variant on its suite.
};

namespace {

using Unit = MeasureTraits::Unit;

constexpr std::string_view statistic_prefix = "stat.";
constexpr Value unknown_value{0, Value::Kind::unknown};
constexpr Value no_answer{0, Value::Kind::no_answer};

// An encoding's sizes are counted before the search starts, so any part of a run has the same.
constexpr std::array<std::string_view, 12> set_up_statistics{
    "variables", "clauses",       "literals",    "clause_size",     "edges",          "triangles",
    "triples",   "covering_size", "mean_triple", "smallest_triple", "largest_triple", "encoding_seconds"};

Value one_if(bool holds) { return {holds ? 1.0 : 0.0}; }
Value effort_until(bool got_there, double effort) {
  return {effort, got_there ? Value::Kind::exact : Value::Kind::cut_off};
}
Value work_value(Work work) { return {static_cast<double>(work)}; }

double seconds_counted(const Observation& run, const Measure& measure) {
  if (!measure.without_encoding) return run.seconds;
  const auto encoding = run.record->statistics.find("encoding_seconds");
  return std::max(0.0, run.seconds - (encoding == run.record->statistics.end() ? 0 : encoding->second));
}

// Work as a share of the paper's budget, which puts solvers with different units on the authors' clock.
double paper_share(const Observation& run, Work work) {
  return static_cast<double>(work) / static_cast<double>(run.trial->study->paper_work.value_or(1));
}

// Null if the run never reached the target.
const Improvement* first_at_target(const Measured& m) {
  constexpr double rounding = 1e-9;  // A target is in decimal weights, which doubles do not hold exactly.
  if (!m.run.cost()) return nullptr;
  const double target =
      m.measure.target_cost.value_or(m.run.value_of(*m.run.reference->cost) + m.measure.target_gap);
  const auto found = std::ranges::find_if(
      m.run.trace, [&](const Improvement& step) { return m.run.value_of(step.cost) <= target + rounding; });
  return found == m.run.trace.end() ? nullptr : &*found;
}

Value work_to_target(const Measured& m) {
  const Improvement* step = first_at_target(m);
  return effort_until(step != nullptr, static_cast<double>(step != nullptr ? step->work : m.run.work));
}

Value seconds_to_target(const Measured& m) {
  const Improvement* step = first_at_target(m);
  return effort_until(step != nullptr, step != nullptr ? step->seconds : m.run.seconds);
}

template <int penalty>
Value penalised_seconds(const Measured& m) {
  const std::optional<double>& limit = m.run.trial->limit.seconds;
  if (m.run.finished()) return {seconds_counted(m.run, m.measure)};
  return limit ? Value{penalty * *limit} : unknown_value;
}

Value encoding_share(const Measured& m) {
  const auto encoding = m.run.record->statistics.find("encoding_seconds");
  if (m.run.cut || encoding == m.run.record->statistics.end() || m.run.seconds == 0) return unknown_value;
  return {encoding->second / m.run.seconds};
}

template <class Number>
Value of_whole_run(const Observation& run, const std::optional<Number>& recorded, double unit = 1) {
  return recorded && !run.cut ? Value{static_cast<double>(*recorded) / unit} : unknown_value;
}

Value best_by_seconds(const Measured& m) {
  return one_if(m.run.cost() && std::ranges::none_of(
                                    m.rivals, [&](const auto* rival) { return better_than(*rival, m.run); }));
}

Value best_by_work(const Measured& m) {
  const auto rank = [](const Observation& run) {
    return std::pair(*run.cost(), paper_share(run, run.trace.back().work));
  };
  return one_if(m.run.cost() && std::ranges::none_of(m.rivals, [&](const Observation* rival) {
                  return rival->cost() && rank(*rival) < rank(m.run);
                }));
}

Value tied(const Measured& m) {
  return one_if(m.run.cost() && std::ranges::all_of(m.rivals, [&](const Observation* rival) {
                  return rival->cost() == m.run.cost();
                }));
}

// With Bessel's correction, so that the mean over the runs is their variance.
Value share_of_variance(const Measured& m) {
  if (!m.run.cost()) return no_answer;
  if (m.costs.count < 2) return unknown_value;
  const auto count = static_cast<double>(m.costs.count);
  const double distance = m.run.value_of(*m.run.cost()) - m.costs.sum / count;
  return {distance * distance * count / (count - 1)};
}

template <class Effort>
Value among_first(const Measured& m, std::ptrdiff_t places, Effort effort) {
  const auto sooner = [&](const Observation* rival) {
    return rival->finished() && effort(*rival) < effort(m.run);
  };
  return one_if(m.run.finished() && std::ranges::count_if(m.rivals, sooner) < places);
}

template <std::ptrdiff_t places>
Value among_fastest(const Measured& m) {
  return among_first(m, places, [&](const Observation& run) { return seconds_counted(run, m.measure); });
}

Value fastest_by_work(const Measured& m) {
  return among_first(m, 1, [](const Observation& run) { return paper_share(run, run.work); });
}

}  // namespace

struct Measurer::Definition {
  enum Flag : unsigned {
    reference = 1U,     // It uses the network's reference optimum.
    cut_off = 2U,       // See Value::Kind.
    ranked = 4U,        // It compares a run with its rivals,
    by_time = 8U,       // by the clock.
    of_failures = 16U,  // A failed run has a value too: it found nothing and proved nothing.
    whole_run = 32U,    // See needs_whole_run.
    grows = 64U,        // A larger budget can turn its 0 into 1,
    shrinks = 128U,     // or its 1 into 0.
    centred = 256U,     // It compares a run with the others of its variant and suite.
  };
  const char* name;
  const char* words;
  Unit unit;
  unsigned flags;
  Value (*value)(const Measured&);

  bool is(Flag flag) const { return (flags & flag) != 0; }
};

namespace {

std::span<const Measurer::Definition> definitions() {
  using enum Measurer::Definition::Flag;
  using M = const Measured&;
  constexpr double megabyte = 1 << 20;
  constexpr unsigned outcome = of_failures | grows;
  constexpr unsigned race = of_failures | ranked | by_time;
  static const Measurer::Definition all[]{
      {"runs", "runs", Unit::yes_or_no, 0, [](M) { return Value{1}; }},
      {"cost", "cost", Unit::cost, 0,
       [](M m) { return m.run.cost() ? Value{m.run.value_of(*m.run.cost())} : no_answer; }},
      {"optimum", "optimum", Unit::cost, reference | of_failures,
       [](M m) { return m.run.reference->cost ? Value{m.run.value_of(*m.run.reference->cost)} : no_answer; }},
      {"gap", "gap to the optimum", Unit::cost, reference,
       [](M m) {
         return m.run.cost() ? Value{m.run.value_of(*m.run.cost() - *m.run.reference->cost)} : no_answer;
       }},
      {"found", "optima found", Unit::yes_or_no, reference | outcome,
       [](M m) { return one_if(m.run.cost() && m.run.cost() == m.run.reference->cost); }},
      {"solved", "runs that keep every constraint", Unit::yes_or_no, outcome,
       [](M m) { return one_if(m.run.cost() == 0); }},
      {"proved", "optima proved", Unit::yes_or_no, outcome, [](M m) { return one_if(m.run.proved()); }},
      {"unproved", "runs with no proof", Unit::yes_or_no, of_failures | shrinks,
       [](M m) { return one_if(!m.run.proved()); }},
      {"consistent_draw", "consistent networks among those drawn", Unit::yes_or_no, of_failures,
       [](M m) {
         return m.run.trial->suite->only_inconsistent ? one_if(m.run.draws_skipped) : unknown_value;
       }},
      {"work", "work to finish", Unit::work, cut_off,
       [](M m) { return effort_until(m.run.finished(), static_cast<double>(m.run.work)); }},
      {"seconds", "seconds to finish", Unit::seconds, cut_off,
       [](M m) { return effort_until(m.run.finished(), seconds_counted(m.run, m.measure)); }},
      {"paper_budget", "share of the paper's budget used to finish", Unit::other, cut_off,
       [](M m) {
         const double share = paper_share(m.run, std::max<Work>(m.run.work, 1));
         return m.run.trial->study->paper_work ? effort_until(m.run.finished(), share) : unknown_value;
       }},
      {"par2", "seconds to finish (a time-out counts twice its limit)", Unit::seconds, of_failures,
       penalised_seconds<2>},
      {"par10", "seconds to finish (a time-out counts ten times its limit)", Unit::seconds, of_failures,
       penalised_seconds<10>},
      {"work_used", "work done", Unit::work, 0, [](M m) { return work_value(m.run.work); }},
      {"seconds_used", "seconds used", Unit::seconds, 0,
       [](M m) { return Value{seconds_counted(m.run, m.measure)}; }},
      {"encoding_share", "share of the time spent on encoding", Unit::other, whole_run, encoding_share},
      {"work_to_best", "work to the best answer", Unit::work, 0,
       [](M m) { return m.run.cost() ? work_value(m.run.trace.back().work) : no_answer; }},
      {"seconds_to_best", "seconds to the best answer", Unit::seconds, 0,
       [](M m) { return m.run.cost() ? Value{m.run.trace.back().seconds} : no_answer; }},
      {"work_to_target", "work to the target", Unit::work, reference | cut_off, work_to_target},
      {"seconds_to_target", "seconds to the target", Unit::seconds, reference | cut_off, seconds_to_target},
      {"wall_seconds", "wall time in seconds", Unit::seconds, whole_run,
       [](M m) { return of_whole_run(m.run, m.run.record->wall_seconds); }},
      {"processor_seconds", "processor time in seconds", Unit::seconds, whole_run,
       [](M m) { return of_whole_run(m.run, m.run.record->processor_seconds); }},
      {"peak_memory", "peak memory in MiB", Unit::other, whole_run,
       [](M m) { return of_whole_run(m.run, m.run.record->peak_memory, megabyte); }},
      {"cost_variance", "variance of the cost", Unit::other, centred, share_of_variance},
      {"tied", "networks where all end at one cost", Unit::yes_or_no, of_failures | ranked, tied},
      {"best", "networks where it is best", Unit::yes_or_no, race, best_by_seconds},
      {"best_by_work", "networks where it is best, with work breaking ties", Unit::yes_or_no,
       of_failures | ranked, best_by_work},
      {"fastest", "networks where it finishes first", Unit::yes_or_no, race, among_fastest<1>},
      {"fastest_2", "networks where it is among the first two", Unit::yes_or_no, race, among_fastest<2>},
      {"fastest_3", "networks where it is among the first three", Unit::yes_or_no, race, among_fastest<3>},
      {"fastest_by_work", "networks where it finishes on the least share of its budget", Unit::yes_or_no,
       of_failures | ranked, fastest_by_work},
  };
  return all;
}

// Null for a statistic.
const Measurer::Definition* definition_of(const std::string& measure) {
  if (statistic_of(measure)) return nullptr;
  std::vector<std::string> names;
  for (const Measurer::Definition& definition : definitions()) {
    if (measure == definition.name) return &definition;
    names.emplace_back(definition.name);
  }
  throw UserError("unknown measure " + quote(measure) + "; choose from " + join(names, ", ") + ", stat.NAME");
}

Value statistic_value(const Observation& run, const std::string& measure) {
  if (!run.done() || (run.cut && needs_whole_run(measure))) return unknown_value;
  const auto found = run.record->statistics.find(*statistic_of(measure));
  return found == run.record->statistics.end() ? unknown_value : Value{found->second};
}

}  // namespace

MeasureTraits traits_of(const std::string& measure) {
  using enum Measurer::Definition::Flag;
  const Measurer::Definition* known = definition_of(measure);
  if (known == nullptr) {
    std::string words = *statistic_of(measure);
    std::ranges::replace(words, '_', ' ');
    return {words, measure.ends_with("_seconds") ? Unit::seconds : Unit::count};
  }
  MeasureTraits traits{known->words, known->unit, known->is(reference), known->is(cut_off),
                       known->is(by_time)};
  if (known->is(grows) || known->is(shrinks)) traits.with_more_budget = known->is(grows) ? 1 : 0;
  return traits;
}

std::optional<std::string> statistic_of(const std::string& measure) {
  if (!measure.starts_with(statistic_prefix)) return std::nullopt;
  return measure.substr(statistic_prefix.size());
}

bool needs_whole_run(const std::string& measure) {
  if (const auto name = statistic_of(measure)) return std::ranges::count(set_up_statistics, *name) == 0;
  return definition_of(measure)->is(Measurer::Definition::whole_run);
}

bool reads_whole_run(const Trial& trial) {
  for (const Output& output : trial.experiment->outputs) {
    for (const Column& column : output.columns) {
      if (needs_whole_run(column.measure.name) && is_selected(trial, output.where) &&
          matches(trial, column.where))
        return true;
    }
  }
  for (const Claim& claim : trial.experiment->claims) {
    for (const Test& test : claim.tests) {
      if (needs_whole_run(test.measure.name) && is_selected(trial, test.where) &&
          (matches(trial, test.of) || (test.against && matches(trial, *test.against))))
        return true;
    }
  }
  return false;
}

std::vector<std::string> plain_measures() {
  std::vector<std::string> names;
  for (const Measurer::Definition& definition : definitions()) {
    if (!definition.is(Measurer::Definition::ranked) && !definition.is(Measurer::Definition::centred))
      names.emplace_back(definition.name);
  }
  return names;
}

Value measure_of(const Observation& run, const std::string& measure) {
  return Measurer({measure}, {&run}, {})(run);
}

bool better_than(const Observation& one, const Observation& other) {
  const auto rank = [](const Observation& run) {
    return run.cost() ? std::pair(*run.cost(), run.trace.back().seconds)
                      : std::pair(std::numeric_limits<Cost>::max(), run.done() ? 0.0 : 1.0);
  };
  return rank(one) < rank(other);
}

Measurer::Measurer(Measure measure, const Sample& scope, std::vector<std::string> among)
    : measure_(std::move(measure)),
      traits_(traits_of(measure_.name)),
      definition_(definition_of(measure_.name)),
      among_(std::move(among)) {
  if (definition_ == nullptr) return;
  for (const Observation* run : scope) {
    if (definition_->is(Definition::ranked))
      rivals_[{run->trial->instance, run->trial->repetition, keys_of(*run->trial, among_)}].push_back(run);
    if (!definition_->is(Definition::centred) || !run->cost()) continue;
    Total& total = costs_[series_of(*run)];
    total.sum += run->value_of(*run->cost());
    ++total.count;
  }
}

Measurer::Series Measurer::series_of(const Observation& run) const {
  return {run.trial->variant, run.trial->suite, keys_of(*run.trial, among_)};
}

Measurer::Total Measurer::costs_beside(const Observation& run) const {
  const auto found = costs_.empty() ? costs_.end() : costs_.find(series_of(run));
  return found == costs_.end() ? Total() : found->second;
}

const Sample& Measurer::rivals_of(const Observation& run) const {
  static const Sample none;
  if (rivals_.empty()) return none;
  return rivals_.at({run.trial->instance, run.trial->repetition, keys_of(*run.trial, among_)});
}

Value Measurer::operator()(const Observation& run) const {
  if (definition_ == nullptr) return statistic_value(run, measure_.name);
  if (!run.done() && !(run.failed && definition_->is(Definition::of_failures))) return unknown_value;
  return definition_->value({run, measure_, rivals_of(run), costs_beside(run)});
}

bool Measurer::lacks_rivals(const Observation& run) const {
  return std::ranges::any_of(rivals_of(run), &Observation::missing);
}

}  // namespace maxqcn
