// What can be asked about a problem or a solution besides its least cost: in words, as a picture, why, and
// its repair.
#include <limits>

#include "answers/solution.hpp"
#include "api/access.hpp"
#include "formats/answer.hpp"
#include "formats/picture.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "qcn/closure.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/auto/consistency.hpp"

namespace maxqcn {
namespace {

std::optional<Reasons::Conflict> public_conflict(const std::optional<Conflict>& conflict) {
  if (!conflict) return std::nullopt;
  return Reasons::Conflict{conflict->constraints, conflict->minimal};
}

// A problem made in code has no name to begin the text with.
std::string text_of(const NetworkSolution& solution) {
  constexpr std::string_view after_name = ": ";
  const std::string text = solution_text(solution);
  return solution.network->name.empty() && text.starts_with(after_name) ? text.substr(after_name.size())
                                                                        : text;
}

Result answered(const Network& network, const Solution& solution) {
  Result result = result_of(network, solution);
  if (!result.witness)
    throw UserError("this solution has no arrangement; its status is " +
                    std::string(to_string(result.status)));
  return result;
}

}  // namespace

double cost_of(const Problem& problem, const Arrangement& arrangement) {
  const Network& network = LibraryAccess::network_of(problem);
  const Recount counted = checked_witness(network, arrangement).counted;
  return counted.breaks_hard ? std::numeric_limits<double>::infinity()
                             : cost_value(counted.cost, network.decimals);
}

std::string describe(const Problem& problem, const Solution& solution) {
  const Network& network = LibraryAccess::network_of(problem);
  // The command goes on to list the conflict, which only `explain` looks for.
  if (solution.status == Solution::Status::infeasible)
    return "no answer, because hard constraints conflict; explain() names them\n";
  return text_of({&network, "", result_of(network, solution), {}, {}});
}

std::string picture(const Problem& problem, const Solution& solution) {
  const Network& network = LibraryAccess::network_of(problem);
  if (network.size > most_pictured_variables) {
    throw UserError("a picture has at most " + count_of(most_pictured_variables, "variable") + ", not " +
                    std::to_string(network.size));
  }
  const Result result = answered(network, solution);
  const Pictured pictured{&network, &*result.witness, result.violated};
  return draw_answers({&pictured, 1});
}

Reasons explain(const Problem& problem, const Solution& solution, const Settings& settings) {
  const Network& network = LibraryAccess::network_of(problem);
  NetworkSolution found{&network, "", result_of(network, solution), {}, {}};
  const Budget budget = budget_of(settings);
  if (found.result.status == Status::infeasible) found.conflict = hard_conflict(network, budget);
  found.explanations = explain(network, found.result, budget);
  Reasons reasons{{}, public_conflict(found.conflict), text_of(found)};
  for (const Explanation& each : *found.explanations) {
    reasons.dropped.push_back(
        {each.constraint, public_conflict(each.against), each.could_be_kept, std::nullopt});
    if (each.alternative != Alternative::unknown)
      reasons.dropped.back().another_repair_keeps_it = each.alternative == Alternative::keeps_it;
  }
  return reasons;
}

Consistency check(const Problem& problem, const Settings& settings) {
  const Result result = decide_consistency(LibraryAccess::network_of(problem), budget_of(settings));
  if (result.witness) return Consistency::consistent;
  return result.status == Status::infeasible ? Consistency::inconsistent : Consistency::unknown;
}

std::optional<Problem> closure(const Problem& problem, const std::atomic<bool>* interrupt) {
  const Network& network = LibraryAccess::network_of(problem);
  Closure closed(*network.calculus, network.size);
  closed.set_poll([&] {
    if (interrupt != nullptr && *interrupt) throw UserError("the closure was interrupted");
  });
  if (!close_network(network, closed)) return std::nullopt;
  Network implied{network.name, network.calculus,       network.size,
                  {},           network.variable_names, network.variable_words};
  for (Variable i = 0; i < network.size; ++i) {
    for (Variable j = i + 1; j < network.size; ++j) {
      if (closed.at(i, j) != network.calculus->universal())
        implied.constraints.push_back({i, j, closed.at(i, j)});
    }
  }
  std::optional<Problem> result(std::in_place);
  LibraryAccess::assign(*result, std::move(implied));
  return result;
}

Problem repair(const Problem& problem, const Solution& solution, Repair how) {
  Network network = LibraryAccess::network_of(problem);
  const Result result = answered(network, solution);
  const auto vocabulary = network.vocabulary ? std::make_shared<Vocabulary>(*network.vocabulary) : nullptr;
  std::vector<Constraint> kept;
  auto violation = result.violated.begin();
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    if (violation == result.violated.end() || violation->constraint != i) {
      kept.push_back(std::move(network.constraints[i]));
      continue;
    }
    const Base holds = violation++->holds;
    if (how == Repair::drop) continue;
    Constraint& changed = kept.emplace_back(std::move(network.constraints[i]));
    // The labels to choose from are those of the problem as it was, so that the order of the changes does not
    // matter.
    const Label* label = vocabulary ? network.vocabulary->label_for(holds) : nullptr;
    changed.relation = label != nullptr ? label->relation : Relation::of(holds);
    changed.origin.label = label != nullptr ? vocabulary->add(label->name, label->relation) : 0;
  }
  network.constraints = std::move(kept);
  network.vocabulary = vocabulary;
  return LibraryAccess::problem_of(std::move(network), LibraryAccess::has_chosen_scheme(problem));
}

}  // namespace maxqcn
