// One table names every measure, so that reading a file and filling a cell cannot disagree.
#include "harness/measures.hpp"

#include <algorithm>
#include <limits>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Value = std::optional<double>;

constexpr std::string_view statistic_prefix = "stat.";

struct Measure {
  bool indicator = false, needs_reference = false;
  Value (*alone)(const Observation&) = nullptr;
  Value (*ranked)(const Observation&, const Sample& rivals) = nullptr;
};

Value one_if(bool holds) { return holds ? 1 : 0; }

template <std::ptrdiff_t places>
Value among_fastest(const Observation& run, const Sample& rivals) {
  const auto faster = [&](const Observation* rival) {
    return rival->finished() && rival->seconds < run.seconds;
  };
  return one_if(run.finished() && std::ranges::count_if(rivals, faster) < places);
}

const std::map<std::string, Measure>& measures() {
  using O = const Observation&;
  static const std::map<std::string, Measure> all{
      {"runs", {true, false, [](O) { return Value(1); }}},
      {"cost", {false, false, [](O o) { return o.cost() ? Value(o.value_of(*o.cost())) : Value(); }}},
      {"optimum",
       {false, true,
        [](O o) { return o.reference->cost ? Value(o.value_of(*o.reference->cost)) : Value(); }}},
      {"gap",
       {false, true,
        [](O o) { return o.cost() ? Value(o.value_of(*o.cost() - *o.reference->cost)) : Value(); }}},
      {"found", {true, true, [](O o) { return one_if(o.cost() && o.cost() == o.reference->cost); }}},
      {"solved", {true, false, [](O o) { return one_if(o.cost() == 0); }}},
      {"proved", {true, false, [](O o) { return one_if(o.proved()); }}},
      {"unproved", {true, false, [](O o) { return one_if(!o.proved()); }}},
      {"work", {false, false, [](O o) { return Value(static_cast<double>(o.work)); }}},
      {"seconds", {false, false, [](O o) { return Value(o.seconds); }}},
      {"work_to_best",
       {false, false,
        [](O o) { return o.cost() ? Value(static_cast<double>(o.trace.back().work)) : Value(); }}},
      {"seconds_to_best",
       {false, false, [](O o) { return o.cost() ? Value(o.trace.back().seconds) : Value(); }}},
      {"best",
       {true, false, nullptr,
        [](O o, const Sample& rivals) {
          return one_if(o.cost() &&
                        std::ranges::none_of(rivals, [&](const auto* r) { return better_than(*r, o); }));
        }}},
      {"fastest", {true, false, nullptr, among_fastest<1>}},
      {"fastest_2", {true, false, nullptr, among_fastest<2>}},
      {"fastest_3", {true, false, nullptr, among_fastest<3>}},
  };
  return all;
}

}  // namespace

void require_measure(const std::string& name) {
  if (name.starts_with(statistic_prefix) || measures().contains(name)) return;
  std::vector<std::string> names;
  for (const auto& entry : measures()) names.push_back(entry.first);
  throw UserError("unknown measure " + quote(name) + "; choose from " + join(names, ", ") + ", stat.NAME");
}

bool is_indicator(const std::string& measure) {
  return measures().contains(measure) && measures().at(measure).indicator;
}

bool uses_reference(const std::string& measure) {
  return measures().contains(measure) && measures().at(measure).needs_reference;
}

bool better_than(const Observation& one, const Observation& other) {
  const auto rank = [](const Observation& run) {
    return run.cost() ? std::pair(*run.cost(), run.trace.back().seconds)
                      : std::pair(std::numeric_limits<Cost>::max(), 0.0);
  };
  return rank(one) < rank(other);
}

const Sample& Measurer::rivals_of(const Observation& observation) {
  const auto contest = [&](const Trial& trial) {
    return std::tuple(trial.instance, trial.repetition, keys_of(trial, among_));
  };
  if (rivals_.empty()) {
    for (const Observation* run : scope_) rivals_[contest(*run->trial)].push_back(run);
  }
  return rivals_[contest(*observation.trial)];
}

std::optional<double> Measurer::operator()(const Observation& observation, const std::string& measure) {
  if (measure.starts_with(statistic_prefix)) {
    const auto& statistics = observation.record->statistics;
    const auto found = statistics.find(measure.substr(statistic_prefix.size()));
    return found == statistics.end() ? Value() : found->second;
  }
  const Measure& known = measures().at(measure);
  return known.alone != nullptr ? known.alone(observation)
                                : known.ranked(observation, rivals_of(observation));
}

}  // namespace maxqcn
