// An answer as SVG: a timeline of labelled bars for Allen's calculus, and the constraint graph for others.
#pragma once

#include <span>
#include <string>

#include "qcn/witness.hpp"

namespace maxqcn {

inline constexpr Variable most_pictured_variables = 5000;

struct Pictured {
  const Network* network;
  const Witness* witness;
  std::span<const Violation> violated;
};

/// The networks one below another, each with its violated constraints marked, numbered and listed.
std::string draw_answers(std::span<const Pictured> answers);

}  // namespace maxqcn
