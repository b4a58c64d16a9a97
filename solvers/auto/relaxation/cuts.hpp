// Finding the cuts that the relaxation's odds violate: those from which less than one member escapes on
// average.
#pragma once

#include <array>
#include <optional>
#include <unordered_set>
#include <vector>

#include "solvers/auto/relaxation/relaxation.hpp"

namespace maxqcn {

/// Adds cuts to a relaxation, unless it has them.
class CutAdder {
 public:
  explicit CutAdder(Relaxation& relaxation);

  Relaxation& relaxation() const { return relaxation_; }
  /// In any order. An edge may come more than once.
  void add(std::vector<Relaxation::Member>& members);
  std::size_t added() const { return relaxation_.cuts() - before_; }

 private:
  bool is_new(std::span<const Relaxation::Member> members);

  Relaxation& relaxation_;
  std::size_t before_;
  std::unordered_set<std::uint64_t> hashes_;
};

/// For each edge, the most violated cut on one of its triangles. Needs only the composition table.
void add_triangle_cuts(CutAdder& adder, Search& search);

/// Cuts along cycles of any length, by the chain rules of a built-in calculus.
class CycleFinder {
 public:
  CycleFinder(const Calculus& calculus, const Graph& graph, Search& search);

  /// Every cut has a member that a consistent arrangement escapes, so it is enough to search from the pairs
  /// that one draft violates. Stops after about so many steps. True if it stopped while it was still finding
  /// many.
  bool add_cuts(CutAdder& adder, const Draft& draft, std::size_t steps);

 private:
  /// A predicate or its negation, by its position in `relations_`.
  using State = std::uint8_t;
  /// Having `from` to a variable, whose link to the next has `link`, gives `to`.
  struct Rule {
    State from, link, to;
    bool operator==(const Rule&) const = default;
  };
  /// A variable with one of the useful states.
  using Node = std::uint32_t;
  /// A rule as a search meets it: what the link must be, read away from the variable and towards it.
  struct Step {
    Relation outward, inward;
    State state;  ///< By its position in `useful_`.
  };
  struct Visit {
    float length = 0, escapes = 0;
    std::uint32_t search = 0;
    Node previous = 0;
    Relaxation::Member member{};
  };
  struct Side {
    std::vector<std::vector<Step>> steps;  ///< By useful state.
    std::vector<Visit> visits;             ///< By node.
    std::vector<std::pair<float, Node>> queue;
  };

  State state_of(Relation relation) const;
  void plan_towards(State goal);
  void reach(std::size_t side, Node node, const Visit& visit);
  void expand(std::size_t side, const Relaxation& relaxation, EdgeId closing, float link_length);
  void add_cut_through(CutAdder& adder, Relaxation::Member closing, float link_length);

  const Calculus& calculus_;
  const Graph& graph_;
  Search& search_;
  std::vector<Relation> relations_;  ///< Each predicate, and then its negation.
  std::vector<Rule> rules_;
  std::uint32_t searches_ = 0;
  std::size_t steps_ = 0;

  // Of the search under way.
  std::vector<State> useful_;  ///< The goal first.
  std::array<Side, 2> sides_;  ///< From the source, and from the target.
  float most_escapes_ = 0, shortest_ = 0;
  std::optional<Node> meeting_;
};

}  // namespace maxqcn
