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
  /// Raise it when the same seed and work no longer give the same moves. Experiments then run it again.
  unsigned path_revision = 1;
  /// For a solver whose code is not ours: any text that changes when that code does, to the same effect.
  std::string fingerprint = {};
};

}  // namespace maxqcn
