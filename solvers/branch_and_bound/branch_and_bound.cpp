// The paper's MaxQCN and MaxQCNAux. The recursion is a stack of its own, since the naive variant goes one
// level deep for every pair of variables.
#include "solvers/branch_and_bound/branch_and_bound.hpp"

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

class BranchAndBound {
 public:
  BranchAndBound(const Options& options, Search& search)
      : search_(search),
        problem_(tabled_problem(options, search)),
        splits_(chosen_splits(options, problem_.calculus())),
        closure_(problem_.calculus(), problem_.graph()),
        ratio_(search.statistic("splitting_ratio") = 1) {
    closure_.set_poll(search.poller());
    for (EdgeId id = 0; id < problem_.edges(); ++id) {
      const PairCost& pair = problem_.pair(id);
      if (pair.terms.empty()) {
        free_edges_.push_back(id);
      } else {
        constrained_.push_back({pair.edge, problem_.wanted(id), id});
      }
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
      const Relation piece = splits_.first_piece(cheapest_part(node.edge, node.untried));
      node.untried = node.untried - piece;
      search_.spend();
      if (closure_.refine(problem_.graph().edges()[node.edge], piece)) expand();  // Lines 2 to 4.
    }
    search_.bounds().prove(search_.bounds().upper());
  }

 private:
  struct Constrained {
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

  // Lines 11 and 12 part a relation by cost before they split it. The satisfying part is tried first.
  Relation cheapest_part(EdgeId edge, Relation relation) const {
    for (const Term& term : problem_.pair(edge).terms) {
      if (term.relation.intersects(relation)) return term.relation & relation;
    }
    return relation;
  }

  // Line 7: the relation is outside the class, or its base relations differ in cost.
  bool needs_split(EdgeId edge, Relation relation) const {
    return splits_.pieces(relation) > 1 || cheapest_part(edge, relation) != relation;
  }

  // Lines 5 to 9. Of the edges that may be selected, takes one with the fewest base relations.
  void expand() {
    Cost cost = problem_.objective().constant;
    std::optional<EdgeId> selected;
    unsigned fewest = ~0U;
    const auto consider = [&](EdgeId edge, Relation relation) {
      if (relation.size() >= fewest) return;
      if (!needs_split(edge, relation)) return;
      selected = edge;
      fewest = relation.size();
    };
    for (const auto& [edge, wanted, id] : constrained_) {
      const Relation relation = closure_.at(edge);
      if (!relation.intersects(wanted)) cost += problem_.pair(id).least(relation);
      if (!relation.is_base()) consider(id, relation);
    }
    if (cost >= search_.bounds().upper()) return;
    if (!selected) {
      for (const EdgeId id : free_edges_) consider(id, closure_.at(problem_.graph().edges()[id]));
    }
    if (!selected) {
      // Every scenario of this node has the node's cost.
      problem_.offer(search_.bounds(), cost, horn_scenario(closure_, problem_.graph(), search_.random()));
      return;
    }
    const Relation relation = closure_.at(problem_.graph().edges()[*selected]);
    record_ratio(*selected, relation);
    stack_.push_back({*selected, relation, cost, closure_.mark()});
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

  Search& search_;
  ChordalProblem problem_;
  const Splits& splits_;
  Closure closure_;
  std::vector<Constrained> constrained_;
  std::vector<EdgeId> free_edges_;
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
           triangulation_option("mcs|fill-in|none")},
          [](const Options& options, Search& search) { BranchAndBound(options, search).run(); },
          nullptr,
          [](const Options& options, const Calculus& calculus) { chosen_splits(options, calculus); }};
}

}  // namespace maxqcn
