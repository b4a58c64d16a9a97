// The order encoding's triangle clauses, never written down. Each predicate, true or false, has a bit matrix
// of the pairs that it is known for. A new fact about (x, y) then yields its consequences for every third
// variable by a few operations on rows x and y.
#pragma once

#include <array>
#include <bit>
#include <cassert>
#include <vector>

#include "qcn/calculus.hpp"
#include "qcn/graph.hpp"
#include "sat/cdcl/lit.hpp"

namespace maxqcn::cdcl {

/// Predicate p on edge e is variable e * predicates + p. These are the solver's first variables.
class ChainMatrix {
 public:
  /// The matrices are square, so the graph must have no more variables than this.
  static constexpr Variable most_variables = 4096;

  ChainMatrix(const Calculus& calculus, const Graph& graph);

  bool covers(Lit lit) const { return code(lit) < facts_.size(); }

  bool knows(Lit lit) const {
    const Fact fact = facts_[code(lit)];
    return (known_[cell(fact.x, fact.y / word_bits) + fact.forward] & bit(fact.y)) != 0;
  }
  /// Records a literal, or forgets it again.
  void toggle(Lit lit) {
    const Fact fact = facts_[code(lit)];
    known_[cell(fact.x, fact.y / word_bits) + fact.forward] ^= bit(fact.y);
    known_[cell(fact.y, fact.x / word_bits) + fact.backward] ^= bit(fact.x);
  }

  /// Calls `imply(consequence, partner)` for what follows from `lit` and one recorded partner, and stops
  /// when that returns false. It may record consequences as they come.
  template <class Imply>
  bool follow(Lit lit, Imply&& imply) const {
    assert(knows(lit));
    const Fact fact = facts_[code(lit)];
    for (std::uint32_t word = 0; word < words_; ++word) {
      const std::uint64_t thirds = adjacent_[fact.x * words_ + word] & adjacent_[fact.y * words_ + word];
      if (thirds == 0) continue;
      for (unsigned first = 0; real_rules(fact, first) != 0; first += batch) {
        if (!follow_in(fact, word, thirds, first, imply)) return false;
      }
    }
    return true;
  }

 private:
  /// Twice a predicate's number, and one more when it is false.
  using Signed = std::uint8_t;
  struct Fact {
    std::uint16_t x, y;
    Signed forward, backward;  ///< Read from x, and from y.
  };
  /// The fact on (x, y) and `partner` on (y, z) give `result` on (x, z).
  struct Rule {
    Signed partner = 0, result = 0;
    bool operator==(const Rule&) const = default;
  };
  static constexpr std::size_t most_signed = 16;
  static constexpr unsigned word_bits = 64;
  /// Rules are tried so many at a time, which is all that a predicate of Allen's calculus has.
  static constexpr unsigned batch = 4, most_rules = 2 * batch;

  static std::uint64_t bit(std::uint32_t variable) { return std::uint64_t{1} << (variable % word_bits); }
  /// A batch is padded with rules that mean nothing. This has a bit for each real one from `first` on: the
  /// low `batch` bits for the fact as read from x, and the next for it as read from y.
  unsigned real_rules(Fact fact, unsigned first) const {
    const auto in_batch = [&](Signed predicate) { return (in_use_[predicate] >> first) % (1U << batch); };
    return in_batch(fact.forward) | in_batch(fact.backward) << batch;
  }

  void add_rule(Signed fact, Rule rule);
  std::size_t cell(std::uint32_t x, std::uint32_t word) const { return (x * words_ + word) * most_signed; }
  Lit literal(std::uint32_t x, std::uint32_t y, Signed predicate) const {
    return Lit{first_literal_[x * size_ + y] + oriented_[x > y ? 1 : 0][predicate]};
  }

  // For one rule, the third variables z with news are those where row y has the partner and row x still lacks
  // the result. Most rules have none, and a branch on each would often be mispredicted. So a whole batch is
  // worked out first, in both directions, and `fruitful` gets a bit for each rule that has any.
  template <class Imply>
  bool follow_in(Fact fact, std::uint32_t word, std::uint64_t thirds, unsigned first, Imply& imply) const {
    const std::uint64_t* of_x = &known_[cell(fact.x, word)];
    const std::uint64_t* of_y = &known_[cell(fact.y, word)];
    std::array<std::uint64_t, 2 * batch> news;
    unsigned fruitful = 0;
    for (unsigned i = 0; i < batch; ++i) {
      const Rule forward = rules_[fact.forward][first + i];
      const Rule backward = rules_[fact.backward][first + i];
      news[i] = of_y[forward.partner] & ~of_x[forward.result] & thirds;
      news[batch + i] = of_x[backward.partner] & ~of_y[backward.result] & thirds;
      fruitful |= unsigned{news[i] != 0} << i | unsigned{news[batch + i] != 0} << (batch + i);
    }
    fruitful &= real_rules(fact, first);
    for (; fruitful != 0; fruitful &= fruitful - 1) {
      const auto i = static_cast<unsigned>(std::countr_zero(fruitful));
      const bool backward = i >= batch;
      const std::uint32_t x = backward ? fact.y : fact.x;
      const std::uint32_t y = backward ? fact.x : fact.y;
      const Rule rule = rules_[backward ? fact.backward : fact.forward][first + i % batch];
      for (std::uint64_t rest = news[i]; rest != 0; rest &= rest - 1) {
        const std::uint32_t z = word_bits * word + static_cast<std::uint32_t>(std::countr_zero(rest));
        if (!imply(literal(x, z, rule.result), literal(y, z, rule.partner))) return false;
      }
    }
    return true;
  }

  std::uint32_t size_, words_;
  std::array<std::array<Signed, most_signed>, 2> oriented_{};  ///< Itself; its converse.
  std::array<std::array<Rule, most_rules>, most_signed> rules_{};
  std::array<unsigned, most_signed> in_use_{};  ///< A bit for each of a predicate's rules.
  std::vector<Fact> facts_;                     ///< By literal.
  std::vector<std::uint32_t> first_literal_;
  std::vector<std::uint64_t> adjacent_, known_;
};

}  // namespace maxqcn::cdcl
