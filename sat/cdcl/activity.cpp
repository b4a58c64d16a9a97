// A binary heap on the scores. Raising the increment stands in for decaying every score.
#include "sat/cdcl/activity.hpp"

#include <cassert>

namespace maxqcn::cdcl {

void Activity::add_variable(float emphasis) {
  score_.push_back(0);
  emphasis_.push_back(emphasis);
  position_.push_back(absent);
  insert(static_cast<Var>(score_.size() - 1));
}

void Activity::bump(Var variable) {
  constexpr double ceiling = 1e100;  // Far below overflow. Scaling all scores keeps their order.
  if ((score_[variable] += increment_ * emphasis_[variable]) > ceiling) {
    for (double& score : score_) score /= ceiling;
    increment_ /= ceiling;
  }
  assert(position_[variable] == absent || heap_[position_[variable]] == variable);
  if (position_[variable] != absent) sift_up(position_[variable]);
}

void Activity::sift_up(std::uint32_t position) {
  const Var moving = heap_[position];
  for (; position > 0 && score_[heap_[parent(position)]] < score_[moving]; position = parent(position))
    place(heap_[parent(position)], position);
  place(moving, position);
}

Var Activity::pop() {
  assert(!heap_.empty() && position_[heap_.front()] == 0);
  const Var top = heap_.front();
  const Var moving = heap_.back();
  heap_.pop_back();
  position_[top] = absent;
  if (heap_.empty()) return top;
  std::uint32_t position = 0;
  for (std::uint32_t child = 1; child < heap_.size(); child = 2 * position + 1) {
    child += child + 1 < heap_.size() && score_[heap_[child + 1]] > score_[heap_[child]] ? 1U : 0U;
    if (score_[heap_[child]] <= score_[moving]) break;
    place(heap_[child], position);
    position = child;
  }
  place(moving, position);
  assert(score_[top] >= score_[heap_.front()]);
  return top;
}

}  // namespace maxqcn::cdcl
