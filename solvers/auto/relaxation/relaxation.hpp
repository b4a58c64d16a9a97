// A lower bound from prices on contradictions. A cut is a few pairs, each with a relation, that cannot all
// hold: in every arrangement some member escapes its relation. So one may charge a price for the cut, and
// refund it on each member's escaping relations, without making any arrangement dearer. The prices plus each
// pair's cheapest relation are then a bound, whatever the prices are. The best prices are the dual of a
// linear program.
//
// Costs and prices are integers, so the bound is exact. Floating point only chooses the prices: each pair has
// odds on its relations that fall with their costs, and a cut's price is moved until one member escapes on
// average.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "proof/prices.hpp"
#include "solvers/auto/greedy/greedy.hpp"

namespace maxqcn {

class Relaxation {
 public:
  struct Member {
    EdgeId edge;
    Relation relation;  ///< Read from the lower variable.
  };

  /// The graph has the objective's pairs, and may have more edges. A copy carries on from the same point.
  /// A proof cannot follow the argument that leaves out ties between points, so for one they are kept.
  Relaxation(const Objective& objective, const Graph& graph, Search& search, bool for_proof = false);

  const Objective& objective() const { return *objective_; }
  const Graph& graph() const { return *graph_; }
  EdgeId edge_of(EdgeId pair) const { return (*edge_of_pair_)[pair]; }

  /// The relations that an edge may still have.
  Relation domain(EdgeId edge) const { return domains_[edge]; }
  /// To a part of it that is not empty. Takes effect at the next `refresh`.
  void restrict(EdgeId edge, Relation domain) { domains_[edge] = domain; }
  /// The domain less the relations that alone would lift the bound to `upper`.
  Relation affordable(EdgeId edge, Cost upper) const;

  float chance(EdgeId edge, Base base) const { return odds_[edge * quads_ + base / 4U][base % 4U]; }
  float chance(EdgeId edge, Relation relation) const;

  /// The edges must differ.
  void add_cut(std::span<const Member> members);
  std::size_t cuts() const { return cuts_.size(); }
  std::span<const Member> members(std::size_t cut) const {
    return std::span(members_).subspan(cuts_[cut].first, cuts_[cut].size);
  }
  double price(std::size_t cut) const { return static_cast<double>(cuts_[cut].price) / mean_weight_; }
  void forget_idle_cuts();
  /// What the bound rests on.
  proof::Prices prices() const;

  /// In mean weights, as are the other real numbers here.
  double temperature() const { return temperature_ / mean_weight_; }
  /// Takes effect at the next `refresh`. False if it is too cold for the integers to follow.
  bool set_temperature(double temperature);
  /// Works out the odds and the bound from the prices.
  void refresh();
  /// Moves each price in turn, up to so many times, and refreshes. Each sweep is a unit of work.
  void balance(unsigned sweeps);

  /// No arrangement within the domains costs less.
  Cost bound() const;
  /// How far the bound has to rise to show that nothing is cheaper than `upper`.
  double shortfall(Cost upper) const {
    return static_cast<double>(most_below(upper) - total_) / mean_weight_;
  }
  /// About how much of that is the fault of the heat.
  double loss() const { return loss_ / mean_weight_; }

  /// Each term, trusted by how much cheaper it now is to keep than to violate.
  std::vector<Wish> wishes() const;
  std::size_t bytes() const;

 private:
  using Quad = float __attribute__((vector_size(16)));
  using Scaled = std::int64_t;  ///< A cost, in units of weight times 2 to the power `shift_`.
  using Total = __int128_t;
  struct Cut {
    std::uint32_t first, size;
    Scaled price = 0;
    /// What the escapes' odds have been multiplied by since the price was set, and what would bring it to 0.
    double boost = 1, least_boost = 1;
    unsigned idle = 0;
  };

  Total scaled(Cost cost) const;
  Total most_below(Cost upper) const { return scaled(upper - objective_->constant - 1); }
  Scaled least(EdgeId edge, Relation relation) const;
  bool has_no_escape(std::span<const Member> members) const;
  void set_prices();
  template <std::size_t quads>
  double sweep();

  const Objective* objective_;
  const Graph* graph_;
  Search* search_;
  std::shared_ptr<const std::vector<EdgeId>> edge_of_pair_;
  std::size_t bases_, quads_;
  Cost unit_;
  int shift_ = 0;
  double mean_weight_ = 1, temperature_ = 1, odds_temperature_ = 1;  ///< Scaled.

  std::vector<Relation> domains_;
  std::vector<Scaled> costs_;  ///< By edge and base relation, less the refunds.
  std::vector<Quad> odds_;     ///< Those of an edge add up to 1.
  std::vector<Cut> cuts_;
  std::vector<Member> members_;
  Scaled prices_ = 0;
  Total total_ = 0;
  double loss_ = 0;
  bool impossible_ = false;  ///< Some cut has no escape.
};

}  // namespace maxqcn
