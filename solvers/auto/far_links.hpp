// One wrong link between distant events ties everything between them into a knot. Such a link stands out,
// because no short path runs beside it.
#pragma once

#include "search/objective.hpp"

namespace maxqcn {

/// The soft pairs whose ends lack two other paths between them, within `reach` steps of a search from both.
/// In increasing order.
std::vector<EdgeId> far_links(const Objective& objective, std::size_t reach, const Poll& poll);

}  // namespace maxqcn
