// The files that `solve` writes: --repair and --plot.
#pragma once

#include <vector>

#include "answers/solution.hpp"
#include "cli/inputs.hpp"

namespace maxqcn {

class SolveOutputs {
 public:
  /// Refuses, before any solving, what could not be written or would replace an input.
  SolveOutputs(const Arguments& arguments, const Inputs& inputs);

  /// `solutions` is by document and network.
  Exit write(const std::vector<std::vector<NetworkSolution>>& solutions) const;

 private:
  void write_repair(std::size_t document, const std::vector<NetworkSolution>& solutions) const;

  const Arguments& arguments_;
  const Inputs& inputs_;
  std::vector<std::filesystem::path> repairs_;  ///< By document.
};

}  // namespace maxqcn
