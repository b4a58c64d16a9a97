// The yes-or-no question behind `maxqcn check` and behind explanations.
#pragma once

#include "search/result.hpp"

namespace maxqcn {

/// Can every constraint hold at once? `optimal` for yes, with a witness; `infeasible` for no; `unknown` if
/// the budget ends first.
Result decide_consistency(Network network, const Budget& budget);

}  // namespace maxqcn
