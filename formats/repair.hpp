// The user's own file, with only the violated constraints changed.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "qcn/witness.hpp"

namespace maxqcn {

enum class RepairMode { drop, relabel };

struct Repaired {
  std::string bytes;  ///< In the input's own encoding.
  std::vector<std::string> warnings;
};

/// `violated` has a list for each network of the document.
Repaired repair(const Document& document, std::span<const std::vector<Violation>> violated, RepairMode mode);

}  // namespace maxqcn
