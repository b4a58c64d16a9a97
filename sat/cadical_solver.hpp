// Each version of CaDiCaL searches in its own way, so a stored run has to say whether it depends on that.
#pragma once

#include <cstdint>

namespace maxqcn {

/// How often this process has asked CaDiCaL to solve.
std::uint64_t cadical_calls();

}  // namespace maxqcn
