// Biconnected components share at most one variable, so with the patchwork property their answers fit
// together and their costs add up. Each is solved apart.
#pragma once

#include <optional>

#include "search/search.hpp"
#include "solvers/auto/knots.hpp"

namespace maxqcn {

namespace proof {
struct Block;
class Certificate;
}  // namespace proof

/// Triangulates the blocks and writes their formula.
using StartProofs = std::function<proof::Certificate&(std::vector<proof::Block>)>;

/// Returns when every part is solved. With knots, only their pairs are split and solved.
void solve_parts(Search& search, const std::optional<Knots>& knots,
                 const StartProofs& start_proofs = nullptr);

}  // namespace maxqcn
