// The unit of sampling is the network. Runs become one value for each, and those values an effect.
#pragma once

#include "harness/measures.hpp"
#include "harness/statistics.hpp"

namespace maxqcn {

/// A side's runs on one network, combined. The truth lies from `low` to `high`.
struct NetworkValue {
  const Trial* trial = nullptr;  ///< One of the runs'.
  double seen = 0, low = 0, high = 0;
  Value::Kind kind = Value::Kind::exact;  ///< That of the least known run.

  bool is_exact() const { return kind == Value::Kind::exact; }
};
using NetworkValues = std::vector<NetworkValue>;

/// With `allow_for_budget`, a yes-or-no value that the paper's budget might have changed is left open.
NetworkValues by_network(const Sample& sample, const Measurer& measurer, Aggregate combine = Aggregate::mean,
                         bool allow_for_budget = false);
/// Cuts both down to the networks that they share, in one order.
void pair_up(NetworkValues& one, NetworkValues& other);
/// Those that are finite.
std::vector<double> seen_values(const NetworkValues& values);

struct Effect {
  Evidence evidence;  ///< Of the logarithm, for a ratio. Its value is NaN if no network has one.
  bool is_median = false;
  std::string refusal = {};
};

/// Chooses the statistical test. Of `test`, it reads `against`, `slope`, `ratio` and the range's strictness.
Effect effect_of(const Test& test, const MeasureTraits& traits, NetworkValues one, NetworkValues other,
                 bool paired);

/// The pointwise 95% band of a mean over networks. Nothing if there are too few.
std::optional<Estimate> band_over(const Sample& runs, const std::function<double(const Observation&)>& value,
                                  bool indicator);

}  // namespace maxqcn
