// An arrangement of regions that changes one link at a time. Each link makes a claim, which is a base
// relation, and the arrangement is the least one in which all the claims' predicates are true (see
// qcn/derivation.hpp). A link's actual relation can therefore be stronger than its claim. Pairs without a
// link are never stored, so they cannot pin a region down, and a map of any size takes memory only for its
// links and its nesting.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "search/search.hpp"

namespace maxqcn {

/// Those that make neither region a part of the other. Claiming one is cheap, and always possible.
Relation flat_relations(const Calculus& calculus);

class RegionModel {
 public:
  /// Every link claims the weakest relation.
  RegionModel(const Objective& objective, Search& search);

  /// From the one that claims nothing up: a relation comes after all that it is stronger than.
  const std::vector<Base>& weakest_first() const { return weakest_first_; }
  Base weakest() const { return weakest_first_.front(); }
  /// The relations that make true all that this one does.
  Relation at_least(Base base) const { return at_least_[base]; }
  Relation flat() const { return flat_; }

  Base claim(EdgeId pair) const { return claims_[pair]; }
  Base relation(EdgeId pair) const { return relation_of(tallies_[pair]); }

  /// False, and no change, if a region would be strictly inside itself, or inside too many others.
  bool set_claim(EdgeId pair, Base base);
  /// Whether a claim has ever been refused for the second reason.
  bool ran_out_of_room() const { return ran_out_of_room_; }
  /// The pairs whose relation may have changed since the last `commit` or `undo`, by number.
  std::size_t touched() const { return touched_.size(); }
  EdgeId touched_pair(std::size_t index) const { return touched_[index].pair; }
  Base relation_before(std::size_t index) const { return relation_of(touched_[index].before); }
  void commit();
  void undo();

 private:
  /// Of contact: connected, then overlapping. Of parthood: a part, then an interior part.
  enum Strength : std::uint8_t { none, weak, strong };
  struct Shape {
    Strength contact = none, forward = none, backward = none;
  };
  struct Tie {
    Variable other;
    Strength strength;
  };
  using Ties = std::vector<Tie>;
  /// In how many ways a pair is derived to be connected and to overlap, and how each lies in the other.
  struct Tally {
    std::int32_t connected = 0, overlapping = 0;
    Strength forward = none, backward = none;
    bool touched = false;
  };
  struct Touch {
    EdgeId pair;
    Tally before;
  };

  Base relation_of(const Tally& tally) const {
    const Strength contact = tally.overlapping > 0 ? strong : tally.connected > 0 ? weak : none;
    return by_shape_[tally.forward][tally.backward][contact];
  }
  static void set_tie(Ties& ties, Variable other, Strength strength);
  void expect_look_ups(Variable u, std::size_t count);
  EdgeId pair_of(Variable u, Variable w) const;
  Tally* touch(Variable u, Variable w);
  void count_contact(Variable u, Strength below, Variable b, Strength contact, std::int32_t sign);
  void set_contact(Edge edge, Strength before, Strength after);
  void set_parthood(Edge edge, Shape shape);
  bool find_wholes(Variable part);
  void list_parts(Edge edge, Shape before, Shape after);
  bool has_room(Edge edge);
  void set_whole(Variable part, Variable whole, Strength before, Strength after);
  void update_wholes(Variable part);
  bool apply(EdgeId pair, Base base);

  const Objective& objective_;
  Search& search_;
  Graph graph_;
  std::vector<EdgeId> pair_matrix_;  ///< Empty for a large map.
  /// In its place, the row of one region: by neighbour, that region and the pair. Other cells are left over
  /// from other rows.
  std::vector<Graph::Neighbour> row_;
  std::optional<Variable> row_of_;
  std::array<Shape, 8> shapes_{};
  std::array<std::array<std::array<Base, 3>, 3>, 3> by_shape_{};
  std::array<Relation, 8> at_least_{};
  std::vector<Base> weakest_first_;
  Relation flat_;

  std::vector<Base> claims_;
  std::vector<Ties> contacts_, parents_, children_;  ///< What the links claim.
  std::vector<Ties> wholes_;                         ///< All that each region is a part of, itself included.
  std::vector<Tally> tallies_;
  std::vector<Touch> touched_;
  std::vector<std::pair<EdgeId, Base>> earlier_claims_;
  bool undoing_ = false, ran_out_of_room_ = false;

  // Scratch.
  std::vector<Strength> reached_;
  std::vector<Variable> found_, parts_;
  std::vector<bool> is_part_;
};

}  // namespace maxqcn
