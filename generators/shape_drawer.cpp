// One function for each shape. Their numbers only set the scene, such as how long events are or how wide a
// trench.
#include "generators/shape_drawer.hpp"

#include <algorithm>
#include <numeric>

#include "generators/hidden_solution.hpp"
#include "qcn/calculi.hpp"

namespace maxqcn {

std::vector<Variable> ShapeDrawer::draw_story(Variable most_inside) {
  constexpr double chance_of_container = 0.3, chance_of_twin = 0.05;
  struct Open {
    Variable interval, until;
  };
  std::vector<Open> open;
  std::vector<Variable> parents;
  std::int64_t clock = 0;
  const auto close_before = [&](Variable v) {
    for (; !open.empty() && open.back().until <= v; open.pop_back())
      across_[open.back().interval].end = clock++;
  };
  for (Variable v = 0; v < size_; ++v) {
    const bool follows_leaf = !open.empty() && open.back().interval + 1 == open.back().until;
    close_before(v);
    const Variable room = std::min(most_inside, (open.empty() ? size_ : open.back().until) - v);
    parents.push_back(open.empty() ? v : open.back().interval);
    if (follows_leaf && parents[v] == parents[v - 1] && random_.chance(chance_of_twin)) {
      across_.push_back(across_.back());
      continue;
    }
    across_.push_back({clock++, 0});
    open.push_back({v, v + 1 + (random_.chance(chance_of_container) ? random_.below(room) : 0)});
  }
  close_before(size_);
  return parents;
}

// The labels are those of the five-label schemes. A classifier is less sure of itself where it is wrong.
void ShapeDrawer::classify(bool all_labels) {
  constexpr Variable most_inside = 8;
  constexpr Cost certainty = 10'000;
  network_.decimals = 4;
  draw_story(most_inside);
  Relation known;
  for (const Base base :
       relation_of(allen::before, allen::after, allen::during, allen::contains, allen::equals))
    known |= Relation::of(seen_in(network_.calculus->kind(), base));
  // A text tells of events in nearly their order.
  std::vector<Variable> told(size_);
  std::iota(told.begin(), told.end(), 0);
  for (Variable i = 1; i < size_; ++i) std::swap(told[i], told[i - random_.below(std::min(i, 4U))]);

  std::vector<Cost> scores(known.size());
  for (Variable i = 0; i < size_; ++i) {
    for (Variable j = i + 1; j < size_ && j - i <= degree_; ++j) {
      const Edge pair{told[i], told[j]};
      const bool wrong = errs();
      for (Cost& score : scores) {
        const Cost draw = 1 + random_.below<Cost>(100);
        score = draw * draw * (wrong ? 1 : draw * draw);
      }
      std::ranges::sort(scores, std::greater());
      const Cost total = std::accumulate(scores.begin(), scores.end(), Cost{0});
      const unsigned true_rank = !wrong ? 0 : random_.chance(0.5) ? 1 : 1 + random_.below(known.size() - 1);
      Relation others = known - Relation::of(truth(pair));
      for (unsigned rank = 0; rank < (all_labels ? known.size() : 1); ++rank) {
        const Relation label = Relation::of(rank == true_rank ? truth(pair) : random_.pick(others));
        others = others - label;
        add({pair.from, pair.to, label, false, std::max<Cost>(scores[rank] * certainty / total, 1)},
            truth(pair));
      }
    }
  }
}

void ShapeDrawer::link_timeline(bool wrong_links_far) {
  constexpr std::int64_t step = 4, longest = 40;
  for (Variable v = 0; v < size_; ++v) {
    const std::int64_t start = step * v + random_.below(2 * step);
    across_.push_back({start, start + 1 + random_.below(longest)});
  }
  const auto window = static_cast<Variable>(std::max(20.0, degree_));
  for (Variable v = 0; v < size_; ++v) {
    for (const Variable near : some_after(v, window)) {
      const bool wrong = errs();
      const Edge pair{v, wrong && wrong_links_far ? (v + 1 + random_.below(size_ - 1)) % size_ : near};
      const Base base = wrong ? random_.pick(network_.calculus->universal()) : truth(pair);
      add({pair.from, pair.to, Relation::of(base)}, truth(pair));
    }
  }
}

void ShapeDrawer::ranking() {
  for (std::int64_t v = 0; v < size_; ++v) across_.push_back({2 * v, 2 * v + 1});
  for (const Edge pair : random_pairs())
    add({pair.from, pair.to, Relation::of(errs() ? network_.calculus->converse(truth(pair)) : truth(pair))},
        truth(pair));
}

// Layer k of each trench is of about the same age, and some are the very same layer.
void ShapeDrawer::dig() {
  constexpr Variable depth = 25, compared_trenches = 3, compared_depths = 3;
  for (Variable v = 0; v < size_; ++v) {
    const std::int64_t age = (v % depth == 0 ? 0 : across_.back().start / 2) + 1 + random_.below(3);
    across_.push_back({2 * age, 2 * age + 1});
    if (v % depth > 0) add({v - 1, v, Relation::of(truth({v - 1, v})), true}, truth({v - 1, v}));
  }
  for (std::size_t link = 0; static_cast<double>(link) < size_ * degree_ / 2; ++link) {
    const Variable v = random_.below(size_);
    const Variable level_with = v + depth * (1 + random_.below(compared_trenches));
    const Variable other = level_with + random_.below(2 * compared_depths + 1) - compared_depths;
    if (other < size_) add_noisy({v, other});
  }
}

void ShapeDrawer::hierarchy() {
  constexpr Variable most_inside = 200, window = 40;
  constexpr Cost heaviest = 10;
  const std::vector<Variable> parents = draw_story(most_inside);
  for (Variable v = 0; v < size_; ++v) {
    const Edge up{v, parents[v]};
    if (parents[v] != v) add({up.from, up.to, Relation::of(truth(up)), true}, truth(up));
    for (const Variable cousin : some_after(v, window)) add_noisy({v, cousin}, 1 + random_.below(heaviest));
  }
}

// Each cell is linked to the cells to its right, below it and between those, and to the one that it lies in.
void ShapeDrawer::districts() {
  constexpr int levels = 3;
  const auto ratio = static_cast<Variable>(degree_);
  Variable side = 1;
  while ((side + 1) * (side + 1) <= size_) ++side;
  std::vector<Edge> pairs;
  std::int64_t width = 1;
  for (int level = 1; level <= levels; ++level, width *= ratio) {
    const auto first = static_cast<Variable>(across_.size());
    const Variable next_side = (side + ratio - 1) / ratio;
    for (Variable cell = 0; cell < side * side; ++cell) {
      const Variable x = cell % side;
      const Variable y = cell / side;
      across_.push_back({x * width, (x + 1) * width});
      down_.push_back({y * width, (y + 1) * width});
      const Variable v = first + cell;
      if (x + 1 < side) pairs.push_back({v, v + 1});
      if (y + 1 < side) pairs.push_back({v, v + side});
      if (x + 1 < side && y + 1 < side) pairs.push_back({v, v + side + 1});
      if (level < levels) pairs.push_back({v, first + side * side + y / ratio * next_side + x / ratio});
    }
    side = next_side;
  }
  for (const Edge pair : pairs) add_noisy(pair);
}

// The rectangles lie along a strip, so that those close in number are close on the map.
void ShapeDrawer::atlas() {
  constexpr std::int64_t breadth = 24, sizes = 6;
  constexpr Cost heaviest = 100;
  for (Variable v = 0; v < size_; ++v) {
    const std::int64_t scale = std::int64_t{1} << random_.below(sizes);
    for (Timeline* axis : {&across_, &down_}) {
      const std::int64_t middle = axis == &across_ ? v / 4 : random_.below(breadth);
      const std::int64_t length = scale + random_.below(scale);
      axis->push_back({middle - length / 2, middle - length / 2 + length});
    }
  }
  for (Variable v = 0; v < size_; ++v) {
    for (const Variable other : some_after(v, static_cast<Variable>(std::max(40.0, degree_))))
      add_noisy({v, other}, 1 + random_.below(heaviest));
  }
}

void ShapeDrawer::contours() {
  constexpr Cost heaviest = 10;
  for (std::int64_t v = 0; v < size_; ++v) across_.push_back({-v - 1, v + 1});
  for (Variable v = 0; v < size_; ++v) {
    for (const Variable other : some_after(v, static_cast<Variable>(std::max(8.0, degree_))))
      add_noisy({v, other}, 1 + random_.below(heaviest));
  }
}

void ShapeDrawer::add_noisy_label(Edge pair, std::span<const Relation> labels, Cost weight) {
  const auto is_true = [&](Relation label) { return label.contains(truth(pair)); };
  const Relation label =
      errs() ? labels[random_.below(labels.size())] : *std::ranges::find_if(labels, is_true);
  add({pair.from, pair.to, label, false, weight}, truth(pair));
}

// As with fragments of DNA, or the kinds of pottery that are found in one grave.
void ShapeDrawer::overlaps() {
  constexpr std::int64_t step = 10, shortest = 30, longest = 90;
  for (Variable v = 0; v < size_; ++v) {
    const std::int64_t start = step * v + random_.below(2 * step);
    across_.push_back({start, start + shortest + random_.below(longest - shortest)});
  }
  const Relation apart = relation_of(allen::before, allen::meets, allen::met_by, allen::after);
  const std::array labels{apart, network_.calculus->complement(apart)};
  for (Variable v = 0; v < size_; ++v) {
    for (Variable other = v + 1; other < size_ && other - v <= degree_; ++other)
      add_noisy_label({v, other}, labels);
  }
}

// A machine does one step at a time, but which comes first is open.
void ShapeDrawer::jobs() {
  constexpr Variable competing_jobs = 8;
  constexpr std::int64_t longest = 9;
  constexpr Cost heaviest = 20;
  const Relation earlier = relation_of(allen::before, allen::meets);
  const Relation later = network_.calculus->converse(earlier);
  const std::array labels{earlier, later, network_.calculus->complement(earlier | later)};
  const auto steps = static_cast<Variable>(degree_);
  std::vector<Variable> route(steps);
  std::iota(route.begin(), route.end(), 0);
  std::vector<std::vector<Variable>> queues(steps);  // By machine.
  for (Variable v = 0; v < size_; ++v) {
    if (v % steps == 0) random_.shuffle(route);
    std::vector<Variable>& queue = queues[route[v % steps]];
    const std::int64_t start =
        std::max(v % steps == 0 ? 0 : across_.back().end, queue.empty() ? 0 : across_[queue.back()].end);
    across_.push_back({start, start + 1 + random_.below(longest)});
    if (v % steps > 0) add({v - 1, v, earlier, true}, truth({v - 1, v}));
    if (queue.size() > competing_jobs) queue.erase(queue.begin());
    for (const Variable other : queue) add({other, v, earlier | later, true}, truth({other, v}));
    queue.push_back(v);
  }
  for (Variable v = 0; v < size_; ++v) {
    for (const Variable other : some_after(v, competing_jobs * steps))
      add_noisy_label({v, other}, labels, 1 + random_.below(heaviest));
  }
}

// Labels that leave a choice between a part and a whole, and never allow an overlap, are the hard case of
// RCC8.
void ShapeDrawer::nests() {
  using namespace rcc8;
  for (const Edge pair : random_pairs()) {
    Relation label = random_label(network_.calculus->complement(Relation::of(po)));
    for (const Relation way : {relation_of(tpp, ntpp), relation_of(tppi, ntppi)}) {
      if (!label.intersects(way)) label |= Relation::of(random_.pick(way));
    }
    network_.constraints.push_back({pair.from, pair.to, label});
  }
}

void ShapeDrawer::weighted() {
  constexpr Cost heaviest = 1000;
  const Relation universal = network_.calculus->universal();
  for (const Edge pair : random_pairs()) {
    Relation label = random_label(universal);
    if (label.empty()) label = Relation::of(random_.pick(universal));
    network_.constraints.push_back({pair.from, pair.to, label, false, 1 + random_.below(heaviest)});
  }
}

}  // namespace maxqcn
