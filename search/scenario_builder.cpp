// The papers draw the next open edge at random. Going through one random order and passing over the edges
// that are fixed already gives the same distribution, without a list of the open ones.
#include "search/scenario_builder.hpp"

#include <cassert>
#include <numeric>
#include <stdexcept>

namespace maxqcn {
namespace {

// Only a calculus file has dead ends. If so many random scenarios in a row meet one, more are unlikely to
// help.
constexpr int random_scenario_attempts = 100;

}  // namespace

Bases bases_of(const Closure& closure, const Graph& graph) {
  Bases bases;
  bases.reserve(graph.edges().size());
  for (const Edge edge : graph.edges()) {
    assert(closure.at(edge).is_base());
    bases.push_back(closure.at(edge).first());
  }
  return bases;
}

Bases horn_scenario(Closure& closure, const Graph& graph, Random& random) {
  for (EdgeId edge = 0; edge < graph.edges().size(); ++edge) {
    if (!fix_edge(closure, graph, edge, random, [](EdgeId, Relation any) { return any; })) {
      throw std::logic_error("a closed Horn network has no scenario");
    }
  }
  return bases_of(closure, graph);
}

ScenarioBuilder::ScenarioBuilder(const ChordalProblem& problem, Random& random, const Poll& poll,
                                 Kernel kernel)
    : problem_(problem),
      random_(random),
      closure_(problem.calculus(), problem.graph(), kernel),
      universal_(closure_.mark()),
      order_(problem.edges()),
      swaps_(problem.edges()) {
  std::iota(order_.begin(), order_.end(), 0);
  closure_.set_poll(poll);
  if (kernel == Kernel::vectorised && problem.calculus().kind() == CalculusKind::allen &&
      problem.graph().size() <= EndpointClosure::most_intervals) {
    endpoints_.emplace(problem.graph().size());
    fixed_.resize(problem.edges());
  }
}

void ScenarioBuilder::restart_by(bool endpoints) {
  by_endpoints_ = endpoints;
  if (by_endpoints_) {
    endpoints_->clear();
  } else {
    closure_.undo(universal_);
  }
  // As Random::shuffle, but with all the draws first, so that no swap waits for one.
  for (std::size_t i = order_.size(); i > 1; --i) swaps_[i - 1] = static_cast<EdgeId>(random_.below(i));
  for (std::size_t i = order_.size(); i > 1; --i) std::swap(order_[i - 1], order_[swaps_[i - 1]]);
  stuck_ = false;
}

Bases ScenarioBuilder::random_scenario() {
  for (int attempt = 0; attempt < random_scenario_attempts; ++attempt) {
    restart();
    if (auto bases = finish([](EdgeId, Relation current) { return current; })) return std::move(*bases);
  }
  return problem_.all_equal();
}

Bases ScenarioBuilder::greedy_scenario() {
  restart_by(/*endpoints=*/false);  // Only Closure takes relations that are not single.
  for (const EdgeId edge : order_) {
    const Closure::Mark mark = closure_.mark();
    if (!closure_.refine(problem_.graph().edges()[edge], problem_.wanted(edge))) closure_.undo(mark);
  }
  const auto satisfying = [&](EdgeId edge, Relation current) {
    return preferring(current, problem_.wanted(edge));
  };
  if (auto bases = finish(satisfying)) return std::move(*bases);
  // Closure does not decide arbitrary relations, so that can be a dead end. Base relations alone cannot.
  restart();
  fix_where([&](EdgeId edge, Relation) { return !problem_.pair(edge).terms.empty(); }, satisfying);
  return finish(satisfying).value_or(problem_.all_equal());
}

}  // namespace maxqcn
