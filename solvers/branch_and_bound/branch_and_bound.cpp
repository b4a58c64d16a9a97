// The paper's MaxQCN and MaxQCNAux. The recursion is a stack of its own, since the naive variant goes one
// level deep for every pair of variables.
#include "solvers/branch_and_bound/branch_and_bound.hpp"

#include <limits>
#include <optional>

#include "qcn/horn.hpp"
#include "search/memo.hpp"
#include "search/scenario_builder.hpp"

namespace maxqcn {
namespace {

const Splits& chosen_splits(const Options& options, const Calculus& calculus) {
  static Memo<std::tuple<std::uint64_t, CalculusKind, bool>, Splits> memo;
  const bool horn = options.is("split", "horn");
  return memo.get({calculus.checksum(), calculus.kind(), horn},
                  [&] { return Splits(calculus, horn ? horn_class(calculus) : base_class(calculus)); });
}

// The paper does not say which edge line 7 selects.
enum class SelectionRule { fewest, first, random, tightest, failures };

SelectionRule chosen_selection(const Options& options) {
  if (options.is("select", "first")) return SelectionRule::first;
  if (options.is("select", "random")) return SelectionRule::random;
  if (options.is("select", "tightest")) return SelectionRule::tightest;
  return options.is("select", "failures") ? SelectionRule::failures : SelectionRule::fewest;
}

class BranchAndBound {
 public:
  BranchAndBound(const Options& options, Search& search)
      : selection_(chosen_selection(options)),
        violating_first_(options.is("try", "violating")),
        search_(search),
        problem_(tabled_problem(options, search)),
        splits_(chosen_splits(options, problem_.calculus())),
        closure_(problem_.calculus(), problem_.graph()),
        dead_ends_(problem_.edges()),
        ratio_(search.statistic("splitting_ratio") = 1) {
    closure_.set_poll(search.poller());
    for (EdgeId id = 0; id < problem_.edges(); ++id) {
      const PairCost& pair = problem_.pair(id);
      (pair.terms.empty() ? free_edges_ : constrained_)
          .push_back({problem_.graph().edges()[id], problem_.wanted(id), id});
    }
    // Closure keeps Horn relations Horn, so with that class an edge without a constraint never needs a split.
    if (options.is("split", "horn") && problem_.calculus().closure_decides()) free_edges_.clear();
  }

  void run() {
    search_.spend();
    expand();
    while (!stack_.empty()) {
      Node& node = stack_.back();
      closure_.undo(node.mark);
      if (node.untried.empty() || node.cost >= search_.bounds().upper()) {
        stack_.pop_back();
        continue;
      }
      const EdgeId edge = node.edge;
      const Relation piece = splits_.first_piece(violating_first_ ? dearest_part(edge, node.untried)
                                                                  : cheapest_part(edge, node.untried));
      node.untried = node.untried - piece;
      search_.spend();
      const bool consistent = closure_.refine(problem_.graph().edges()[edge], piece);  // Lines 2 to 4.
      if (!consistent || !expand()) ++dead_ends_[edge];
    }
    search_.bounds().prove(search_.bounds().upper());
  }

 private:
  struct Candidate {
    Edge edge;
    Relation wanted;
    EdgeId id;
  };
  struct Node {
    EdgeId edge;         // The one that it splits.
    Relation untried;    // What is left of that edge's relation.
    Cost cost;           // Of the constraints that can no longer be satisfied.
    Closure::Mark mark;  // The network before the split.
  };

  // Lines 11 and 12 part a relation by cost before they split it.
  Relation cheapest_part(EdgeId edge, Relation relation) const {
    for (const Term& term : problem_.pair(edge).terms) {
      if (term.relation.intersects(relation)) return term.relation & relation;
    }
    return relation;
  }

  Relation dearest_part(EdgeId edge, Relation relation) const {
    Relation part = relation;
    for (const Term& term : problem_.pair(edge).terms) {
      if (!relation.subset_of(term.relation)) part = relation - term.relation;
    }
    return part;
  }

  // Line 7: the relation is outside the class, or its base relations differ in cost.
  bool needs_split(EdgeId edge, Relation relation) const {
    return splits_.pieces(relation) > 1 || cheapest_part(edge, relation) != relation;
  }

  // The first edge of least `rank(its candidate, its relation)` that needs a split.
  template <class Rank>
  std::optional<EdgeId> least_ranked(const std::vector<Candidate>& candidates, Rank rank) {
    std::optional<EdgeId> selected;
    auto least = std::numeric_limits<decltype(rank(Candidate(), Relation()))>::max();
    for (const Candidate& candidate : candidates) {
      const Relation relation = closure_.at(candidate.edge);
      if (relation.is_base()) continue;
      const auto value = rank(candidate, relation);
      if (value >= least || !needs_split(candidate.id, relation)) continue;
      selected = candidate.id;
      least = value;
    }
    return selected;
  }

  std::optional<EdgeId> select(const std::vector<Candidate>& candidates) {
    switch (selection_) {
      case SelectionRule::fewest: break;
      case SelectionRule::first:
        return least_ranked(candidates, [](const Candidate&, Relation) { return 0; });
      case SelectionRule::random:
        return least_ranked(candidates,
                            [&](const Candidate&, Relation) { return search_.random().below(~0U); });
      case SelectionRule::tightest:
        return least_ranked(candidates, [](const Candidate& candidate, Relation relation) {
          const Relation satisfying = relation & candidate.wanted;
          const bool cost_known = satisfying.empty() || satisfying == relation;
          return cost_known ? limits::base_relations + relation.size() : satisfying.size();
        });
      case SelectionRule::failures:
        return least_ranked(candidates, [&](const Candidate& candidate, Relation relation) {
          return relation.size() / static_cast<double>(dead_ends_[candidate.id] + 1);
        });
    }
    return least_ranked(candidates, [](const Candidate&, Relation relation) { return relation.size(); });
  }

  // Lines 5 to 9. False if the node cannot beat the best answer.
  bool expand() {
    Cost cost = problem_.objective().constant;
    for (const auto& [edge, wanted, id] : constrained_) {
      const Relation relation = closure_.at(edge);
      if (!relation.intersects(wanted)) cost += problem_.pair(id).least(relation);
    }
    if (cost >= search_.bounds().upper()) return false;
    std::optional<EdgeId> selected = select(constrained_);
    if (!selected) selected = select(free_edges_);
    if (!selected) {
      // Every scenario of this node has the node's cost.
      problem_.offer(search_.bounds(), cost, horn_scenario(closure_, problem_.graph(), search_.random()));
      return true;
    }
    const Relation relation = closure_.at(problem_.graph().edges()[*selected]);
    record_ratio(*selected, relation);
    stack_.push_back({*selected, relation, cost, closure_.mark()});
    return true;
  }

  void record_ratio(EdgeId edge, Relation relation) {
    unsigned pieces = 0;
    for (Relation rest = relation; !rest.empty();) {
      const Relation part = cheapest_part(edge, rest);
      pieces += splits_.pieces(part);
      rest = rest - part;
    }
    ratio_sum_ += static_cast<double>(pieces) / relation.size();
    ratio_ = ratio_sum_ / ++splits_made_;
  }

  SelectionRule selection_;
  bool violating_first_;
  Search& search_;
  ChordalProblem problem_;
  const Splits& splits_;
  Closure closure_;
  std::vector<Candidate> constrained_, free_edges_;
  std::vector<Work> dead_ends_;  // How often a piece of each edge has failed at once.
  std::vector<Node> stack_;
  double& ratio_;
  double ratio_sum_ = 0, splits_made_ = 0;
};

}  // namespace

Solver branch_and_bound_solver() {
  return {"bnb",
          "branch and bound with closure (Condotta et al., 2015); naive is split=base,triangulation=none",
          "node",
          {Option::choice("split", "horn|base", "split relations into Horn relations or base relations"),
           Option::choice("select", "fewest|first|random|tightest|failures",
                          "the rule for which pair to split next"),
           Option::choice("try", "satisfying|violating", "which of its pieces to try first"),
           triangulation_option("mcs|fill-in|none")},
          [](const Options& options, Search& search) { BranchAndBound(options, search).run(); },
          nullptr,
          [](const Options& options, const Calculus& calculus) { chosen_splits(options, calculus); }};
}

}  // namespace maxqcn
