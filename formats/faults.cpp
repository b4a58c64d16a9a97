// Bad labels come to light only after the last row, so the faults are sorted before they are told.
#include "formats/faults.hpp"

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {

void Faults::keep(std::uint32_t line, std::string text) {
  const auto later = std::ranges::find_if(faults_, [&](const auto& fault) { return fault.first > line; });
  faults_.emplace(later, line, std::move(text));
  if (faults_.size() > most_faults) raise();
}

void Faults::raise() {
  if (faults_.empty()) return;
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < std::min(faults_.size(), most_faults); ++i) lines.push_back(faults_[i].second);
  if (faults_.size() > most_faults)
    lines.push_back(source_.name() + ": there are more than these " + count_of(most_faults, "fault"));
  throw InputError(join(lines, "\n"));
}

}  // namespace maxqcn
