// How each kind of calculus tells whether a wish contradicts those granted. All take the wishes in the order
// given.
#pragma once

#include "qcn/timeline.hpp"
#include "solvers/greedy/greedy.hpp"

namespace maxqcn {

/// For points and intervals. It starts from `places`, and is quickest if they satisfy most wishes. A soft
/// wish that takes more than `patience` steps to decide is refused.
Draft build_timeline(const Objective& objective, const std::vector<Wish>& wishes, const Places& places,
                     std::size_t patience, Search& search);

/// Places, each as early as can be, that satisfy all but some of the least trusted wishes.
Places peeled_places(const Objective& objective, const std::vector<Wish>& wishes, Search& search);

/// For each pair, how many steps a search from both its ends takes to find two other paths between them.
std::vector<std::size_t> remoteness_of_pairs(const Objective& objective, Search& search);

Draft build_map(const Objective& objective, const std::vector<Wish>& wishes, Search& search);

/// For any calculus, by closure.
Draft build_scenario(const ChordalProblem& problem, const std::vector<Wish>& wishes, Search& search);

}  // namespace maxqcn
