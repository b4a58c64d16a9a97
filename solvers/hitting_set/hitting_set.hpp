// A changing choice of elements that aims to hit each of a growing list of sets. A set that stays unhit gains
// urgency, as in row-weighting local search for set covering (Gao, Yao, Weise and Li, 2015).
#pragma once

#include <cassert>
#include <vector>

#include "generators/random.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

class HittingSet {
 public:
  using Element = std::uint32_t;

  explicit HittingSet(const std::vector<Cost>& weights);

  /// None of its elements may be chosen at present, and it must have one. Its order breaks ties.
  void add_set(std::vector<Element> set);
  bool chosen(Element element) const { return elements_[element].chosen; }
  Cost weight() const { return weight_; }
  bool hits_all() const { return unhit_.empty(); }
  /// In nanoseconds, roughly.
  std::uint64_t effort_of_step() const {
    return 500 + 10 * chosen_.size() + 20 * unhit_.size() + sets_.size() / 4;
  }

  /// Chooses the best element of a random set that is not hit. There must be such a set.
  void choose(Random& random);
  /// Lets go of the element that is least missed. Some element must be chosen.
  void release();
  void set_chosen(Element element, bool wanted) {
    if (chosen(element) != wanted) flip(element);
  }

 private:
  struct State {
    Cost weight = 0;
    /// The urgency of the sets that only it hits; if it is not chosen, of those that it would newly hit.
    std::int64_t use = 0;
    std::uint64_t changed = 0;
    bool chosen = false;
    std::vector<std::uint32_t> sets = {};
  };
  /// The chosen elements of a set. Only a lone one is ever asked for, and their exclusive or names it.
  class Hitters {
   public:
    std::uint32_t count() const { return count_; }
    Element lone() const {
      assert(count_ == 1);
      return mixed_;
    }
    void add(Element element) {
      ++count_;
      mixed_ ^= element;
    }
    void remove(Element element) {
      assert(count_ > 0);
      --count_;
      mixed_ ^= element;
    }

   private:
    std::uint32_t count_ = 0;
    Element mixed_ = 0;
  };
  struct Set {
    std::vector<Element> elements;
    std::int64_t urgency = 1;
    Hitters hitters = {};
  };

  double worth(Element element) const;
  void flip(Element element);

  std::vector<State> elements_;
  std::vector<Set> sets_;
  std::vector<Element> chosen_;
  std::vector<std::uint32_t> unhit_;
  Cost weight_ = 0;
  std::uint64_t clock_ = 0;
};

}  // namespace maxqcn
