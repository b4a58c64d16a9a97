// The objective's pairs and the graph's edges are both sorted, so one pass matches them.
#include "search/chordal_problem.hpp"

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

#include <cassert>

namespace maxqcn {
namespace {

Graph chordal_graph_of(const Objective& objective, Triangulation method, const Poll& poll) {
  if (objective.calculus->has_patchwork()) return triangulate(objective.graph(), method, poll);
  if (objective.size > limits::variables_without_patchwork) {
    throw UserError(
        "the calculus " + objective.calculus->name() +
        " is not known to have the patchwork property, so every pair must be related; that limits "
        "a network to " +
        count_of(limits::variables_without_patchwork, "variable"));
  }
  return complete_graph(objective.size);
}

}  // namespace

ChordalProblem::ChordalProblem(const Objective& objective, Triangulation method, const Poll& poll)
    : ChordalProblem(objective, chordal_graph_of(objective, method, poll)) {}

ChordalProblem::ChordalProblem(const Objective& objective, Graph chordal)
    : objective_(&objective), graph_(std::move(chordal)) {
  assert(calculus().has_patchwork() ||
         2 * graph_.edges().size() + graph_.size() == std::size_t{graph_.size()} * graph_.size());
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

Poll closure_poller(Search& search, Variable size) {
  constexpr Effort revisions_between_polls = 4096, effort_of_revision = 40;
  return [&search, effort = revisions_between_polls * (effort_of_revision + size / 2)] {
    search.exert(effort);
    search.poll();
  };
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
