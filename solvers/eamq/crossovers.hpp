// The paper's section 5. Each operator makes a consistent scenario from two others.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "search/scenario_builder.hpp"

namespace maxqcn {

struct Mating {
  const ChordalProblem& problem;
  ScenarioBuilder& builder;  ///< Freshly restarted.
  Random& random;
  const Bases& first;
  const Bases& second;
};

struct Crossover {
  std::string_view name;
  /// Nothing at a dead end, which only a calculus file can lead to.
  std::optional<Bases> (*cross)(const Mating&);
};

/// The first is the default.
const std::vector<Crossover>& crossovers();

}  // namespace maxqcn
