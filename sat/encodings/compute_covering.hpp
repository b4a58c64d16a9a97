// The greedy search for a small covering, apart from the coverings that need no search.
#pragma once

#include "sat/encodings/covering.hpp"

namespace maxqcn {

/// The paper's computeFC, with its minimisation. No clause has more than `max_cl` literals, nor more than
/// `max_rel` for one pair.
Covering compute_covering(const Calculus& calculus, unsigned max_rel, unsigned max_cl, const Poll& poll = {},
                          TieSeed ties = ties_in_bit_order);

}  // namespace maxqcn
