// The one source of randomness. Boost's engines and distributions are the same code everywhere; the
// standard library's distributions and std::shuffle are not.
#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cstdint>
#include <utility>
#include <vector>

#include "qcn/relation.hpp"

namespace maxqcn {

using Seed = std::uint64_t;
inline constexpr Seed default_seed = 1;

class Random {
 public:
  explicit Random(Seed seed) : engine_(seed) {}

  /// Uniform on 0 to count - 1.
  template <class Integer>
  Integer below(Integer count) {
    if (count == 1) return 0;
    return boost::random::uniform_int_distribution<Integer>(0, count - 1)(engine_);
  }
  std::uint64_t bits() { return engine_(); }
  bool chance(double probability) { return static_cast<double>(engine_() >> 11U) < probability * 0x1p53; }
  Base pick(Relation relation) { return relation.nth(below(relation.size())); }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  boost::random::mt19937_64 engine_;
};

}  // namespace maxqcn
