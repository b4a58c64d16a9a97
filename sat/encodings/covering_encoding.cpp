// A triple's clause says that one of the triangle's three edges lies outside its relation. The comments give
// the paper's names for the groups of clauses.
#include "sat/encodings/covering_encoding.hpp"

#include <map>

namespace maxqcn {

void CoveringEncoding::write(ClauseSink& sink) const {
  sink.new_variables(std::size_t{problem().edges()} * problem().calculus().size());
  for (EdgeId edge = 0; edge < problem().edges(); ++edge) write_edge(sink, edge);
  write_triangles(sink);
}

std::unique_ptr<SatSolver> CoveringEncoding::load(Search& search) const {
  std::unique_ptr<SatSolver> solver = cadical_solver(search, elimination_);
  write(*solver);
  return solver;
}

void CoveringEncoding::write_edge(ClauseSink& sink, EdgeId edge) const {
  const Relation universal = problem().calculus().universal();
  const auto one_of = [&](Relation relation) {
    std::vector<Literal> clause;
    for (const Base base : relation) clause.push_back(holds(edge, base));
    return clause;
  };
  sink.hard(one_of(universal));  // ALO-hard
  for (const Base a : universal) {
    for (const Base b : universal) {
      if (a < b) sink.require({~holds(edge, a), ~holds(edge, b)});  // AMO-hard
    }
  }
  for (const Term& term : problem().pair(edge).terms) {
    if (term.hard) {
      sink.hard(one_of(term.relation));
    } else {
      sink.soft(one_of(term.relation), term.weight, problem().pair(edge).edge);  // ALO-soft
    }
  }
}

// FORB-hard, or FORBX-hard with AUX-hard.
void CoveringEncoding::write_triangles(ClauseSink& sink) const {
  const Calculus& calculus = problem().calculus();
  // Number the relations that get an auxiliary variable. Each edge makes its own at first use.
  constexpr std::size_t spelled_out = ~std::size_t{0};
  std::map<Relation, std::size_t> numbers;
  std::vector<std::array<std::size_t, 3>> auxiliary_numbers;
  for (const Triple& triple : covering_) {
    auto& entry = auxiliary_numbers.emplace_back();
    for (std::size_t side = 0; side < 3; ++side) {
      const bool named = kind_ == Kind::fctex && clause_size(calculus, triple[side]) > 1;
      entry[side] = named ? numbers.emplace(triple[side], numbers.size()).first->second : spelled_out;
    }
  }
  std::vector<Literal> auxiliaries(problem().edges() * numbers.size());
  std::vector<Literal> clause;
  const auto exclude = [&](EdgeId edge, Relation relation, std::size_t number) {
    if (number != spelled_out) {
      Literal& outside = auxiliaries[edge * numbers.size() + number];
      if (outside == Literal()) {
        outside = sink.new_variable();
        for (const Base base : relation) sink.require({~holds(edge, base), ~outside});
      }
      clause.push_back(outside);
    } else if (relation.is_base()) {
      clause.push_back(~holds(edge, relation.first()));
    } else {
      for (const Base base : calculus.complement(relation)) clause.push_back(holds(edge, base));
    }
  };
  problem().graph().for_each_triangle([&](Graph::Triangle triangle) {
    for (std::size_t i = 0; i < covering_.size(); ++i) {
      clause.clear();
      exclude(triangle.ij, covering_[i][0], auxiliary_numbers[i][0]);
      exclude(triangle.jk, covering_[i][1], auxiliary_numbers[i][1]);
      exclude(triangle.ik, covering_[i][2], auxiliary_numbers[i][2]);
      sink.hard(clause);
    }
  });
}

Relation CoveringEncoding::relation_in(const Values& values, EdgeId edge) const {
  Relation relation;
  for (const Base base : problem().calculus().universal()) {
    if (values(holds(edge, base))) relation |= Relation::of(base);
  }
  return relation;
}

}  // namespace maxqcn
