// The syntax is that of VeriPB 3.0's grammar. No step here is taken on trust: the rule `a` is never written.
#include "proof/steps.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "qcn/error.hpp"

namespace maxqcn::proof {

Steps::Steps(Output& out, std::size_t variables, std::uint64_t rows)
    : out_(out), last_variable_(static_cast<std::int32_t>(variables)), last_id_(rows) {
  out_ << "pseudo-Boolean proof version 3.0\nf " << Id{rows} << ";\n";
}

void Steps::write_clause(std::span<const Lit> clause) {
  for (const Lit literal : clause) out_ << "1 " << literal;
  out_ << ">= 1 ";
}

Id Steps::end_with(std::span<const Id> hints) {
  out_ << ": ~ ";
  for (const Id hint : hints) out_ << hint;
  out_ << ";\n";
  return next();
}

Id Steps::by_propagation(std::span<const Lit> clause, std::span<const Id> hints) {
  out_ << "rup ";
  write_clause(clause);
  return end_with(hints);
}

Id Steps::by_propagation(const Sum& sum, Number least, std::span<const Id> hints) {
  out_ << "rup " << sum << ">= " << least;
  return end_with(hints);
}

// In halves, since the checker copies both sides of each addition. One after another would be quadratic.
void Steps::write_sum(std::span<const Multiple> multiples) {
  if (multiples.size() == 1) {
    out_ << multiples[0].id;
    if (multiples[0].factor != 1) out_ << multiples[0].factor << "* ";
    return;
  }
  write_sum(multiples.first(multiples.size() / 2));
  write_sum(multiples.subspan(multiples.size() / 2));
  out_ << "+ ";
}

void Steps::start_sum(Multiples multiples) {
  std::erase_if(multiples, [](const Multiple& multiple) { return multiple.factor == 0; });
  assert(!multiples.empty());
  assert(std::ranges::all_of(multiples, [](const Multiple& multiple) { return multiple.factor > 0; }));
  out_ << "pol ";
  write_sum(multiples);
}

Id Steps::add_up(Multiples multiples, Number divisor) {
  start_sum(std::move(multiples));
  if (divisor != 1) out_ << divisor << "d ";
  out_ << ";\n";
  return next();
}

Id Steps::add_up_to_clause(Multiples multiples) {
  start_sum(std::move(multiples));
  out_ << "s ;\n";
  return next();
}

// Each half may be added because setting the new variable mends any solution that breaks it.
Definition Steps::define(const Sum& sum, Number value) {
  assert(value > 0);
  if (last_variable_ == std::numeric_limits<std::int32_t>::max())
    throw UserError("the proof has too many variables");
  const Lit reached{++last_variable_};
  out_ << "red " << value << ~reached << sum << ">= " << value << ": " << reached << "-> 0;\n";
  Number total = 0;
  out_ << "red ";
  for (const auto& [coefficient, literal] : sum) {
    total += coefficient;
    out_ << Number{coefficient} << ~literal;
  }
  const Number missing = total - value + 1;
  out_ << std::max<Number>(missing, 1) << reached << ">= " << missing << ": " << reached << "-> 1;\n";
  const Id if_true = next();
  return {reached, if_true, next()};
}

Id Steps::deny(std::span<const Lit> clause) {
  out_ << "pbc ";
  write_clause(clause);
  out_ << ": subproof\n";
  return next();
}

Id Steps::hence(Id contradiction) {
  out_ << "qed : " << contradiction << ";\n";
  return next();
}

void Steps::forget(Id id) { out_ << "deld " << id << ";\n"; }

void Steps::conclude(std::optional<Number> lower, Id bound, std::optional<Number> upper,
                     std::span<const Lit> solution) {
  const auto write = [&](std::optional<Number> value) { value ? out_ << *value : out_ << "INF "; };
  out_ << "output NONE;\nconclusion BOUNDS ";
  write(lower);
  out_ << ": " << bound;
  write(upper);
  if (upper) out_ << ": ";
  for (const Lit literal : solution) out_ << literal;
  // The checker takes an empty solution for none. A formula without variables is indifferent to this one.
  if (upper && solution.empty()) out_ << Lit{1};
  out_ << ";\nend pseudo-Boolean proof;\n";
}

}  // namespace maxqcn::proof
