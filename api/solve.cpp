// Solving and decoding, with exact units turned into the caller's weights.
#include <exception>
#include <unordered_map>

#include "answers/decode.hpp"
#include "api/access.hpp"
#include "formats/answer.hpp"
#include "formats/labels.hpp"
#include "solvers/registry.hpp"

namespace maxqcn {
namespace {

Arrangement arrangement_of(const Witness& witness, const Calculus& calculus) {
  Arrangement arrangement;
  if (const Scenario* edges = edges_of(witness)) {
    for (const auto [from, to, base] : *edges)
      arrangement.scenario.push_back({from, to, calculus.name_of(base)});
  } else {
    for (const auto [start, end] : std::get<Timeline>(witness)) arrangement.intervals.push_back({start, end});
  }
  return arrangement;
}

// The callback can be reached from inside a SAT solver, which no exception may cross. So it ends the search
// by taking its time away, and an exception waits until then.
Result solved(const Network& network, const Settings& settings) {
  Budget budget = budget_of(settings);
  std::exception_ptr thrown;
  if (settings.on_progress) {
    budget.on_progress = [&](const Progress& progress) {
      Settings::Progress told{progress.seconds, std::nullopt,
                              cost_value(progress.lower_bound, network.decimals)};
      if (progress.cost) told.cost = cost_value(*progress.cost, network.decimals);
      try {
        if (!thrown && !settings.on_progress(told)) return;
      } catch (...) {
        thrown = std::current_exception();
      }
      budget.seconds = 0;
    };
  }
  Result result = solve(network, SolverSpec(settings.solver), budget, settings.seed);
  if (thrown) std::rethrow_exception(thrown);
  return result;
}

}  // namespace

Solution solve(const Problem& problem, const Settings& settings) {
  const Network& network = LibraryAccess::network_of(problem);
  const Result result = solved(network, settings);
  Solution solution;
  solution.status = public_status(result.status);
  solution.lower_bound = cost_value(result.lower_bound, network.decimals);
  solution.seconds = result.seconds;
  solution.work = result.work;
  if (!result.witness) return solution;
  solution.cost = cost_value(result.cost, network.decimals);
  solution.arrangement = arrangement_of(*result.witness, *network.calculus);
  for (const auto& [constraint, holds] : result.violated)
    solution.violated.push_back({constraint, network.calculus->name_of(holds)});
  return solution;
}

std::vector<LabelScheme> label_schemes() {
  std::vector<LabelScheme> schemes;
  for (const SchemePtr& scheme : built_in_schemes()) {
    const Calculus& calculus = *scheme->calculus();
    LabelScheme& listed =
        schemes.emplace_back(LabelScheme{scheme->name(), scheme->summary(), calculus.name(), {}});
    for (const Label& label : scheme->labels()) listed.labels[label.name] = calculus.names_of(label.relation);
  }
  return schemes;
}

Decoding decode(const Scores& scores, const Settings& settings, std::vector<std::string>* warnings) {
  const Meanings meanings =
      meanings_of(scores.labels, scores.scheme.empty() ? nullptr : load_scheme(scores.scheme));
  deliver(meanings.warnings, warnings);
  // The caller's numbers may be far apart, as the ids of one document in a corpus are.
  std::unordered_map<std::size_t, Variable> numbers;
  const auto number = [&](std::size_t given) {
    return numbers.emplace(given, static_cast<Variable>(numbers.size())).first->second;
  };
  std::vector<Edge> pairs;
  pairs.reserve(scores.pairs.size());
  for (const auto& [from, to] : scores.pairs) pairs.push_back({number(from), number(to)});
  const Decoded decoded = decode(meanings, static_cast<Variable>(numbers.size()), pairs, scores.values,
                                 budget_of(settings), settings.seed);
  return {public_status(decoded.status),
          {decoded.labels.begin(), decoded.labels.end()},
          decoded.score,
          decoded.upper_bound,
          meanings.scheme->name(),
          decoded.seconds};
}

}  // namespace maxqcn
