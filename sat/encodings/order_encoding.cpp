// The clauses' shapes depend on the calculus alone, so they are worked out once and stamped on each edge and
// triangle.
#include "sat/encodings/order_encoding.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "search/memo.hpp"

namespace maxqcn {

// Predicates are numbered from 1, and negative when negated.
struct OrderEncoding::Tables {
  // A conjunction of predicates, and the base relations where it holds.
  struct Cube {
    Relation relation;
    std::vector<int> predicates;
  };

  std::vector<Cube> impossible;  // The least conjunctions that no base relation has.
  std::vector<Cube> cubes;       // The shortest for each relation that has one; largest relation first.
  std::set<std::array<int, 3>> triangles;  // Clauses on the edges ij, jk and ik.

  explicit Tables(const Calculus& calculus) {
    list_cubes(calculus);
    for (const ChainRule& rule : calculus.axioms().rules) add_rule(calculus, rule);
  }

  void list_cubes(const Calculus& calculus) {
    std::vector<Cube> all{{calculus.universal(), {}}};
    int number = 0;
    for (const Relation predicate : calculus.axioms().predicates) {
      ++number;
      for (std::size_t i = all.size(); i-- > 0;) {
        for (const int sign : {1, -1}) {
          Cube cube = all[i];
          cube.relation &= sign > 0 ? predicate : calculus.complement(predicate);
          cube.predicates.push_back(sign * number);
          if (cube.relation != all[i].relation) all.push_back(std::move(cube));
        }
      }
    }
    std::ranges::stable_sort(all, {}, [](const Cube& cube) { return cube.predicates.size(); });
    std::set<Relation> seen;
    for (const Cube& cube : all) {
      const auto within = [&](const Cube& shorter) {
        return std::ranges::all_of(shorter.predicates,
                                   [&](int p) { return std::ranges::count(cube.predicates, p) > 0; });
      };
      if (cube.relation.empty() && std::ranges::none_of(impossible, within)) impossible.push_back(cube);
      if (!cube.relation.empty() && seen.insert(cube.relation).second) cubes.push_back(cube);
    }
    std::ranges::stable_sort(cubes, std::greater(), [](const Cube& cube) { return cube.relation.size(); });
  }

  void add_rule(const Calculus& calculus, const ChainRule& rule) {
    const std::vector<Relation>& predicates = calculus.axioms().predicates;
    std::array<int, 3> corners{0, 1, 2};
    do {
      std::array<int, 3> clause{};
      const auto put = [&](int from, int to, Relation relation, int sign) {
        const auto found = std::ranges::find(predicates, from < to ? relation : calculus.converse(relation));
        // The corners 0, 1 and 2 are i, j and k, so their sum tells the side.
        const std::size_t side = from + to == 1 ? 0 : from + to == 3 ? 1 : 2;
        clause[side] = sign * static_cast<int>(found - predicates.begin() + 1);
      };
      put(corners[0], corners[1], rule.first, -1);
      put(corners[1], corners[2], rule.second, -1);
      put(corners[0], corners[2], rule.result, 1);
      triangles.insert(clause);
    } while (std::ranges::next_permutation(corners).found);
  }

  // The maximal conjunctions that rule out all of `allowed`.
  std::vector<const Cube*> forbidden_by(Relation allowed) const {
    std::vector<const Cube*> maximal;
    for (const Cube& cube : cubes) {
      const auto covers = [&](const Cube* larger) { return cube.relation.subset_of(larger->relation); };
      if (!cube.relation.intersects(allowed) && std::ranges::none_of(maximal, covers))
        maximal.push_back(&cube);
    }
    return maximal;
  }

  static const Tables& of(const Calculus& calculus) {
    static Memo<std::uint64_t, Tables> memo;
    return memo.get(calculus.checksum(), [&] { return Tables(calculus); });
  }
};

OrderEncoding::OrderEncoding(const ChordalProblem& problem)
    : Encoding(problem),
      tables_(Tables::of(problem.calculus())),
      predicates_(static_cast<int>(problem.calculus().axioms().predicates.size())) {}

std::size_t OrderEncoding::clauses_per_triangle() const { return tables_.triangles.size(); }

Literal OrderEncoding::literal(EdgeId edge, int signed_predicate) const {
  const int offset = static_cast<int>(edge) * predicates_;
  return {signed_predicate > 0 ? signed_predicate + offset : signed_predicate - offset};
}

void OrderEncoding::write_pairs(ClauseSink& sink) const {
  sink.new_variables(problem().edges() * static_cast<std::size_t>(predicates_));
  std::vector<Literal> clause;
  const auto forbid = [&](EdgeId edge, const Tables::Cube& cube, std::optional<Literal> selector) {
    clause.clear();
    for (const int predicate : cube.predicates) clause.push_back(literal(edge, -predicate));
    if (selector) clause.push_back(~*selector);
    sink.hard(clause);
  };
  for (EdgeId edge = 0; edge < problem().edges(); ++edge) {
    for (const Tables::Cube& cube : tables_.impossible) forbid(edge, cube, std::nullopt);
    for (const Term& term : problem().pair(edge).terms) {
      const std::optional<Literal> selector = term.hard ? std::nullopt : std::optional(sink.new_variable());
      if (selector) sink.name_selector(*selector, edge, term.relation);
      for (const Tables::Cube* cube : tables_.forbidden_by(term.relation)) forbid(edge, *cube, selector);
      if (selector) sink.soft({&*selector, 1}, term.weight, problem().pair(edge).edge);
    }
  }
}

void OrderEncoding::make_selectors_exact(SatSolver& solver) const {
  std::size_t soft = 0;  // They were written in this same order.
  for (EdgeId edge = 0; edge < problem().edges(); ++edge) {
    for (const Term& term : problem().pair(edge).terms) {
      if (term.hard) continue;
      const Literal selector = solver.softs()[soft++].literal;
      for (const Tables::Cube* cube : tables_.forbidden_by(problem().calculus().complement(term.relation))) {
        std::vector<Literal> clause{selector};
        for (const int predicate : cube->predicates) clause.push_back(literal(edge, -predicate));
        solver.hard(clause);
      }
    }
  }
}

void OrderEncoding::write(ClauseSink& sink) const {
  write_pairs(sink);
  problem().graph().for_each_triangle([&](Graph::Triangle triangle) {
    for (const auto& [ij, jk, ik] : tables_.triangles) {
      sink.require({literal(triangle.ij, ij), literal(triangle.jk, jk), literal(triangle.ik, ik)});
    }
  });
}

Relation OrderEncoding::relation_in(const Values& values, EdgeId edge) const {
  Relation relation = problem().calculus().universal();
  int number = 0;
  for (const Relation predicate : problem().calculus().axioms().predicates) {
    relation = values(literal(edge, ++number)) ? relation & predicate : relation - predicate;
  }
  return relation;
}

}  // namespace maxqcn
