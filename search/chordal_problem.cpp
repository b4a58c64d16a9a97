// The objective's pairs and the graph's edges are both sorted, so one pass matches them.
#include "search/chordal_problem.hpp"

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

ChordalProblem::ChordalProblem(const Objective& objective, Triangulation method, const Poll& poll)
    : objective_(&objective), graph_(triangulate(objective.graph(), method, poll)) {
  static const PairCost free_pair;
  auto next = objective.pairs.begin();
  for (const Edge edge : graph_.edges()) {
    const PairCost* pair = next != objective.pairs.end() && next->edge == edge ? &*next++ : &free_pair;
    pairs_.push_back(pair);
    wanted_.push_back(pair->terms.empty() ? calculus().universal() : pair->terms.front().relation);
  }
}

Cost ChordalProblem::cost(const Bases& bases) const {
  Cost total = objective_->constant;
  for (EdgeId edge = 0; edge < edges(); ++edge) {
    if (!wanted_[edge].contains(bases[edge])) total += pair(edge).of(bases[edge]);
  }
  return total;
}

Option triangulation_option(std::string values) {
  return Option::choice("triangulation", std::move(values),
                        "GreedyFillIn, maximum cardinality search, or the complete graph");
}

Triangulation chosen_triangulation(const Options& options) {
  if (options.is("triangulation", "fill-in")) return Triangulation::fill_in;
  return options.is("triangulation", "mcs") ? Triangulation::maximum_cardinality : Triangulation::complete;
}

ChordalProblem tabled_problem(const Options& options, Search& search) {
  if (search.objective().size > limits::matrix_variables) {
    throw UserError("this solver keeps a table of all pairs, so it takes at most " +
                    count_of(limits::matrix_variables, "variable") + "; try --solver auto");
  }
  return {search.objective(), chosen_triangulation(options), search.poller()};
}

}  // namespace maxqcn
