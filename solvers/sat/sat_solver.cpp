#include "solvers/sat/sat_solver.hpp"

#include <cadical.hpp>
#include <limits>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

// CaDiCaL 1.5 does not tell its number of conflicts, but it offers each learned clause to a Learner.
struct SatSolver::Engine final : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Engine(Search& owner) : search(owner) {
    solver.set("quiet", 1);
    solver.set("lucky", 0);
    solver.connect_terminator(this);
    solver.connect_learner(this);
  }
  bool terminate() override { return search.exhausted(); }
  bool learning(int /*size*/) override {
    search.count_work();
    return false;
  }
  void learn(int /*literal*/) override {}

  Search& search;
  CaDiCaL::Solver solver;
};

SatSolver::SatSolver(Search& search) : search_(search), engine_(std::make_unique<Engine>(search)) {}
SatSolver::~SatSolver() = default;

void SatSolver::hard(Clause clause) {
  if (++clauses_ % 4096 == 0) search_.poll();
  if (clauses_ > limits::clauses) {
    throw UserError("the encoding needs more than " + count_of(limits::clauses, "clause"));
  }
  for (const Literal literal : clause) engine_->solver.add(literal.dimacs);
  engine_->solver.add(0);
}

void SatSolver::soft(Clause clause, Cost weight, Edge edge) {
  const Literal selector = clause.size() == 1 ? clause.front() : new_variable();
  if (clause.size() != 1) {
    std::vector<Literal> relaxed(clause.begin(), clause.end());
    relaxed.push_back(~selector);
    hard(relaxed);
  }
  freeze(selector);
  softs_.push_back({selector, weight, edge});
}

void SatSolver::freeze(Literal literal) { engine_->solver.freeze(literal.dimacs); }

SatAnswer SatSolver::solve(Clause assumptions, std::optional<Work> conflicts) {
  search_.poll();
  CaDiCaL::Solver& solver = engine_->solver;
  for (const Literal literal : assumptions) solver.assume(literal.dimacs);
  if (conflicts) {
    solver.limit("conflicts", static_cast<int>(std::min<Work>(*conflicts, std::numeric_limits<int>::max())));
  }
  const int status = solver.solve();
  // CaDiCaL looks at the budget only now and then. An answer that came late must not count, or a short run
  // would not be a prefix of a long one.
  search_.poll();
  return status == 10   ? SatAnswer::satisfiable
         : status == 20 ? SatAnswer::unsatisfiable
                        : SatAnswer::undecided;
}

bool SatSolver::value(Literal literal) const {
  return (engine_->solver.val(static_cast<int>(literal.variable())) > 0) == (literal.dimacs > 0);
}

bool SatSolver::failed(Literal literal) const { return engine_->solver.failed(literal.dimacs); }

}  // namespace maxqcn
