// What the SAT-based searches need of an encoding: to load it, size it and read its models.
#pragma once

#include <functional>

#include "sat/clauses.hpp"
#include "sat/sat_solver.hpp"
#include "search/chordal_problem.hpp"

namespace maxqcn {

class SatProof;

/// Clauses whose models are the closed G-scenarios. The soft ones leave out the objective's constant.
class Encoding {
 public:
  using Values = std::function<bool(Literal)>;

  explicit Encoding(const ChordalProblem& problem) : problem_(problem) {}
  virtual ~Encoding() = default;

  const ChordalProblem& problem() const { return problem_; }
  /// The sink must have no variables yet.
  virtual void write(ClauseSink& sink) const = 0;
  virtual std::size_t clauses_per_triangle() const = 0;
  /// A solver that holds the clauses: CaDiCaL, unless the encoding has a better one.
  virtual std::unique_ptr<SatSolver> load(Search& search) const;
  /// The same, writing down each step. Only some encodings can.
  virtual std::unique_ptr<SatSolver> load_with_proof(Search& search, SatProof& proof) const;
  /// Optional. Forbids a loaded solver to count as violated a constraint that holds, which shortens
  /// refutations.
  virtual void make_selectors_exact(SatSolver& /*solver*/) const {}

  /// Nothing if some edge has no single base relation in the model.
  std::optional<Bases> decode(const Values& values) const;
  /// Offers the scenario of the solver's model, and returns its cost.
  Cost offer_model(const SatSolver& solver, Bounds& bounds) const;
  /// The clauses on triangles, which are nearly all. Counting stops soon after limits::clauses.
  std::size_t triangle_clauses(const Poll& poll = {}) const;
  /// About how many clauses `load` gives its solver.
  virtual std::size_t loaded_clauses(const Poll& poll) const { return triangle_clauses(poll); }
  /// Throws UserError past limits::clauses.
  void require_room(const Poll& poll = {}) const;

 protected:
  /// The base relations that the model leaves to an edge.
  virtual Relation relation_in(const Values& values, EdgeId edge) const = 0;

 private:
  const ChordalProblem& problem_;
};

}  // namespace maxqcn
