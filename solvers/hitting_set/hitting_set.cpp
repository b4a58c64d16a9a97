// Each element's use is kept up to date, so that a step costs only the sets that it touches.
#include "solvers/hitting_set/hitting_set.hpp"

#include <algorithm>
#include <tuple>

namespace maxqcn {

HittingSet::HittingSet(const std::vector<Cost>& weights) {
  for (const Cost weight : weights) elements_.push_back({weight});
}

void HittingSet::add_set(std::vector<Element> set) {
  const auto index = static_cast<std::uint32_t>(sets_.size());
  assert(!set.empty());
  for (const Element element : set) {
    assert(!chosen(element));
    elements_[element].sets.push_back(index);
    ++elements_[element].use;
  }
  unhit_.push_back(index);
  sets_.push_back({std::move(set)});
}

double HittingSet::worth(Element element) const {
  return static_cast<double>(elements_[element].use) / static_cast<double>(elements_[element].weight);
}

void HittingSet::flip(Element element) {
  State& state = elements_[element];
  state.chosen = !state.chosen;
  state.changed = ++clock_;
  weight_ += state.chosen ? state.weight : -state.weight;
  for (const std::uint32_t index : state.sets) {
    Set& set = sets_[index];
    const std::int64_t change = state.chosen ? -set.urgency : set.urgency;
    if (!state.chosen) set.hitters.remove(element);
    const std::uint32_t others = set.hitters.count();
    if (others == 1) elements_[set.hitters.lone()].use += change;
    if (state.chosen) set.hitters.add(element);
    if (others > 0) continue;
    for (const Element member : set.elements) elements_[member].use += member == element ? 0 : change;
    if (!state.chosen) unhit_.push_back(index);
  }
  assert(state.use >= 0);
  if (state.chosen) {
    chosen_.push_back(element);
    std::erase_if(unhit_, [&](std::uint32_t index) { return sets_[index].hitters.count() > 0; });
  } else {
    std::erase(chosen_, element);
  }
}

// The element that changed last comes last, so that a step is not undone at once. Ties go to the oldest.
void HittingSet::choose(Random& random) {
  assert(!hits_all());
  const Set& set = sets_[unhit_[random.below(unhit_.size())]];
  flip(std::ranges::min(set.elements, {}, [&](Element element) {
    return std::tuple(elements_[element].changed == clock_, -worth(element), elements_[element].changed);
  }));
  for (const std::uint32_t index : unhit_) {
    ++sets_[index].urgency;
    for (const Element member : sets_[index].elements) ++elements_[member].use;
  }
}

void HittingSet::release() {
  assert(!chosen_.empty());
  flip(std::ranges::min(chosen_, {}, [&](Element element) {
    return std::tuple(elements_[element].changed == clock_, worth(element), elements_[element].changed);
  }));
}

}  // namespace maxqcn
