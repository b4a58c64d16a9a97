// The one file that knows every solver, and the reading of a solver's spec.
#include "solvers/registry.hpp"

#include <algorithm>
#include <set>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "solvers/anneal/anneal.hpp"
#include "solvers/auto/auto.hpp"
#include "solvers/branch_and_bound/branch_and_bound.hpp"
#include "solvers/eamq/eamq.hpp"
#include "solvers/endpoint/endpoint.hpp"
#include "solvers/external/external.hpp"
#include "solvers/hitting_set/drop_search.hpp"
#include "solvers/maxsat/maxsat.hpp"
#include "solvers/qls/qls.hpp"

namespace maxqcn {
namespace {

// A deque, because a SolverSpec points to its solver.
std::deque<Solver>& registered() {
  static std::deque<Solver> all{
      auto_solver(),
      anneal_solver(),
      hitting_set_solver(),
      qls_solver(),
      eamq_solver(),
      branch_and_bound_solver(),
      maxsat_solver(),
      endpoint_tabu_solver(),
      endpoint_restart_solver(),
      endpoint_weighting_solver(),
      external_solver(),
  };
  return all;
}

void require_plain_name(const std::string& name) {
  if (name.empty() || name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos)
    throw UserError("the name " + quote(name) + " must be of lower-case letters, digits and '-'");
}

const Solver& solver_named(const std::string& name) {
  const auto found = std::ranges::find(solvers(), name, &Solver::name);
  if (found == solvers().end())
    throw UserError("unknown solver " + quote(name) + "; choose from " + join(solver_names(), ", "));
  return *found;
}

}  // namespace

const std::deque<Solver>& solvers() { return registered(); }

std::vector<std::string> solver_names() {
  std::vector<std::string> names;
  for (const Solver& solver : solvers()) names.push_back(solver.name);
  return names;
}

void add_solver(Solver solver, bool replaces) {
  require_plain_name(solver.name);
  for (const Option& option : solver.options) require_plain_name(option.name);
  const auto known = std::ranges::find(registered(), solver.name, &Solver::name);
  if (known == registered().end()) {
    registered().push_back(std::move(solver));
  } else if (replaces && !known->fingerprint.empty()) {  // Only a user's solver has one.
    *known = std::move(solver);
  } else {
    throw UserError("there is a solver " + quote(solver.name) + " already");
  }
}

SolverSpec::SolverSpec(std::string_view text)
    : solver_(&solver_named(lower_case(trim(text.substr(0, text.find(':')))))), options_(solver_->options) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return;

  std::set<const Option*> given;
  const Option* last = nullptr;
  for (const std::string_view piece : split(text.substr(colon + 1), ',')) {
    const std::size_t equals = piece.find('=');
    const std::string_view key = trim(piece.substr(0, equals));
    if (last != nullptr && last->takes_commas && find(key) == nullptr) {
      set(last->name, options_.text(last->name) + "," + std::string(piece));
      continue;
    }
    set(key, equals == std::string_view::npos ? "" : piece.substr(equals + 1));
    last = find(key);
    if (!given.insert(last).second) throw UserError("option " + last->name + " is given twice");
  }
}

const Option* SolverSpec::find(std::string_view option) const {
  for (const Option& known : solver_->options) {
    if (known.name == lower_case(option)) return &known;
  }
  return nullptr;
}

void SolverSpec::set(std::string_view option, std::string_view value) {
  if (const Option* known = find(option)) {
    options_.set(known->name, trim(value));
    return;
  }
  std::vector<std::string> names;
  for (const Option& known : solver_->options) names.push_back(known.name);
  throw UserError("solver " + solver_->name + " has no option " + quote(option) +
                  (names.empty() ? "; it takes none" : "; choose from " + join(names, ", ")));
}

std::string SolverSpec::text() const {
  std::vector<std::string> settings;
  for (const auto& [name, value] : options_.all()) {
    if (value != find(name)->default_value) settings.push_back(join({name, value}, "="));
  }
  return settings.empty() ? solver_->name : solver_->name + ":" + join(settings, ",");
}

void SolverSpec::check(const Calculus& calculus) const {
  if (solver_->check != nullptr) solver_->check(options_, calculus);
}

Result solve(const Network& network, const SolverSpec& spec, const Budget& budget, Seed seed) {
  validate(network);
  spec.check(*network.calculus);
  return Search(network, budget, seed).conduct([&](Search& search) {
    spec.solver().run(spec.options(), search);
  });
}

}  // namespace maxqcn
