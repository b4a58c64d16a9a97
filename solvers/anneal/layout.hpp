// A start for annealing a long timeline. Where labels such as "overlaps, either way" do not say which way
// time runs, a random start freezes into stretches that run against each other, and no local move undoes
// that. But links join near events, so the graph itself shows the order.
#pragma once

#include <optional>

#include "search/search.hpp"

namespace maxqcn {

/// Equal intervals in the order in which the graph stretches out. Nothing if it is not long.
std::optional<Timeline> layout_along_links(const Objective& objective, Search& search);

}  // namespace maxqcn
