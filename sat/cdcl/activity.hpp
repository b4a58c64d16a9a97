// VSIDS (Moskewicz et al., 2001): decide the variable that recent conflicts spoke of most.
#pragma once

#include <vector>

#include "sat/cdcl/lit.hpp"
#include "sat/cdcl/tuning.hpp"

namespace maxqcn::cdcl {

class Activity {
 public:
  void add_variable(float emphasis);
  /// Scales all later bumps of the variable.
  void set_emphasis(Var variable, float emphasis) { emphasis_[variable] = emphasis; }

  void bump(Var variable);
  void decay() { increment_ /= tuning::activity_kept; }

  bool empty() const { return heap_.empty(); }
  Var pop();
  void insert(Var variable) {
    if (position_[variable] != absent) return;
    heap_.push_back(variable);
    sift_up(static_cast<std::uint32_t>(heap_.size() - 1));
  }

 private:
  static constexpr std::uint32_t absent = ~0U;

  void place(Var variable, std::uint32_t position) {
    heap_[position] = variable;
    position_[variable] = position;
  }
  static std::uint32_t parent(std::uint32_t position) { return (position - 1) / 2; }
  void sift_up(std::uint32_t position);

  std::vector<double> score_;
  std::vector<float> emphasis_;
  std::vector<Var> heap_;
  std::vector<std::uint32_t> position_;
  double increment_ = 1;
};

}  // namespace maxqcn::cdcl
