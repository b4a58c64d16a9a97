// An order of all endpoints, ties allowed, that changes by lifting one interval and putting it down again.
// Any such order is consistent, so these moves need neither closure nor a triangulation.
#pragma once

#include <vector>

#include "qcn/witness.hpp"
#include "search/moves/slot_table.hpp"
#include "search/options.hpp"
#include "search/search.hpp"

namespace maxqcn {

/// How weights become guide costs.
struct GuideScale {
  double per_cost = 1;
  Guide hard = most_guide;
};

/// Fine enough to tell weights apart, and coarse enough to keep tables of odds short.
inline constexpr Guide guide_unit = 16;
/// The mean soft weight becomes `guide_unit`.
GuideScale mean_weight_guides(const Objective& objective);
Guide guide_of(const PairCost& pair, Base base, GuideScale scale);
inline Guide multiplied(Guide guide, Guide multiplier) {
  return static_cast<Guide>(std::min<std::int64_t>(std::int64_t{guide} * multiplier, most_guide));
}

class EndpointOrder {
 public:
  EndpointOrder(const Objective& objective, GuideScale scale, Random& random, const Poll& poll = {});

  void randomise();
  void reset(Timeline timeline);
  const Timeline& timeline() const { return timeline_; }
  /// Exact.
  Cost cost() const { return cost_; }
  Base relation(EdgeId pair) const;
  bool violates(EdgeId pair) const { return objective_.pairs[pair].of(relation(pair)) > 0; }

  /// Multiplies a pair's guide costs, which are at first multiplied by 1.
  void set_multiplier(EdgeId pair, Guide multiplier);

  /// Prepares the table of the variable's placements.
  SlotTable& lift(Variable variable);
  /// Switches the lifted variable's table to guide costs without their multipliers.
  void ignore_multipliers();
  /// Where the lifted variable is now.
  SlotCell current() const { return current_; }
  /// A random interval in the cell.
  Interval draw(const SlotCell& cell);
  /// The exact cost if the lifted variable were there.
  Cost cost_with(Interval interval) const;
  void put(const SlotCell& cell);

  void offer(Bounds& bounds) const {
    bounds.offer(cost_, [&] { return timeline_; });
  }

 private:
  /// The pair as the lifted variable sees it.
  std::size_t side(EdgeId pair, Variable other) const {
    return 2 * std::size_t{pair} + (lifted_ < other ? 0 : 1);
  }
  Cost counted_cost() const;
  void spread_out();
  bool cut_slots();
  std::uint32_t slot_of(std::int64_t point) const;

  const Objective& objective_;
  Random& random_;
  Graph graph_;
  std::vector<GuideCosts> guides_, multiplied_;  // By side. The second is empty until it is needed.
  /// Each variable's neighbouring endpoints as last sorted. They seldom move far, so sorting again is quick.
  std::vector<std::vector<std::uint16_t>> sorted_endpoints_;
  Timeline timeline_;
  Cost cost_ = 0;
  Variable moves_since_spread_ = 0;

  Variable lifted_ = 0;
  SlotTable table_;
  SlotCell current_;
  std::vector<std::int64_t> points_;  // By endpoint of a landmark.
  std::vector<std::int64_t> fences_;  // The line's two ends, and the odd slots between them.
};

/// Throws UserError unless the calculus is Allen's.
void require_intervals(const Options& options, const Calculus& calculus);

}  // namespace maxqcn
