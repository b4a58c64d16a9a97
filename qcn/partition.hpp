// Classes that only ever merge, such as endpoints that coincide.
#pragma once

#include <numeric>
#include <vector>

#include "qcn/graph.hpp"

namespace maxqcn {

/// Union-find with path halving.
class Partition {
 public:
  explicit Partition(std::size_t size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

  Variable root(Variable member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }
  void join(Variable one, Variable other) {
    const Variable kept = root(other);
    parent_[root(one)] = kept;
  }
  /// Each member's root.
  const std::vector<Variable>& roots() {
    for (Variable member = 0; member < parent_.size(); ++member) parent_[member] = root(member);
    return parent_;
  }

 private:
  std::vector<Variable> parent_;
};

}  // namespace maxqcn
