// The suite that three of the papers share: A(20,d,6.5) in Allen's calculus, ten networks for each d from
// 8 to 14.75 in steps of 0.25.
#pragma once

#include <vector>

#include "generators/models.hpp"

namespace maxqcn {

inline constexpr std::size_t main_suite_count = 10;

std::vector<Model> main_suite_models();

/// All 280 networks, from the default seed.
std::vector<Network> main_suite();

}  // namespace maxqcn
