// CaDiCaL, within a search's budget. Each conflict is a unit of work.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "formats/clauses.hpp"
#include "solvers/shared/search.hpp"

namespace maxqcn {

enum class SatAnswer { satisfiable, unsatisfiable, undecided };

/// Costs `weight` when false.
struct SoftLiteral {
  Literal literal;
  Cost weight = 0;
  Edge edge;
};

class SatSolver final : public ClauseSink {
 public:
  explicit SatSolver(Search& search);
  ~SatSolver() override;

  void hard(Clause clause) override;
  void soft(Clause clause, Cost weight, Edge edge) override;
  const std::vector<SoftLiteral>& softs() const { return softs_; }

  /// Keeps a variable from being eliminated, because later clauses or assumptions will use it.
  void freeze(Literal literal);
  /// Undecided after so many conflicts. Throws SearchOver when the budget ends first.
  SatAnswer solve(Clause assumptions = {}, std::optional<Work> conflicts = std::nullopt);
  /// After `satisfiable`.
  bool value(Literal literal) const;
  /// After `unsatisfiable`: whether the proof used this assumption.
  bool failed(Literal literal) const;

 private:
  struct Engine;
  Search& search_;
  std::unique_ptr<Engine> engine_;
  std::vector<SoftLiteral> softs_;
  std::size_t clauses_ = 0;
};

}  // namespace maxqcn
