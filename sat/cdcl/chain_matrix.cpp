// Turns each chain rule into every form in which a new fact can meet it.
#include "sat/cdcl/chain_matrix.hpp"

#include <algorithm>

namespace maxqcn::cdcl {

ChainMatrix::ChainMatrix(const Calculus& calculus, const Graph& graph)
    : size_(graph.size()),
      words_((size_ + word_bits - 1) / word_bits),
      first_literal_(std::size_t{size_} * size_),
      adjacent_(std::size_t{size_} * words_),
      known_(adjacent_.size() * most_signed) {
  const std::vector<Relation>& predicates = calculus.axioms().predicates;
  assert(size_ <= most_variables && 2 * predicates.size() <= most_signed);
  const auto holding = [&](Relation relation) {
    return static_cast<Signed>(2 * (std::ranges::find(predicates, relation) - predicates.begin()));
  };
  const auto negated = [](Signed predicate) { return static_cast<Signed>(predicate ^ 1U); };
  auto& converse = oriented_[1];
  for (const Relation predicate : predicates) {
    const Signed own = holding(predicate);
    oriented_[0].at(own) = own;
    oriented_[0][negated(own)] = negated(own);
    converse[own] = holding(calculus.converse(predicate));
    converse[negated(own)] = negated(converse[own]);
  }
  // A rule forbids three facts around a triangle. Any two of them, read either way round, deny the third.
  for (const ChainRule& rule : calculus.axioms().rules) {
    std::array around{holding(rule.first), holding(rule.second), converse[negated(holding(rule.result))]};
    for (int turn = 0; turn < 3; ++turn) {
      add_rule(around[0], {around[1], converse[negated(around[2])]});
      add_rule(converse[around[0]], {converse[around[2]], negated(around[1])});
      around = {around[1], around[2], around[0]};
    }
  }
  facts_.reserve(graph.edges().size() * 2 * predicates.size());
  for (const auto [x, y] : graph.edges()) {
    first_literal_[x * size_ + y] = first_literal_[y * size_ + x] = static_cast<std::uint32_t>(facts_.size());
    adjacent_[x * words_ + y / word_bits] |= bit(y);
    adjacent_[y * words_ + x / word_bits] |= bit(x);
    for (Signed predicate = 0; predicate < static_cast<Signed>(2 * predicates.size()); ++predicate) {
      facts_.push_back(
          {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y), predicate, converse[predicate]});
    }
  }
}

void ChainMatrix::add_rule(Signed fact, Rule rule) {
  const auto count = static_cast<std::size_t>(std::popcount(in_use_[fact]));
  if (std::ranges::count(std::span(rules_[fact]).first(count), rule) > 0) return;
  rules_[fact].at(count) = rule;
  in_use_[fact] |= 1U << count;
}

}  // namespace maxqcn::cdcl
