// An encoding can be far too large to write, so its size is counted from the graph alone.
#include "sat/encoding.hpp"

#include <stdexcept>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

std::unique_ptr<SatSolver> Encoding::load(Search& search) const {
  std::unique_ptr<SatSolver> solver = cadical_solver(search);
  write(*solver);
  return solver;
}

std::unique_ptr<SatSolver> Encoding::load_with_proof(Search& /*search*/, SatProof& /*proof*/) const {
  throw std::logic_error("this encoding writes no proof");
}

std::optional<Bases> Encoding::decode(const Values& values) const {
  Bases bases(problem_.edges());
  for (EdgeId edge = 0; edge < problem_.edges(); ++edge) {
    const Relation relation = relation_in(values, edge);
    if (!relation.is_base()) return std::nullopt;
    bases[edge] = relation.first();
  }
  return bases;
}

Cost Encoding::offer_model(const SatSolver& solver, Bounds& bounds) const {
  const Bases bases = decode([&](Literal literal) { return solver.value(literal); }).value();
  const Cost cost = problem_.cost(bases);
  problem_.offer(bounds, cost, bases);
  return cost;
}

std::size_t Encoding::triangle_clauses(const Poll& poll) const {
  // In a chordal graph, each variable's earlier neighbours in this order are a clique.
  const Graph& graph = problem_.graph();
  const std::vector<Variable> position = positions_in(maximum_cardinality_order(graph));
  std::size_t clauses = 0;
  for (Variable v = 0; v < graph.size() && clauses <= limits::clauses; ++v) {
    if (poll) poll();
    std::size_t earlier = 0;
    for (const auto& [u, edge] : graph.neighbours(v)) earlier += position[u] < position[v] ? 1U : 0U;
    if (earlier > 1) clauses += earlier * (earlier - 1) / 2 * clauses_per_triangle();
  }
  return clauses;
}

void Encoding::require_room(const Poll& poll) const {
  if (loaded_clauses(poll) > limits::clauses) {
    throw UserError("the encoding needs more than " + count_of(limits::clauses, "clause") +
                    ", which would not fit in memory; try --solver auto");
  }
}

}  // namespace maxqcn
