// Conflict-driven clause learning (Marques-Silva and Sakallah, 1999) under assumptions (Eén and Sörensson,
// 2003). CaDiCaL 1.5 cannot take a propagator, and with the triangles as clauses it is several times slower.
// An engine is a value: a copy carries on from the same point.
#pragma once

#include <functional>

#include "sat/cdcl/activity.hpp"
#include "sat/cdcl/analysis.hpp"
#include "sat/cdcl/exchange.hpp"
#include "sat/sat_solver.hpp"

namespace maxqcn::cdcl {

class Tracer;

class Engine {
 public:
  /// Called at each conflict, and after a run of decisions without one that takes about as long.
  /// True ends the call, undecided.
  using Stop = std::function<bool(bool conflict)>;
  struct Team {
    Exchange* exchange = nullptr;
    std::size_t member = 0;
  };

  /// An engine with a tracer must not be copied.
  explicit Engine(ChainMatrix chains, Tracer* tracer = nullptr)
      : state_(std::move(chains)), tracer_(tracer) {}

  Var variables() const { return state_.variables(); }
  std::uint64_t assignments() const { return state_.assignments(); }
  void add_variable(float emphasis);
  void set_emphasis(Var variable, float emphasis) { activity_.set_emphasis(variable, emphasis); }
  /// The value to try next for the literal's variable.
  void prefer(Lit lit) { phases_[var(lit)] = lit; }
  /// No variable may occur twice in the clause.
  void add(Lits clause, Glue glue = 0);

  SatAnswer solve(Lits assumptions, const Stop& stop, Team team);
  /// After `satisfiable`, until the next change.
  bool holds(Lit lit) const { return state_.truth(lit) == Truth::yes; }
  /// After `unsatisfiable`: assumptions that cannot all hold, in increasing order.
  const std::vector<Lit>& core() const { return core_; }

 private:
  void backtrack(Level level);
  void learn(Team team);
  void restart(Team team);
  Lit next_decision();

  Propagator state_;
  Tracer* tracer_;
  Analysis analysis_;
  Activity activity_;
  std::vector<Lit> phases_, assumed_, core_;
  bool refuted_ = false;
  unsigned calm_ = 0;  ///< Decisions since the last conflict.
  std::uint64_t conflicts_ = 0, next_restart_ = 0;
  std::uint64_t reduction_period_ = tuning::first_reduction_period, next_reduction_ = reduction_period_;
};

}  // namespace maxqcn::cdcl
