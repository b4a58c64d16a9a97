// The paper's section 5. Each operator makes a consistent scenario from two others.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "search/scenario_builder.hpp"

namespace maxqcn {

/// What a crossVars operator prefers on the pairs that it does not copy.
enum class Completion {
  constraints,  ///< As in the pseudo-code.
  parents,      ///< As in the prose, which refers to crossConsA: the constraint, then a parent's relation.
};

struct Mating {
  const ChordalProblem& problem;
  ScenarioBuilder& builder;  ///< Freshly restarted.
  Random& random;
  const Bases& first;
  const Bases& second;
  Completion completion = Completion::constraints;
};

struct Crossover {
  std::string_view name;
  /// Nothing at a dead end, which only a calculus file can lead to.
  std::optional<Bases> (*cross)(const Mating&);
};

/// The first is the default.
const std::vector<Crossover>& crossovers();

}  // namespace maxqcn
