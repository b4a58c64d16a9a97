#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

/// Finds names in a list that only grows. It is one flat table: with millions of names, a node-based map
/// spends most of a file's reading time waiting for memory.
class NameIndex {
 public:
  /// The name's position in the list, to which it is appended if it is new.
  std::uint32_t intern(std::string_view name, std::vector<std::string>& names) {
    if (2 * names.size() >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].position != vacant; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && names[slots_[at].position] == name) return slots_[at].position;
    }
    slots_[at] = {hash, static_cast<std::uint32_t>(names.size())};
    names.emplace_back(name);
    return slots_[at].position;
  }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};
  struct Slot {
    std::uint32_t hash = 0, position = vacant;
  };

  void grow() {
    std::vector<Slot> larger(slots_.empty() ? 8 : 2 * slots_.size());
    for (const Slot slot : slots_) {
      if (slot.position == vacant) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].position != vacant) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_;
};

}  // namespace maxqcn
