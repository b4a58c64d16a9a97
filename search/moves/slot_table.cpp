// A landmark's cost is constant on a 5 x 5 grid of rectangles, so each row of the table is the row above
// plus a step function for each endpoint that the start has just reached or passed.
#include "search/moves/slot_table.hpp"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/moves/slot_table.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef MAXQCN_SLOT_TABLE_STEPS
#define MAXQCN_SLOT_TABLE_STEPS
namespace maxqcn {
namespace {

constexpr std::uint32_t widest_vector = 16;

inline void consider(SlotTable& table, const SlotQuery& query, SlotCell cell, Guide& least) {
  if (cell.cost > least + query.slack) return;
  table.cheap.push_back(cell);
  if (cell.cost >= least) return;
  if (std::ranges::none_of(query.barred, [&](const SlotCell& barred) { return barred.same_place(cell); })) {
    least = cell.cost;
  }
}

// The row for a start before every landmark. Padding is too dear ever to be listed.
inline void fill_first_row(SlotTable& table) {
  table.row.assign(table.slots + widest_vector, 0);
  Guide* row = table.row.data();
  for (const auto& [slot, costs] : table.landmarks) {
    const GuideCosts& cost = *costs;
    row[0] += cost[allen::before];
    row[slot[0]] += cost[allen::meets] - cost[allen::before];
    row[slot[0] + 1] += cost[allen::overlaps] - cost[allen::meets];
    row[slot[1]] += cost[allen::finished_by] - cost[allen::overlaps];
    row[slot[1] + 1] += cost[allen::contains] - cost[allen::finished_by];
  }
  Guide sum = 0;
  for (std::uint32_t end = 0; end < table.slots; ++end) row[end] = sum += row[end];
  std::fill_n(row + table.slots, widest_vector, 2 * no_ceiling);
}

}  // namespace
}  // namespace maxqcn
#endif

HWY_BEFORE_NAMESPACE();
namespace maxqcn::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

Guide scan_vectorised(SlotTable& table, const SlotQuery& query) {
  const hn::CappedTag<Guide, widest_vector> tag;
  const auto lanes = static_cast<std::uint32_t>(hn::Lanes(tag));
  const auto iota = hn::Iota(tag, 0);
  fill_first_row(table);
  Guide* const row = table.row.data();
  const std::uint32_t slots = table.slots;
  Guide least = query.ceiling;
  Guide offset = 0;  // Added to the whole row.
  std::size_t first = 0;
  std::size_t last = 0;

  for (std::uint32_t start = 0; start < slots; ++start) {
    const bool on_point = is_endpoint_slot(start);
    const std::uint32_t first_end = on_point ? start + 1 : start;
    const std::uint32_t first_block = first_end / lanes * lanes;
    if (on_point) {
      for (first = last; last < table.endpoints.size(); ++last) {
        if (table.landmarks[table.endpoints[last] / 2U].slot[table.endpoints[last] % 2U] != start) break;
      }
    }
    for (std::size_t i = first; i < last; ++i) {
      const Landmark& landmark = table.landmarks[table.endpoints[i] / 2U];
      const GuideCosts& cost = *landmark.costs;
      const unsigned is_end = table.endpoints[i] % 2U;
      // The start passes from one of the landmark's five zones to the next. That changes the cost by `beyond`
      // for an end after the landmark, and by other amounts for an end `inside` it or `level` with its end.
      const auto& from = allen::by_zones[2 * is_end + (on_point ? 0 : 1)];
      const auto& to = allen::by_zones[2 * is_end + (on_point ? 1 : 2)];
      const Guide beyond = cost[to[4]] - cost[from[4]];
      offset += beyond;
      if (is_end != 0) continue;
      const auto inside = hn::Set(tag, cost[to[2]] - cost[from[2]] - beyond);
      const auto level = hn::Set(tag, cost[to[3]] - cost[from[3]] - beyond);
      for (std::uint32_t block = first_block; block <= landmark.slot[1]; block += lanes) {
        const auto end = hn::Set(tag, static_cast<Guide>(landmark.slot[1] - block));
        const auto step =
            hn::IfThenElse(hn::Lt(iota, end), inside, hn::IfThenElseZero(hn::Eq(iota, end), level));
        hn::StoreU(hn::Add(hn::LoadU(tag, row + block), step), tag, row + block);
      }
    }

    const auto too_dear = hn::Set(tag, least + query.slack - offset + 1);
    std::uint64_t valid = ~std::uint64_t{0} << (first_end - first_block);
    for (std::uint32_t block = first_block; block < slots; block += lanes, valid = ~std::uint64_t{0}) {
      std::uint64_t hits = 0;
      hn::StoreMaskBits(tag, hn::Lt(hn::LoadU(tag, row + block), too_dear),
                        reinterpret_cast<std::uint8_t*>(&hits));
      for (hits &= valid; hits != 0; hits &= hits - 1) {
        const std::uint32_t end = block + static_cast<std::uint32_t>(std::countr_zero(hits));
        consider(table, query, {start, end, row[end] + offset}, least);
      }
    }
  }
  return least;
}

}  // namespace maxqcn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace maxqcn {

HWY_EXPORT(scan_vectorised);

Guide SlotTable::cost_of(std::uint32_t start, std::uint32_t end) const {
  Guide cost = 0;
  for (const auto& [slot, costs] : landmarks)
    cost += (*costs)[allen::between({start, end}, {slot[0], slot[1]})];
  return cost;
}

Guide SlotTable::scan(const SlotQuery& query, Kernel kernel) {
  cheap.clear();
  Guide least = query.ceiling;
  if (kernel == Kernel::vectorised) {
    least = HWY_DYNAMIC_DISPATCH(scan_vectorised)(*this, query);
  } else {
    for (std::uint32_t start = 0; start < slots; ++start) {
      for (std::uint32_t end = start + start % 2; end < slots; ++end) {
        consider(*this, query, {start, end, cost_of(start, end)}, least);
      }
    }
  }
  if (least < query.ceiling) {
    std::erase_if(cheap, [&](const SlotCell& cell) { return cell.cost > least + query.slack; });
  }
  return least;
}

}  // namespace maxqcn
#endif
