// The hitting-set search's running totals against recounts, and its answers against the optimum.
#include "solvers/hitting_set/hitting_set.hpp"

#include <algorithm>

#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

TEST_CASE("A hitting set's weight and reach equal a recount, and it finds the lightest", "[solvers]") {
  constexpr HittingSet::Element size = 10;
  Random random(22);
  for (int round = 0; round < 50; ++round) {
    std::vector<Cost> weights(size);
    for (Cost& weight : weights) weight = 1 + random.below(4);
    HittingSet choice(weights);
    std::vector<unsigned> masks;
    for (int count = 0; count < 15; ++count) {
      std::vector<HittingSet::Element> set;
      masks.push_back(1U << random.below(size) | 1U << random.below(size) | 1U << random.below(size));
      for (const Base element : Relation::from_bits(masks.back())) set.push_back(element);
      choice.add_set(set);
    }
    const auto hits_all = [&](unsigned mask) {
      return std::ranges::all_of(masks, [&](unsigned set) { return (set & mask) != 0; });
    };
    const auto weight_of = [&](unsigned mask) {
      Cost weight = 0;
      for (const Base element : Relation::from_bits(mask)) weight += weights[element];
      return weight;
    };
    Cost best = 1000;
    for (int step = 0; step < 300; ++step) {
      unsigned mask = 0;
      for (HittingSet::Element element = 0; element < size; ++element)
        mask |= unsigned{choice.chosen(element)} << element;
      REQUIRE(choice.weight() == weight_of(mask));
      REQUIRE(choice.hits_all() == hits_all(mask));
      if (choice.hits_all()) best = std::min(best, choice.weight());
      choice.weight() >= best ? choice.release() : choice.choose(random);
    }
    for (unsigned mask = 0; mask < 1U << size; ++mask) REQUIRE((!hits_all(mask) || weight_of(mask) >= best));
  }
}

TEST_CASE("Dropping constraints by local search reaches the optimum of a map", "[solvers]") {
  const Network network = generated("A(40,12,4)", 0, rcc8_calculus());
  const Cost least = solved(network).cost;
  REQUIRE(least > 1);
  REQUIRE(solved(network, "hitting-set", 20'000).cost == least);
}

}  // namespace
}  // namespace maxqcn
