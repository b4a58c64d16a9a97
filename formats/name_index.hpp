// Turns the names in a file into numbers.
#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

/// Finds names in a list that only grows. It is one flat table: with millions of names, a node-based map
/// spends most of a file's reading time waiting for memory.
class NameIndex {
 public:
  /// The position of the item of that name. If there is none, it is the list's size, and the caller must
  /// append the item.
  template <class Item, class NameOf>
  std::uint32_t position(std::string_view name, const std::vector<Item>& list, NameOf name_of) {
    assert(list.size() == names_ && "the list and its index grow together");
    if (slots_per_name * list.size() >= slots_.size()) grow();
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
    std::size_t at = wrapped(hash, slots_);
    for (; slots_[at].position != vacant; at = wrapped(at + 1, slots_)) {
      const Slot slot = slots_[at];
      if (slot.hash == hash && std::invoke(name_of, list[slot.position]) == name) return slot.position;
    }
    slots_[at] = {hash, names_++};
    return slots_[at].position;
  }

  /// The name's position in the list, to which it is appended if it is new.
  std::uint32_t intern(std::string_view name, std::vector<std::string>& names) {
    const std::uint32_t found = position(name, names, std::identity());
    if (found == names.size()) names.emplace_back(name);
    return found;
  }

  std::size_t size() const { return names_; }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};
  /// A table at most half full keeps the runs of taken slots short.
  static constexpr std::size_t slots_per_name = 2;
  static constexpr std::size_t first_slots = 8;
  struct Slot {
    std::uint32_t hash = 0, position = vacant;
  };

  /// The number of slots is a power of two, so a mask gives the remainder.
  static std::size_t wrapped(std::size_t at, const std::vector<Slot>& slots) {
    return at & (slots.size() - 1);
  }

  void grow() {
    std::vector<Slot> larger(slots_.empty() ? first_slots : 2 * slots_.size());
    for (const Slot slot : slots_) {
      if (slot.position == vacant) continue;
      std::size_t at = wrapped(slot.hash, larger);
      while (larger[at].position != vacant) at = wrapped(at + 1, larger);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_;
  std::uint32_t names_ = 0;
};

struct TwinNames {
  std::size_t later = 0;  ///< The position of the second.
  std::string warning;
};

/// Two names that were probably meant as one, if the list has any.
std::optional<TwinNames> find_twins(std::size_t count,
                                    const std::function<const std::string&(std::size_t)>& name_of);

}  // namespace maxqcn
