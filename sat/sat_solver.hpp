// An incremental SAT solver within a search's budget. Each conflict is a unit of work.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sat/clauses.hpp"
#include "search/search.hpp"

namespace maxqcn {

enum class SatAnswer { satisfiable, unsatisfiable, undecided };

/// Costs `weight` when false.
struct SoftLiteral {
  Literal literal;
  Cost weight = 0;
  Edge edge;
};

class SatSolver : public ClauseSink {
 public:
  explicit SatSolver(Search& search) : search_(search) {}

  void hard(Clause clause) final;
  void soft(Clause clause, Cost weight, Edge edge) final;
  const std::vector<SoftLiteral>& softs() const { return softs_; }

  /// Keeps a variable from being eliminated, because later clauses or assumptions will use it.
  virtual void freeze(Literal literal) = 0;
  /// Undecided after so many conflicts, at least one. Throws SearchOver when the budget ends first.
  SatAnswer solve(Clause assumptions = {}, std::optional<Work> conflicts = std::nullopt);
  /// After `satisfiable`, until the next clause.
  virtual bool value(Literal literal) const = 0;
  /// After `unsatisfiable`, until the next clause: whether the proof used this assumption.
  virtual bool failed(Literal literal) const = 0;

 protected:
  static constexpr Work no_limit = ~Work{0};

  Search& search() const { return search_; }
  /// Of a call that did so much work.
  virtual Effort effort_of_call(Work work);
  virtual void add(Clause clause) = 0;
  virtual void add_selector(Literal selector) = 0;
  virtual SatAnswer decide(Clause assumptions, Work conflicts) = 0;

 private:
  Search& search_;
  std::vector<SoftLiteral> softs_;
  std::size_t clauses_ = 0;
};

/// Whether the solver may simplify the formula by resolving variables away.
enum class Elimination { on, off };

std::unique_ptr<SatSolver> cadical_solver(Search& search, Elimination elimination = Elimination::on);

}  // namespace maxqcn
