// Twins are found by sorting hashes of the folded names, which needs no copy of millions of names.
#include "formats/name_index.hpp"

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {

std::optional<TwinNames> find_twins(std::size_t count,
                                    const std::function<const std::string&(std::size_t)>& name_of) {
  std::vector<std::pair<std::size_t, std::size_t>> folded;
  folded.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::string name = lower_case(name_of(i));
    name.erase(std::unique(name.begin(), name.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               name.end());
    // A data frame writes the id 12 as 12.0 in a column that has gaps.
    if (name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2) name.pop_back();
    if (name.ends_with('.')) name.pop_back();
    folded.emplace_back(std::hash<std::string>()(name), i);
  }
  std::ranges::sort(folded);
  const auto twin = std::ranges::adjacent_find(folded, {}, &std::pair<std::size_t, std::size_t>::first);
  if (twin == folded.end()) return std::nullopt;
  const std::size_t later = (twin + 1)->second;
  return TwinNames{later, quote(name_of(twin->second)) + " and " + quote(name_of(later)) +
                              " differ only in letter case, spacing or a final point, and are kept apart"};
}

}  // namespace maxqcn
