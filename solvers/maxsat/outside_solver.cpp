// The program's output is judged once it has ended, since only its last model counts.
#include "solvers/maxsat/outside_solver.hpp"

#include <algorithm>
#include <array>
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
  constexpr Work conflicts = 2000;  // A small fraction of a second.
  Bounds own(problem.objective());
  const auto encoding = best_encoding(problem, search.poller());
  CoreSearch(*encoding, search, own).run(conflicts);
  return own.upper() < search.bounds().upper();
}

// The MaxSAT Evaluations use 10, 20 and 30 for their three kinds of answer, and some solvers 40 for none.
// clasp adds 1 when a limit of its own has ended it.
bool is_usual_exit(int code) { return std::ranges::count(std::array{0, 10, 11, 20, 30, 40}, code) > 0; }

// Runs the program on the formula. The file is gone when this returns, however long the judging takes.
ProcessEnd run_on_formula(std::vector<std::string> words, WcnfForm form, const Encoding& encoding,
                          Search& search, std::optional<MaxSatOutput>& output) {
  const TemporaryFolder folder;
  words.push_back(folder.path() / "network.wcnf");
  double started = 0;
  const auto encode = [&](ClauseSink& sink) {
    encoding.write(sink);
    output.emplace(sink.variables());
  };
  const auto write_formula = [&] {
    std::ofstream file(words.back());
    write_wcnf(file, form, encode, search.poller());
    if (!file.flush()) throw InputError(words.back(), "cannot be written");
    started = search.seconds();
  };
  bool stopping = false;
  const auto on_line = [&](std::string_view line) {
    try {
      output->read(line);
    } catch (const UserError&) {
      if (!stopping) throw;  // Otherwise it has been cut off in mid-line.
    }
  };
  ProcessEnd end = run_process(words, on_line, [&] { return stopping = search.exhausted(); },
                               {folder.path(), write_formula, &search.outside().peak_memory});
  search.statistic("external_seconds") = search.seconds() - started;
  return end;
}

void judge(MaxSatOutput& output, const ProcessEnd& end, const Encoding& encoding, Search& search) {
  const ChordalProblem& problem = encoding.problem();
  if (!end.stopped && end.signal != 0) throw UserError("it " + end.describe());
  if (!end.stopped) output.finish();
  const std::optional<Bases> bases = checked_scenario(output, encoding, search.network());
  std::vector<std::string>& notes = search.outside().notes;
  if (!end.stopped && !is_usual_exit(end.exit_code)) notes.push_back("answered, then " + end.describe());
  if (end.stopped && !bases && !output.model().empty())
    notes.emplace_back("its last model breaks the hard clauses");
  if (!notes.empty()) search.outside().error_output = end.error_output;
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
  if (!bases && output.claim() == MaxSatOutput::Claim::unknown && !end.interrupted()) return;
  if (!bases && output.claim() != MaxSatOutput::Claim::unsatisfiable) {
    throw UserError("it printed no model and " + end.describe());
  }
  if (output.claim() == MaxSatOutput::Claim::none || output.claim() == MaxSatOutput::Claim::unknown) return;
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
  const std::vector<std::string> words = command_words(command);
  const std::string name = "external solver " + quote(words.front()) + ": ";
  ProcessEnd end;
  try {
    std::optional<MaxSatOutput> output;
    end = run_on_formula(words, form, encoding, search, output);
    judge(*output, end, encoding, search);
  } catch (const ProgramError& error) {
    throw ProgramError(name + error.what(), error.error_output);
  } catch (const UserError& error) {
    throw ProgramError(name + error.what(), end.error_output, end.interrupted());
  }
}

}  // namespace maxqcn
