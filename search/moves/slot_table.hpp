// Where could one interval go? Its neighbours' endpoints cut the line into slots: even slots are the gaps,
// odd slots the endpoints themselves. This kernel finds the cheap cells of the (start slot, end slot) table.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "qcn/allen.hpp"
#include "qcn/closure.hpp"

namespace maxqcn {

/// A cost that steers local search. It fits a vector lane; the exact cost is counted apart.
using Guide = std::int32_t;
/// By the moving interval's relation to a neighbour.
using GuideCosts = std::array<Guide, allen::count>;

/// The dearest guide on each of the most landmarks still adds up to less than `no_ceiling`.
inline constexpr Guide most_guide = 1 << 16;
inline constexpr std::size_t most_landmarks = 2048;
inline constexpr Guide no_ceiling = 1 << 29;

static_assert(most_guide * most_landmarks < no_ceiling);

constexpr bool is_endpoint_slot(std::uint32_t slot) { return slot % 2 == 1; }

/// A neighbour of the moving interval.
struct Landmark {
  std::array<std::uint32_t, 2> slot{};  ///< Of its start and its end.
  const GuideCosts* costs = nullptr;
};

struct SlotCell {
  std::uint32_t start = 0, end = 0;
  Guide cost = 0;
  bool same_place(const SlotCell& other) const { return start == other.start && end == other.end; }
};

struct SlotQuery {
  Guide ceiling = no_ceiling;             ///< Treated as the cost of some cell that is not barred.
  Guide slack = 0;                        ///< How far above the least cost a cell may be.
  std::span<const SlotCell> barred = {};  ///< Listed when cheap enough, but never counted as the least.
};

struct SlotTable {
  std::uint32_t slots = 1;
  std::vector<Landmark> landmarks;
  /// 2 * landmark for a start, and one more for an end, in the order of their slots.
  std::span<const std::uint16_t> endpoints;

  std::vector<SlotCell> cheap;  ///< The result, row by row.
  std::vector<Guide> row;       ///< Scratch.

  Guide cost_of(std::uint32_t start, std::uint32_t end) const;
  /// Fills `cheap`, and returns the least cost.
  Guide scan(const SlotQuery& query, Kernel kernel = Kernel::vectorised);
};

}  // namespace maxqcn
