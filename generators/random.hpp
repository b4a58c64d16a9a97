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
    // Boost divides the engine's range into `count` buckets, which takes two divisions. Scaling the draw's
    // top half finds the same bucket with one multiplication, unless the draw is close to the bucket's end.
    const std::uint64_t draw = engine_();
    const auto buckets = static_cast<std::uint64_t>(count);
    const std::uint64_t scaled = (draw >> 32U) * buckets;
    const std::uint32_t to_next_bucket = ~static_cast<std::uint32_t>(scaled);
    return static_cast<Integer>(buckets < to_next_bucket / 2 ? scaled >> 32U : boost_below(buckets, draw));
  }
  std::uint64_t bits() { return engine_(); }
  /// Compares the top 53 bits, which a double holds exactly.
  bool chance(double probability) { return static_cast<double>(engine_() >> 11U) < probability * 0x1p53; }
  Base pick(Relation relation) { return relation.nth(below(relation.size())); }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  /// The engine, with one draw put back.
  struct Replay {
    using result_type = std::uint64_t;
    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return ~result_type{0}; }
    result_type operator()() { return std::exchange(replayed, true) ? engine() : draw; }

    boost::random::mt19937_64& engine;
    result_type draw;
    bool replayed = false;
  };
  [[gnu::noinline]] std::uint64_t boost_below(std::uint64_t count, std::uint64_t draw) {
    Replay replay{engine_, draw};
    return boost::random::uniform_int_distribution<std::uint64_t>(0, count - 1)(replay);
  }

  boost::random::mt19937_64 engine_;
};

}  // namespace maxqcn
