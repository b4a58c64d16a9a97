// What `solve` found for one network, for a person and for a program.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solvers/auto/explain.hpp"

namespace maxqcn {

/// What --proof left for a network. Both paths are empty if the run stopped too soon.
struct ProofPaths {
  std::string formula, proof;
};

struct NetworkSolution {
  const Network* network = nullptr;  ///< Null if the solver refused it.
  std::string file;
  Result result;
  std::optional<std::vector<Explanation>> explanations;
  std::optional<Conflict> conflict;  ///< Of the hard constraints.
  std::optional<ProofPaths> proof = {};
};

std::string solution_text(const NetworkSolution& solution);
std::string solution_json(const NetworkSolution& solution);

/// What `check` says of the result of `decide_consistency`: "consistent", "inconsistent" and so on.
std::string_view verdict_of(const Network& network, const Result& result);

/// ", with the labels of timeml", to end a verdict's line. Empty if they are the calculus's own names.
std::string labels_note(const Network& network);

/// "0.004 s", "12.3 s", "4 min", "2.5 h".
std::string format_seconds(double seconds);

/// For a calculus in which closure is not known to decide consistency.
inline constexpr std::string_view only_closed = "algebraically closed";

}  // namespace maxqcn
