// The encoding for a solver that follows no paper and just wants the fastest.
#pragma once

#include <memory>

#include "sat/encoding.hpp"

namespace maxqcn {

/// The order encoding where the calculus has axioms, and else FCTEX.
std::unique_ptr<Encoding> best_encoding(const ChordalProblem& problem, const Poll& poll);

}  // namespace maxqcn
