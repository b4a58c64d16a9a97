// A given clause is a chain rule, speaks of one pair, or belongs to a counter. Its variables tell which.
#include "sat/sat_proof.hpp"

#include <algorithm>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::uint64_t hash_of(Literal literal) { return mix(static_cast<std::uint64_t>(literal.dimacs)); }

std::uint64_t hash_of(Clause clause) {
  std::uint64_t hash = 0;
  for (const Literal literal : clause) hash += hash_of(literal);
  return hash;
}

}  // namespace

SatProof::SatProof(proof::BlockProof& block) : block_(block), variables_(1) {
  const proof::Formula& formula = block.lemmas().formula();
  for (EdgeId edge = 0; edge < block.problem().edges(); ++edge) {
    for (proof::Fact fact{block.in_formula(edge)};
         fact.predicate < formula.calculus().axioms().predicates.size(); ++fact.predicate)
      variables_.push_back({fact, formula.literal(fact)});
  }
}

void SatProof::name(Literal literal, const Named& named) {
  variables_.resize(std::max(variables_.size(), literal.variable() + 1));
  variables_[literal.variable()] = named;
}

void SatProof::name_selector(Literal selector, EdgeId edge, Relation relation) {
  name(selector, {Selector{block_.in_formula(edge), relation}});
}

void SatProof::name_sum(const PartialSum& sum, const PartialSum& of_left, const PartialSum& of_right) {
  name(sum.reached, {Output{sum.value, {of_left, of_right}}});
}

void SatProof::add_inputs(const Output& output, proof::Sum& sum) {
  for (const PartialSum& child : output.children) {
    if (child.is_input) {
      sum.push_back({child.value, translated(child.reached)});
    } else {
      add_inputs(*output_of(child.reached), sum);
    }
  }
}

proof::Lit SatProof::translated(Literal literal) {
  Named& own = named(literal);
  if (own.literal.number == 0) {
    if (Output* output = output_of(literal)) {
      proof::Sum inputs;
      add_inputs(*output, inputs);
      output->definition = block_.steps().define(inputs, output->value);
      own.literal = output->definition->reached;
    } else {
      const auto [edge, relation] = std::get<Selector>(own.meaning);
      own.literal = block_.lemmas().membership(edge, relation).literal;
    }
  }
  return literal.dimacs > 0 ? own.literal : ~own.literal;
}

std::vector<proof::Lit> SatProof::translated(Clause clause) {
  std::vector<proof::Lit> literals(clause.size());
  std::ranges::transform(clause, literals.begin(), [&](Literal literal) { return translated(literal); });
  return literals;
}

// In the sum of the outputs' definitions, the inputs that they share cancel.
proof::Id SatProof::derive_on_counter(Clause clause) {
  const std::vector<proof::Lit> literals = translated(clause);
  // One counter's output may be another's input, and then its own definition has no part in this.
  const auto is_input = [&](Literal literal) {
    return std::ranges::any_of(clause, [&](Literal other) {
      const Output* output = output_of(other);
      return output != nullptr && std::ranges::any_of(output->children, [&](const PartialSum& child) {
               return child.is_input && child.reached == ~literal;
             });
    });
  };
  proof::Multiples definitions;
  for (const Literal literal : clause) {
    if (const Output* output = output_of(literal); output != nullptr && !is_input(literal))
      definitions.push_back(
          {literal.dimacs > 0 ? output->definition->if_false : output->definition->if_true});
  }
  const proof::Id sum = block_.steps().add_up(std::move(definitions));
  const proof::Id id = block_.steps().by_propagation(literals, {&sum, 1});
  block_.steps().forget(sum);
  return id;
}

proof::Id SatProof::derive_given(Clause clause) {
  if (std::ranges::any_of(clause, [&](Literal literal) { return output_of(literal) != nullptr; }))
    return derive_on_counter(clause);
  proof::Lemmas& lemmas = block_.lemmas();
  const proof::Formula& formula = lemmas.formula();
  std::vector<proof::Fact> facts;
  proof::Hints hints;
  EdgeId edge = 0;
  for (const Literal literal : clause) {
    if (const auto* fact = std::get_if<proof::Fact>(&named(literal).meaning)) {
      facts.push_back(literal.dimacs > 0 ? *fact : ~*fact);
      hints.push_back(formula.rows().exclusion[formula.index_of(~facts.back())]);
      edge = fact->edge;
    } else {
      const Selector selector = std::get<Selector>(named(literal).meaning);
      const proof::Lemmas::Membership& membership = lemmas.membership(selector.edge, selector.relation);
      hints.push_back(literal.dimacs > 0 ? membership.denied_excludes_own : membership.excludes_others);
      edge = selector.edge;
    }
  }
  if (facts.size() == 3 && facts[0].edge != facts[1].edge)
    return lemmas.chain({facts[0], facts[1], facts[2]});
  // Denying each literal excludes some of the pair's base relations, and together they exclude all.
  lemmas.add_hard_hints(edge, hints);
  hints.push_back(formula.rows().at_least_one[edge]);
  return block_.steps().by_propagation(translated(clause), hints);
}

proof::Id SatProof::id_of(Literal first, Clause rest) {
  if (const auto found = known_.find(hash_of(first) + hash_of(rest)); found != known_.end())
    return found->second.id;
  std::vector<Literal> clause(rest.begin(), rest.end());
  clause.push_back(first);
  return id_of(clause);
}

proof::Id SatProof::id_of(Clause clause) {
  const auto [entry, is_new] = known_.try_emplace(hash_of(clause));
  if (is_new) entry->second.id = derive_given(clause);
  return entry->second.id;
}

void SatProof::learn(Clause clause, const proof::Hints& hints) {
  const auto [entry, is_new] = known_.try_emplace(hash_of(clause));
  if (is_new) entry->second.id = block_.derive(translated(clause), hints);
  if (is_new || entry->second.copies > 0) ++entry->second.copies;
}

// A given clause has no copies counted, and stays.
void SatProof::forget(Clause clause) {
  const auto found = known_.find(hash_of(clause));
  if (found == known_.end() || found->second.copies == 0 || --found->second.copies > 0) return;
  block_.steps().forget(found->second.id);
  known_.erase(found);
}

proof::Multiples SatProof::cheaper_than(Cost upper) {
  if (!selectors_cost_) {
    proof::Multiples parts;
    for (EdgeId edge = 0; edge < block_.problem().edges(); ++edge) {
      for (const Term& term : block_.problem().pair(edge).terms) {
        if (!term.hard)
          parts.push_back({block_.lemmas().membership(block_.in_formula(edge), term.relation).true_or_other,
                           term.weight});
      }
    }
    if (parts.empty()) return {{block_.cheaper_than(upper)}};
    selectors_cost_ = block_.steps().add_up(std::move(parts));
  }
  return {{block_.cheaper_than(upper)}, {*selectors_cost_}};
}

proof::Id SatProof::only_if_reached(Literal output) {
  translated(output);
  return output_of(output)->definition->if_true;
}

void SatProof::forbid(Literal output, Cost upper) {
  proof::Multiples parts = cheaper_than(upper);
  // A counter with one input is that input.
  if (output_of(output) != nullptr) parts.push_back({only_if_reached(output)});
  learn(std::array{~output}, {block_.steps().add_up(std::move(parts))});
}

void SatProof::claim_refuted(Cost upper) {
  block_.claim(upper, [empty = known_.at(hash_of(Clause())).id](Cost) { return proof::Hints{empty}; });
}

}  // namespace maxqcn
