// Biconnected components share at most one variable, so with the patchwork property their answers fit
// together and their costs add up. Each is solved apart.
#pragma once

#include <optional>

#include "search/search.hpp"
#include "solvers/auto/knots.hpp"

namespace maxqcn {

namespace proof {
class Certificate;
}

/// Returns when every part is solved. With knots, only their pairs are split and solved.
void solve_parts(Search& search, const std::optional<Knots>& knots,
                 proof::Certificate* certificate = nullptr);

}  // namespace maxqcn
