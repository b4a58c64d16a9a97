// Every solver by name, and the one way to run one.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "search/result.hpp"
#include "search/solver.hpp"

namespace maxqcn {

const std::deque<Solver>& solvers();
std::vector<std::string> solver_names();
/// Not while any solver runs. Throws UserError if a name is taken, or could not stand in a SPEC.
/// With `replaces`, it may take the place of one that was added, but never of one that is built in.
void add_solver(Solver solver, bool replaces = false);

/// A solver with a value for each of its options.
class SolverSpec {
 public:
  /// Reads `name` or `name:option=value,option=value`. Throws UserError, listing what is valid.
  explicit SolverSpec(std::string_view text);

  void set(std::string_view option, std::string_view value);
  const Solver& solver() const { return *solver_; }
  const Options& options() const { return options_; }
  /// The canonical spelling: options in alphabetical order, defaults left out.
  std::string text() const;
  /// Throws UserError if the options clash or do not suit the calculus.
  void check(const Calculus& calculus) const;

 private:
  const Option* find(std::string_view option) const;

  const Solver* solver_;
  Options options_;
};

/// Runs the solver, and checks its witness and cost before returning them.
Result solve(const Network& network, const SolverSpec& spec, const Budget& budget, Seed seed = default_seed);

}  // namespace maxqcn
