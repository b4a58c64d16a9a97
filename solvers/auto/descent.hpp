// Annealing starts from random orders, which is hopeless on a long timeline. An answer found another way can
// still be mended one interval at a time.
#pragma once

#include "search/search.hpp"

namespace maxqcn {

/// Moves the intervals of the best answer's violated pairs to their best places, until that gains nothing.
/// Does nothing unless the best answer is a timeline. Each move is a unit of work.
void descend(Search& search);

}  // namespace maxqcn
