// The program's output is judged once it has ended, since only its last model counts.
#include "solvers/maxsat/outside_solver.hpp"

#include <fstream>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "sat/core_search.hpp"
#include "sat/encodings/best_encoding.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

// Nothing if the model is not a consistent scenario that keeps the hard constraints.
std::optional<Bases> checked_scenario(const MaxSatOutput& output, const Encoding& encoding,
                                      const Network& network) {
  if (output.model().empty()) return std::nullopt;
  auto bases = encoding.decode([&](Literal l) { return output.model()[l.variable()] == (l.dimacs > 0); });
  try {
    if (!bases || recount(network, scenario_on(encoding.problem().graph(), *bases)).breaks_hard)
      return std::nullopt;
  } catch (const BadWitness&) {
    return std::nullopt;
  }
  return bases;
}

// A proof cannot be checked, but a false claim can often be refuted at once.
bool finds_cheaper(const ChordalProblem& problem, Search& search) {
  constexpr Work conflicts = 2000;
  Bounds own(problem.objective());
  const auto encoding = best_encoding(problem, search.poller());
  CoreSearch(*encoding, search, own).run(conflicts);
  return own.upper() < search.bounds().upper();
}

void judge(const MaxSatOutput& output, const ProcessEnd& end, const Encoding& encoding, Search& search) {
  const ChordalProblem& problem = encoding.problem();
  if (!end.stopped && end.signal != 0) throw UserError("it " + end.describe());
  const std::optional<Bases> bases = checked_scenario(output, encoding, search.network());
  if (bases) {
    const Cost cost = problem.cost(*bases);
    const Cost soft_cost = cost - problem.objective().constant;
    // A model may leave a selector false without need, so only an optimum must match exactly.
    const bool exact = output.claim() == MaxSatOutput::Claim::optimum;
    if (output.cost() && !end.stopped && (exact ? *output.cost() != soft_cost : *output.cost() < soft_cost)) {
      throw UserError("it claims cost " + std::to_string(*output.cost()) + ", but its model costs " +
                      std::to_string(soft_cost));
    }
    problem.offer(search.bounds(), cost, *bases);
  }
  if (end.stopped) return;
  if (!bases && !output.model().empty()) throw UserError("its model breaks the hard clauses");
  if (!bases && output.claim() != MaxSatOutput::Claim::unsatisfiable) {
    throw UserError("it printed no model and " + end.describe());
  }
  if (output.claim() == MaxSatOutput::Claim::none) return;
  const bool unsatisfiable = output.claim() == MaxSatOutput::Claim::unsatisfiable;
  const bool has_hard = std::ranges::any_of(search.network().constraints, &Constraint::hard);
  if ((unsatisfiable && (bases || !has_hard)) || finds_cheaper(problem, search)) {
    throw UserError(unsatisfiable ? "it claims that there is no answer, but there is one"
                                  : "it claims an optimum, but there is a cheaper answer");
  }
  search.bounds().prove(search.bounds().upper());
}

}  // namespace

void run_outside_solver(const std::string& command, WcnfForm form, const Encoding& encoding, Search& search) {
  if (search.budget().work)
    throw UserError("an outside solver's work cannot be counted; give it a time limit");
  search.use_wall_clock();
  if (encoding.problem().edges() == 0) encoding.problem().offer(search.bounds(), search.bounds().lower(), {});
  const TemporaryFolder folder;
  std::vector<std::string> words = command_words(command);
  words.push_back(folder.path() / "network.wcnf");
  std::ofstream file(words.back());
  int variables = 0;
  const auto encode = [&](ClauseSink& sink) {
    encoding.write(sink);
    variables = sink.variables();
  };
  write_wcnf(file, form, encode, search.poller());
  if (!file.flush()) throw InputError(words.back(), "cannot be written");

  try {
    MaxSatOutput output(variables);
    const double started = search.seconds();
    const ProcessEnd end = run_process(
        words, [&](std::string_view line) { output.read(line); }, [&] { return search.exhausted(); });
    search.statistic("external_seconds") = search.seconds() - started;
    judge(output, end, encoding, search);
  } catch (const UserError& error) {
    throw UserError("external solver " + quote(words.front()) + ": " + error.what());
  }
}

}  // namespace maxqcn
