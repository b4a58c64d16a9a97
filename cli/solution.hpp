// What `solve` found for one network, for a person and for a program.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solvers/auto/explain.hpp"

namespace maxqcn {

struct NetworkSolution {
  const Network* network = nullptr;  ///< Null if the solver refused it.
  std::string file;
  Result result;
  std::optional<std::vector<Explanation>> explanations;
  std::optional<Conflict> conflict;  ///< Of the hard constraints.
};

std::string solution_text(const NetworkSolution& solution);
std::string solution_json(const NetworkSolution& solution);

/// For a calculus in which closure is not known to decide consistency.
inline constexpr std::string_view only_closed = "algebraically closed";

}  // namespace maxqcn
