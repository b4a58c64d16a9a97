// A core for each worker, so that a timed run neither migrates nor shares its core with another of ours.
#pragma once

#include <optional>
#include <vector>

#include "system/descriptor.hpp"

namespace maxqcn {

/// Holds cores against every other maxqcn on the machine, for as long as it lives.
class CoreClaims {
 public:
  /// Claims that many, or none if so many are not free. Separate cores go before two threads of one.
  explicit CoreClaims(std::size_t wanted);

  std::optional<std::size_t> core(std::size_t index) const {
    return index < cores_.size() ? std::optional(cores_[index]) : std::nullopt;
  }

 private:
  std::vector<std::size_t> cores_;
  std::vector<Descriptor> locks_;
};

/// Confines this process, and those that it starts, to the core.
void pin_to(std::size_t core);

}  // namespace maxqcn
