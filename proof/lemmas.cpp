// Each lemma is a few steps on the rows of one pair or triangle.
#include "proof/lemmas.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "qcn/limits.hpp"
#include "qcn/timeline.hpp"

namespace maxqcn::proof {
namespace {

/// A long search would remember escapes without end. So many take about 100 MB; after that they are derived
/// again.
constexpr std::size_t most_remembered_escapes = 1'000'000, most_remembered_cycles = 100'000;

/// A bit for each of a triangle's chain clauses. Allen's calculus has the most, 48.
using ClauseSet = std::uint64_t;

// One side of a triangle, with the relation that it is supposed to have.
struct Side {
  EdgeId edge;
  Relation relation;
  std::array<ClauseSet, limits::base_relations>
      falsified{};  // The clauses whose fact here each base makes false.
};

Fact fact_on(const ChainClause& clause, EdgeId edge) { return *std::ranges::find(clause, edge, &Fact::edge); }

// The smallest relation first.
std::array<Side, 3> sides_of(const Formula& formula, const std::vector<ChainClause>& clauses,
                             Graph::Triangle triangle, std::array<Relation, 3> relations) {
  std::array sides{Side{triangle.ij, relations[0]}, Side{triangle.jk, relations[1]},
                   Side{triangle.ik, relations[2]}};
  std::ranges::sort(sides, {}, [](const Side& side) { return std::pair(side.relation.size(), side.edge); });
  for (Side& side : sides) {
    for (std::size_t index = 0; index < clauses.size(); ++index) {
      for (const Base base : side.relation - formula.relation(fact_on(clauses[index], side.edge)))
        side.falsified[base] |= ClauseSet{1} << index;
    }
  }
  return sides;
}

}  // namespace

Lemmas::Lemmas(const Formula& formula, Steps& steps)
    : formula_(formula), steps_(steps), constraints_on_(formula.graph().edges().size()) {
  const std::vector<Constraint>& constraints = formula.network().constraints;
  for (std::size_t index = 0; index < constraints.size(); ++index) {
    if (const Constraint& c = constraints[index];
        c.from != c.to && c.relation != formula.calculus().universal())
      constraints_on_[formula.graph().find(c.from, c.to).value()].push_back(index);
  }
}

const Lemmas::Membership& Lemmas::membership(EdgeId edge, Relation relation) {
  if (const auto known = memberships_.find({edge, relation}); known != memberships_.end())
    return known->second;
  const Definition other = steps_.define(formula_.one_of(edge, formula_.calculus().complement(relation)), 1);
  const Id excludes_own = steps_.add_up({{other.if_true}, {formula_.rows().at_most_one[edge]}});
  return memberships_[{edge, relation}] = {~other.reached, other.if_false, excludes_own, other.if_true};
}

void Lemmas::add_hard_hints(EdgeId edge, Hints& hints) {
  for (const std::size_t index : constraints_on_[edge]) {
    if (!formula_.network().constraints[index].hard) continue;
    const auto [entry, is_new] = hard_.try_emplace(index);
    if (is_new)
      entry->second =
          steps_.add_up({{formula_.rows().constraint[index]}, {formula_.rows().at_most_one[edge]}});
    hints.push_back(entry->second);
  }
}

Id Lemmas::chain(const ChainClause& clause) {
  const Formula::Rows& rows = formula_.rows();
  if (is_about_time(formula_.calculus().kind())) {
    // The three denials compare endpoints around a cycle, so the places cancel.
    Multiples around;
    for (const Fact fact : clause) around.push_back({rows.comparison[formula_.index_of(~fact)]});
    return steps_.add_up_to_clause(std::move(around));
  }
  // The edges of i < j < k are numbered in the order ij, ik, jk.
  std::array edges{clause[0].edge, clause[1].edge, clause[2].edge};
  std::ranges::sort(edges);
  const auto triangle =
      std::ranges::lower_bound(rows.triangles, std::pair(edges[0], edges[1]), {},
                               [](const Graph::Triangle& t) { return std::pair(t.ij, t.ik); });
  const std::vector<ChainClause> written = formula_.chain_clauses(*triangle);
  const auto index = [&](Fact fact) { return formula_.index_of(fact); };
  const auto found = std::ranges::find_if(written, [&](const ChainClause& own) {
    return std::ranges::is_permutation(own, clause, {}, index, index);
  });
  if (found == written.end()) throw std::logic_error("a proof needs a chain rule that the formula lacks");
  const auto from_end = (rows.triangles.end() - triangle) * std::ssize(written) - (found - written.begin());
  return Id{rows.count + 1 - static_cast<std::uint64_t>(from_end)};
}

Id Lemmas::escape(Graph::Triangle triangle, std::array<Relation, 3> relations) {
  if (escapes_.size() >= most_remembered_escapes) escapes_.clear();
  const auto [entry, is_new] = escapes_.try_emplace({triangle.ij, triangle.ik, relations});
  if (is_new) entry->second = derive_escape(triangle, relations);
  return entry->second;
}

Id Lemmas::escape(const std::vector<Supposed>& members) {
  if (members.size() == 3) {
    const Supposed ij = members[0], ik = members[1], jk = members[2];
    const std::vector<Edge>& edges = formula_.graph().edges();
    const auto [i, j] = edges[ij.edge];
    const bool is_triangle = edges[jk.edge].from == j && edges[ik.edge] == Edge{i, edges[jk.edge].to};
    if (is_triangle) return escape({ij.edge, jk.edge, ik.edge}, {ij.relation, jk.relation, ik.relation});
  }
  if (cycles_.size() >= most_remembered_cycles) cycles_.clear();
  const auto [entry, is_new] = cycles_.try_emplace(members);
  if (is_new) entry->second = derive_cycle_escape(formula_, steps_, members);
  return entry->second;
}

// By cases on the two smaller sides. In each case, every relation of the third breaks some chain clause.
Id Lemmas::derive_escape(Graph::Triangle triangle, std::array<Relation, 3> relations) {
  const Formula::Rows& rows = formula_.rows();
  const std::vector<ChainClause> clauses = formula_.chain_clauses(triangle);
  const std::array sides = sides_of(formula_, clauses, triangle, relations);
  const auto& [first, second, third] = sides;
  const Id none_escapes =
      steps_.deny(escapes_from(formula_, std::array<Supposed, 3>{{{triangle.ij, relations[0]},
                                                                  {triangle.jk, relations[1]},
                                                                  {triangle.ik, relations[2]}}}));
  std::vector<std::optional<Id>> ids(clauses.size());
  const auto exclusion = [&](std::size_t clause, const Side& side) {
    return rows.exclusion[formula_.index_of(fact_on(clauses[clause], side.edge))];
  };
  Hints no_first{none_escapes}, no_second, no_third;
  for (const Base a : first.relation) {
    no_second.assign(1, none_escapes);
    for (const Base b : second.relation) {
      no_third.assign(1, none_escapes);
      ClauseSet used = 0;
      for (const Base c : third.relation) {
        const ClauseSet broken = first.falsified[a] & second.falsified[b] & third.falsified[c];
        if (broken == 0) throw std::logic_error("a proof denies three relations that fit together");
        if ((broken & used) != 0) continue;
        const auto clause = static_cast<std::size_t>(std::countr_zero(broken));
        used |= ClauseSet{1} << clause;
        if (!ids[clause]) ids[clause] = chain(clauses[clause]);
        no_third.insert(no_third.end(), {exclusion(clause, first), exclusion(clause, second), *ids[clause],
                                         exclusion(clause, third)});
      }
      no_third.push_back(rows.at_least_one[third.edge]);
      no_second.push_back(steps_.by_propagation(
          std::array{~formula_.has(first.edge, a), ~formula_.has(second.edge, b)}, no_third));
    }
    no_second.push_back(rows.at_least_one[second.edge]);
    no_first.push_back(steps_.by_propagation(std::array{~formula_.has(first.edge, a)}, no_second));
  }
  no_first.push_back(rows.at_least_one[first.edge]);
  return steps_.hence(steps_.by_propagation({}, no_first));
}

}  // namespace maxqcn::proof
