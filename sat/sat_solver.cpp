// What every engine shares: selectors for soft clauses, the limit on clauses, and the budget.
#include "sat/sat_solver.hpp"

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

void SatSolver::hard(Clause clause) {
  search_.poll_now_and_then(clauses_++);
  if (clauses_ > limits::clauses) {
    throw UserError("the encoding needs more than " + count_of(limits::clauses, "clause"));
  }
  constexpr Effort effort_of_clause = 150;
  search_.exert(effort_of_clause);
  add(clause);
}

// Without a count of propagations, the size of the formula is the best guide.
Effort SatSolver::effort_of_call(Work work) {
  constexpr Effort least_effort = 10'000, clauses_in_one_effort = 3;
  return (work + 1) * (least_effort + clauses_ / clauses_in_one_effort);
}

void SatSolver::soft(Clause clause, Cost weight, Edge edge) {
  const Literal selector = clause.size() == 1 ? clause.front() : new_variable();
  if (clause.size() != 1) {
    std::vector<Literal> relaxed(clause.begin(), clause.end());
    relaxed.push_back(~selector);
    hard(relaxed);
  }
  add_selector(selector);
  softs_.push_back({selector, weight, edge});
}

SatAnswer SatSolver::solve(Clause assumptions, std::optional<Work> conflicts) {
  search_.poll();
  const Work before = search_.work();
  const SatAnswer answer = decide(assumptions, conflicts.value_or(no_limit));
  search_.exert(effort_of_call(search_.work() - before));
  // A solver looks at the budget only now and then. An answer that came late must not count, or a short run
  // would not be a prefix of a long one.
  search_.poll();
  return answer;
}

}  // namespace maxqcn
