// The numbers that a run can put in a table.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "harness/observations.hpp"

namespace maxqcn {

/// Throws UserError, listing the measures. `stat.NAME` is any statistic that a solver records.
void require_measure(const std::string& name);
/// Whether its values are only 0 and 1.
bool is_indicator(const std::string& measure);
bool uses_reference(const std::string& measure);

/// A lower cost, or the same cost sooner.
bool better_than(const Observation& one, const Observation& other);

/// Measures runs, some of them against their rivals: the runs in the scope that have the same network,
/// repetition and `among` keys.
class Measurer {
 public:
  Measurer(const Sample& scope, std::vector<std::string> among) : scope_(scope), among_(std::move(among)) {}

  /// Nothing where it does not apply, such as the cost of a run without an answer.
  std::optional<double> operator()(const Observation& observation, const std::string& measure);

 private:
  const Sample& rivals_of(const Observation& observation);

  const Sample& scope_;
  std::vector<std::string> among_;
  std::map<std::tuple<const Instance*, std::size_t, std::vector<std::string>>, Sample> rivals_;
};

}  // namespace maxqcn
