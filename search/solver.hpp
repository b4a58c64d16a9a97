// What a solver's folder gives to the registry.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "search/options.hpp"
#include "search/search.hpp"

namespace maxqcn {

struct Solver {
  std::string name;
  std::string summary;
  std::string work_unit;
  std::vector<Option> options;
  /// Reports answers and bounds to the search, and runs until the search stops it or it has no more to try.
  std::function<void(const Options&, Search&)> run;
  /// Optional. Refuses, by UserError, options that clash or a calculus that the solver cannot take.
  void (*check)(const Options&, const Calculus&) = nullptr;
  /// Optional. Fills tables that depend on the calculus alone, so that an experiment does not time that.
  void (*prepare)(const Options&, const Calculus&) = nullptr;
};

}  // namespace maxqcn
