#pragma once

#include "sat/encodings/covering.hpp"

namespace maxqcn {

/// The paper's computeFC, with its minimisation.
Covering compute_covering(const Calculus& calculus, unsigned max_rel, unsigned max_cl, const Poll& poll = {});

}  // namespace maxqcn
