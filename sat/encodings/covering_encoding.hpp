// The paper's section 4: a variable for each base relation on each edge, and for each triangle a clause
// for each triple of a forbidden covering.
#pragma once

#include "sat/encoding.hpp"
#include "sat/encodings/covering.hpp"

namespace maxqcn {

class CoveringEncoding final : public Encoding {
 public:
  enum class Kind {
    fcte,
    fctex,  ///< An auxiliary variable stands for each subclause of two or more literals.
  };

  CoveringEncoding(const ChordalProblem& problem, const Covering& covering, Kind kind,
                   Elimination elimination = Elimination::on)
      : Encoding(problem), covering_(covering), kind_(kind), elimination_(elimination) {}

  void write(ClauseSink& sink) const override;
  std::size_t clauses_per_triangle() const override { return covering_.size(); }
  std::unique_ptr<SatSolver> load(Search& search) const override;

 private:
  Relation relation_in(const Values& values, EdgeId edge) const override;
  Literal holds(EdgeId edge, Base base) const {
    return {static_cast<int>(edge * problem().calculus().size() + base + 1)};
  }
  void write_edge(ClauseSink& sink, EdgeId edge) const;
  void write_triangles(ClauseSink& sink) const;

  const Covering& covering_;
  Kind kind_;
  Elimination elimination_;
};

}  // namespace maxqcn
