// The whole public library. Link with maxqcn::maxqcn. Later releases only add to it.
// Whatever a caller can mend, such as a bad name or file, is a std::runtime_error with a message for a
// person.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace maxqcn {

/// A constraint network. Variables and constraints are numbered from 0, in the order that they come.
class Problem {
 public:
  struct Constraint {
    std::size_t from = 0, to = 0;
    std::vector<std::string> relations;  ///< One of them should hold. Named as in `solve --json`.
    bool hard = false;
    double weight = 1;   ///< Not used when hard.
    std::string origin;  ///< Its id or line in a file, or else its position.
  };

  /// "allen", "rcc8", "rcc5", "point", or the path of a calculus file.
  explicit Problem(const std::string& calculus = "allen");
  Problem(const Problem& other);
  Problem& operator=(const Problem& other);
  ~Problem();

  /// The networks in a file of any format. Each of its warnings is added to `warnings`, or else printed.
  static std::vector<Problem> read(const std::string& path, std::vector<std::string>* warnings = nullptr);

  /// Adds a constraint such as ("lunch", "before|meets", "talk"), and returns its number. A new name is a new
  /// variable. Weights are kept to 9 decimals.
  std::size_t add(const std::string& from, const std::string& relations, const std::string& to,
                  double weight = 1);
  /// The same for a constraint that must hold.
  std::size_t require(const std::string& from, const std::string& relations, const std::string& to);

  std::string name() const;
  std::string calculus() const;
  std::size_t variable_count() const;
  std::string variable(std::size_t number) const;
  std::size_t constraint_count() const;
  Constraint constraint(std::size_t number) const;

 private:
  friend struct LibraryAccess;
  struct Data;
  std::unique_ptr<Data> data_;
};

/// A consistent arrangement. Allen's calculus uses `intervals`, and the others `scenario`.
struct Arrangement {
  struct Interval {
    std::int64_t start = 0, end = 0;
  };
  struct Pair {
    std::size_t from = 0, to = 0;
    std::string relation;
  };
  std::vector<Interval> intervals;  ///< By variable.
  std::vector<Pair>
      scenario;  ///< The edges of a chordal graph, such as the complete one, that has every constrained pair.
};

struct Settings {
  std::string solver = "auto";  ///< As for --solver.
  std::uint64_t seed = 1;
  std::optional<double> seconds = 60;
  std::optional<std::uint64_t> work = {};
  unsigned threads = 1;                          ///< For long proofs. Only one is used under a work limit.
  const std::atomic<bool>* interrupt = nullptr;  ///< Set it to end the search with the best answer so far.
};

struct Solution {
  enum class Status {
    optimal,     ///< Proved.
    feasible,    ///< The best answer within the limit.
    infeasible,  ///< The hard constraints conflict.
    unknown,     ///< No answer within the limit.
  };
  struct Violation {
    std::size_t constraint = 0;
    std::string holds;  ///< The relation that holds instead.
  };
  Status status = Status::unknown;
  std::optional<double> cost;  ///< Set when there is an answer.
  double lower_bound = 0;
  std::vector<Violation> violated;
  Arrangement arrangement;
  double seconds = 0;
  std::uint64_t work = 0;
};

/// The answer has passed the checker. Several threads may call this at once.
Solution solve(const Problem& problem, const Settings& settings = {});

/// One run of a solver of your own.
class SolverRun {
 public:
  virtual ~SolverRun() = default;

  virtual const Problem& problem() const = 0;
  virtual std::string option(const std::string& name) const = 0;
  /// Call before each unit of work. Once it is false, return.
  virtual bool step() = 0;
  /// Uniform on 0 to count - 1, from the run's seed, and the same on every machine.
  virtual std::uint64_t random(std::uint64_t count) = 0;
  /// Checks an arrangement, and keeps it if it is the best so far. Returns its cost, which is infinite if it
  /// breaks a hard constraint. An arrangement that is not consistent is an error.
  virtual double offer(const Arrangement& arrangement) = 0;
};

struct CustomSolver {
  std::string name;  ///< Of lower-case letters, digits and '-', as are its options' names.
  std::string summary;
  std::function<void(SolverRun&)> run;
  std::map<std::string, std::string> options = {};  ///< With their defaults.
};

/// From now on `solve`, the command line and experiment files know the solver. Call it before any of them
/// runs.
void register_solver(CustomSolver solver);

/// Does all that the program maxqcn does, with main's arguments, and returns its exit status. As that program
/// does, it prints, handles signals and forks workers.
int run_command_line(int argc, const char* const* argv);

}  // namespace maxqcn
