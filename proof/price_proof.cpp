// The costs are worked out here afresh from the prices, in the same way as the checker will add them up.
#include "proof/price_proof.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace maxqcn::proof {

TreeProof::TreeProof(BlockProof& block)
    : block_(block),
      formula_(block.lemmas().formula()),
      domains_(block.problem().edges(), formula_.calculus().universal()),
      is_changed_(domains_.size()) {
  for (EdgeId edge = 0; edge < domains_.size(); ++edge) {
    const std::vector<Term>& terms = block.problem().pair(edge).terms;
    if (terms.empty() || !terms.back().hard) continue;
    block.lemmas().add_hard_hints(block.in_formula(edge), hints_);
    restrict(edge, terms.back().relation);
  }
}

// The hints so far must already make the other base relations false.
void TreeProof::restrict(EdgeId edge, Relation relation) {
  if (refuted_ || domains_[edge].subset_of(relation)) return;
  domains_[edge] &= relation;
  if (!is_changed_[edge]) changed_.push_back(edge);
  is_changed_[edge] = true;
  refuted_ = domains_[edge].empty();
  if (refuted_) hints_.push_back(formula_.rows().at_least_one[block_.in_formula(edge)]);
}

void TreeProof::keep(Id step) {
  hints_.push_back(step);
  own_steps_.push_back(step);
}

void TreeProof::price(const Prices& prices, Cost upper) {
  if (refuted_) return;
  const Calculus& calculus = formula_.calculus();
  const Cost unit = block_.problem().objective().weight_unit();
  const Number cost_scale = Number{1} << std::max(prices.shift, 0);
  const Number price_scale = Number{1} << std::max(-prices.shift, 0);
  std::vector<Number> costs(domains_.size() * calculus.size());
  const auto cost = [&](EdgeId edge, Base base) -> Number& { return costs[edge * calculus.size() + base]; };
  for (EdgeId edge = 0; edge < domains_.size(); ++edge) {
    for (const Base base : calculus.universal())
      cost(edge, base) = cost_scale * (block_.soft_cost(edge, base) / unit);
  }
  const Id cheaper = block_.steps().add_up({{block_.cheaper_than(upper)}}, unit);
  Multiples parts{{cheaper, cost_scale}};
  Number slack = cost_scale * ((upper - 1) / unit);
  std::span unread(prices.members);
  std::vector<Supposed> members;
  for (const auto [size, price] : prices.cuts) {
    const Number refund = price_scale * price;
    bool can_escape = false;
    members.clear();
    for (const auto [pair, relation] : std::exchange(unread, unread.subspan(size)).first(size)) {
      const EdgeId edge = block_.problem().graph().find(pair.from, pair.to).value();
      members.push_back({block_.in_formula(edge), relation});
      can_escape = can_escape || !domains_[edge].subset_of(relation);
      for (const Base base : calculus.complement(relation)) cost(edge, base) -= refund;
    }
    parts.push_back({block_.lemmas().escape(members), refund});
    slack -= refund;
    if (can_escape) continue;
    hints_.push_back(parts.back().id);
    refuted_ = true;
    return;
  }
  // A pair has exactly one relation, so its least cost can go to the right-hand side.
  std::vector<Number> least(domains_.size());
  for (EdgeId edge = 0; edge < domains_.size(); ++edge) {
    least[edge] = cost(edge, domains_[edge].first());
    for (const Base base : domains_[edge]) least[edge] = std::min(least[edge], cost(edge, base));
    slack -= least[edge];
    const EdgeId pair = block_.in_formula(edge);
    parts.push_back(least[edge] > 0 ? Multiple{formula_.rows().at_least_one[pair], least[edge]}
                                    : Multiple{formula_.rows().at_most_one[pair], -least[edge]});
  }
  refuted_ = slack < 0;
  bool useful = refuted_;
  for (EdgeId edge = 0; edge < domains_.size() && !refuted_; ++edge) {
    Relation affordable;
    for (const Base base : domains_[edge]) {
      if (cost(edge, base) - least[edge] <= slack) affordable |= Relation::of(base);
    }
    useful = useful || affordable != domains_[edge];
    restrict(edge, affordable);
  }
  if (useful) keep(block_.steps().add_up(std::move(parts)));
  block_.steps().forget(cheaper);
}

void TreeProof::revise(Graph::Triangle triangle) {
  const Calculus& calculus = formula_.calculus();
  const std::array edges{triangle.ij, triangle.jk, triangle.ik};
  for (std::size_t side = 0; side < 3 && !refuted_; ++side) {
    std::array relations{domains_[triangle.ij], domains_[triangle.jk], domains_[triangle.ik]};
    const auto [ij, jk, ik] = relations;
    const Relation allowed = side == 0   ? calculus.compose(ik, calculus.converse(jk))
                             : side == 1 ? calculus.compose(calculus.converse(ij), ik)
                                         : calculus.compose(ij, jk);
    relations[side] = relations[side] - allowed;
    if (relations[side].empty()) continue;
    // The escape only says that the side has another relation. With "at most one", it makes these false.
    const Id at_most_one = formula_.rows().at_most_one[block_.in_formula(edges[side])];
    keep(block_.steps().add_up({{block_.escape(triangle, relations)}, {at_most_one}}));
    restrict(edges[side], allowed);
  }
}

void TreeProof::close() {
  const Graph& graph = block_.problem().graph();
  for (std::size_t next = 0; next < changed_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const EdgeId edge = changed_[next];
    is_changed_[edge] = false;
    if (refuted_) continue;
    const auto [x, y] = graph.edges()[edge];
    for (const auto [z, xz] : graph.neighbours(x)) {
      const std::optional<EdgeId> yz = graph.find(y, z);
      if (!yz) continue;
      using Triangle = Graph::Triangle;
      revise(z < x ? Triangle{xz, edge, *yz} : z < y ? Triangle{xz, *yz, edge} : Triangle{edge, *yz, xz});
    }
  }
  changed_.clear();
}

void TreeProof::narrow(const Prices& prices, Cost upper) {
  price(prices, upper);
  close();
}

void TreeProof::decide(EdgeId edge, Relation relation) {
  decisions_.push_back({edge, relation, domains_, hints_.size(), own_steps_.size(), refuted_});
  hints_.push_back(block_.lemmas().membership(block_.in_formula(edge), relation).excludes_others);
  restrict(edge, relation);
}

// At a leaf the prices may fall short, but there the plain costs are exact.
void TreeProof::require_refuted(const Prices& prices, Cost upper) {
  price(prices, upper);
  price({}, upper);
  if (!refuted_) throw std::logic_error("the prices do not show the bound that was claimed for them");
}

void TreeProof::refute(const Prices& prices, Cost upper) {
  require_refuted(prices, upper);
  const auto membership = [&](const Decision& decision) {
    return block_.lemmas().membership(block_.in_formula(decision.edge), decision.relation);
  };
  std::vector<Lit> not_all;
  for (const Decision& decision : decisions_) not_all.push_back(~membership(decision).literal);
  const Id refutation = block_.derive(not_all, hints_);
  if (decisions_.empty()) return block_.claim(upper, [refutation](Cost) { return Hints{refutation}; });

  Decision last = std::move(decisions_.back());
  decisions_.pop_back();
  for (; own_steps_.size() > last.own_steps; own_steps_.pop_back()) block_.steps().forget(own_steps_.back());
  hints_.resize(last.hints);
  domains_ = std::move(last.domains);
  refuted_ = last.refuted;
  keep(refutation);
  hints_.push_back(membership(last).denied_excludes_own);
  restrict(last.edge, formula_.calculus().complement(last.relation));
}

void claim_by_prices(BlockProof& block, Cost bound, Prices prices) {
  block.claim(bound, [&block, prices = std::move(prices)](Cost claimed) {
    TreeProof root(block);
    root.require_refuted(prices, claimed);
    return std::move(root.hints_);
  });
}

}  // namespace maxqcn::proof
