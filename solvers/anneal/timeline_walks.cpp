// Walks on a line. The moving variable's neighbours cut the line into slots, and each slot, or for an
// interval each two slots, is drawn with the odds of its cost.
#include <algorithm>
#include <cassert>
#include <utility>

#include "qcn/calculi.hpp"
#include "qcn/timeline.hpp"
#include "solvers/anneal/layout.hpp"
#include "solvers/anneal/tuning.hpp"
#include "solvers/anneal/walk.hpp"

namespace maxqcn {
namespace {

template <class Cell, class OddsOf>
const Cell& draw_by_odds(const std::vector<Cell>& cells, Random& random, OddsOf odds_of) {
  std::uint64_t total = 0;
  for (const Cell& cell : cells) total += odds_of(cell);
  assert(total > 0);
  std::uint64_t draw = random.below(total);
  auto cell = cells.begin();
  for (; draw >= odds_of(*cell); ++cell) draw -= odds_of(*cell);
  return *cell;
}

class IntervalWalk final : public Walk {
 public:
  IntervalWalk(const Objective& objective, Search& search)
      : objective_(objective),
        search_(search),
        order_(objective, mean_weight_guides(objective), search.random(), search.poller()) {}

  std::size_t sites() const override { return objective_.size; }
  void randomise() override {
    if (!std::exchange(sought_layout_, true)) layout_ = layout_along_links(objective_, search_);
    layout_ ? order_.reset(*layout_) : order_.randomise();
  }
  void reset(const Witness& witness) override {
    order_.reset(as_timeline(Endpoints::of(*allen_calculus()).places_in(objective_.size, witness)));
  }
  void set_multiplier(EdgeId pair, Guide multiplier) override { order_.set_multiplier(pair, multiplier); }
  Cost cost() const override { return order_.cost(); }
  Base relation(EdgeId pair) const override { return order_.relation(pair); }
  Witness witness() const override { return order_.timeline(); }

  void move(std::size_t site, const Odds& odds) override {
    SlotTable& table = order_.lift(static_cast<Variable>(site));
    const Guide least = table.scan({order_.current().cost, static_cast<Guide>(odds.size()) - 1});
    order_.put(draw_by_odds(table.cheap, search_.random(), [&](const SlotCell& cell) {
      return odds[static_cast<std::size_t>(cell.cost - least)] *
             annealing::odds_by_shared_endpoints[cell.start % 2 + cell.end % 2];
    }));
    search_.exert(annealing::effort_of_move + annealing::effort_of_landmark * table.landmarks.size() +
                  Effort{table.slots} * table.slots / annealing::cells_in_one_effort +
                  annealing::effort_of_cheap_cell * table.cheap.size());
  }

 private:
  const Objective& objective_;
  Search& search_;
  EndpointOrder order_;
  bool sought_layout_ = false;
  std::optional<Timeline> layout_;
};

class PointWalk final : public Walk {
 public:
  PointWalk(const Objective& objective, Search& search)
      : objective_(objective), search_(search), graph_(objective.graph()), guides_(objective.pairs.size()) {
    const GuideScale scale = mean_weight_guides(objective);
    for (EdgeId pair = 0; pair < guides_.size(); ++pair) {
      for (const Base base : objective.calculus->universal())
        guides_[pair][base] = guide_of(objective.pairs[pair], base, scale);
    }
    multiplied_ = guides_;
    start_at(Places(objective.size));
  }

  std::size_t sites() const override { return objective_.size; }
  void randomise() override {
    for (std::int64_t& place : places_) place = search_.random().below(spacing);
    start_at(places_);
  }
  void reset(const Witness& witness) override {
    start_at(Endpoints::of(*objective_.calculus).places_in(objective_.size, witness));
  }
  void set_multiplier(EdgeId pair, Guide multiplier) override {
    for (const Base base : objective_.calculus->universal())
      multiplied_[pair][base] = multiplied(guides_[pair][base], multiplier);
  }
  Cost cost() const override { return cost_; }
  Base relation(EdgeId pair) const override {
    return point::between(places_[graph_.edges()[pair].from], places_[graph_.edges()[pair].to]);
  }
  Witness witness() const override {
    assert(cost_ == objective_.cost_of(relations()));
    return objective_.sparse_scenario(relations());
  }

  void move(std::size_t site, const Odds& odds) override {
    const auto v = static_cast<Variable>(site);
    while (!cut_slots(v)) spread_out();
    const std::int64_t least = std::ranges::min(slots_, {}, &Slot::cost).cost;
    const Slot& slot = draw_by_odds(slots_, search_.random(), [&](const Slot& other) {
      const auto above = static_cast<std::size_t>(other.cost - least);
      return above < odds.size() ? odds[above] : 0;
    });
    const std::int64_t place = slot.first + search_.random().below(slot.last - slot.first + 1);
    if (places_[v] < slot.first || places_[v] > slot.last) {
      for (const auto [other, pair] : graph_.neighbours(v)) {
        const Base after =
            v < other ? point::between(place, places_[other]) : point::between(places_[other], place);
        const Base before = relation(pair);
        if (after != before) cost_ += objective_.pairs[pair].of(after) - objective_.pairs[pair].of(before);
      }
    }
    places_[v] = place;
    search_.exert(annealing::effort_of_point_neighbour * (2 + neighbours_.size()));
  }

 private:
  // Points stand this far apart after `spread_out`, which leaves room to put others between them.
  static constexpr std::int64_t spacing = std::int64_t{1} << 36;

  // The changes in guide cost as the moving point reaches a neighbour, and as it passes on.
  struct Neighbour {
    std::int64_t place;
    Guide reaching, passing;
  };
  struct Slot {
    std::int64_t first, last, cost;
  };

  Bases relations() const {
    Bases bases(guides_.size());
    for (EdgeId pair = 0; pair < bases.size(); ++pair) bases[pair] = relation(pair);
    return bases;
  }
  void spread_out() {
    places_ = ranked(places_);
    for (std::int64_t& place : places_) place = (place + 1) * spacing;
  }
  void start_at(const Places& places) {
    places_ = places;
    spread_out();
    cost_ = objective_.cost_of(relations());
  }

  // False if some gap has no free place.
  bool cut_slots(Variable v) {
    neighbours_.clear();
    for (const auto [other, pair] : graph_.neighbours(v)) {
      const auto& guide = multiplied_[pair];
      const Guide before = guide[v < other ? point::less : point::greater];
      const Guide after = guide[v < other ? point::greater : point::less];
      neighbours_.push_back({places_[other], guide[point::eq] - before, after - guide[point::eq]});
    }
    std::ranges::sort(neighbours_, {}, &Neighbour::place);
    const std::int64_t last = (std::int64_t{objective_.size} + 1) * spacing;
    slots_.assign(1, {0, last, 0});
    for (auto next = neighbours_.begin(); next != neighbours_.end();) {
      const std::int64_t place = next->place;
      if (place <= slots_.back().first || place == last) return false;
      slots_.back().last = place - 1;
      Slot level{place, place, slots_.back().cost};
      std::int64_t passing = 0;
      for (; next != neighbours_.end() && next->place == place; ++next) {
        level.cost += next->reaching;
        passing += next->passing;
      }
      slots_.push_back(level);
      slots_.push_back({place + 1, last, level.cost + passing});
    }
    return true;
  }

  const Objective& objective_;
  Search& search_;
  Graph graph_;
  std::vector<std::array<Guide, 3>> guides_, multiplied_;
  Places places_;
  Cost cost_ = 0;
  std::vector<Neighbour> neighbours_;
  std::vector<Slot> slots_;
};

}  // namespace

std::unique_ptr<Walk> interval_walk(const Objective& objective, Search& search) {
  return std::make_unique<IntervalWalk>(objective, search);
}

std::unique_ptr<Walk> point_walk(const Objective& objective, Search& search) {
  return std::make_unique<PointWalk>(objective, search);
}

}  // namespace maxqcn
