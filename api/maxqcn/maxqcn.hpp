// The whole public library. Link with maxqcn::maxqcn, or with maxqcn::core, which lacks the last two
// functions. Later releases only add to it. Whatever a caller can mend, such as a bad name or file, is a
// std::runtime_error with a message for a person.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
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
  /// How to read a file, as the flags of these names say. What is left empty is recognised from the content.
  struct Reading {
    std::string format = {}, calculus = {}, labels = {};
    bool dates = false;
  };
  /// One constraint for `add_all`.
  struct Row {
    std::string_view from, relations, to;
    double weight = 1;  ///< Infinite for a hard constraint.
  };

  /// "allen", "rcc8", "rcc5", "point", or the path of a calculus file.
  explicit Problem(const std::string& calculus = "allen");
  /// Its relations are given in a label scheme, by name or file. An empty calculus is the scheme's own.
  Problem(const std::string& calculus, const std::string& labels);
  Problem(const Problem& other);
  Problem& operator=(const Problem& other);
  ~Problem();
  void swap(Problem& other) noexcept;

  /// The networks in a file of any format, or in a folder's files. Each of its warnings is added to
  /// `warnings`, or else printed.
  static std::vector<Problem> read(const std::string& path, std::vector<std::string>* warnings = nullptr);
  static std::vector<Problem> read(const std::string& path, const Reading& reading,
                                   std::vector<std::string>* warnings);
  /// The same for a file's bytes. Messages call them by `name`.
  static std::vector<Problem> parse(std::string bytes, const std::string& name, const Reading& reading,
                                    std::vector<std::string>* warnings = nullptr);
  /// The networks that `maxqcn generate` writes, such as those of "A(20,12,6.5)". A count of 0 is that
  /// command's default.
  static std::vector<Problem> generate(const std::string& model, std::size_t count = 0,
                                       std::uint64_t seed = 1, const std::string& calculus = "");

  /// In a format that `maxqcn convert` writes. What the format cannot hold is a warning.
  std::string write(const std::string& format, std::vector<std::string>* warnings = nullptr) const;
  /// All of it, even a calculus or scheme from a file, as bytes that `load` reads in this and every later
  /// release.
  std::string save() const;
  static Problem load(const std::string& bytes);

  /// Adds a constraint such as ("lunch", "before|meets", "talk"), and returns its number. A new name is a new
  /// variable. Weights are kept to 9 decimals.
  std::size_t add(const std::string& from, const std::string& relations, const std::string& to,
                  double weight = 1);
  /// The same for a constraint that must hold.
  std::size_t require(const std::string& from, const std::string& relations, const std::string& to);
  /// Adds every row; or none, if one is refused. It is faster than `add` for each.
  void add_all(std::span<const Row> rows);

  std::string name() const;
  std::string calculus() const;
  std::string labels() const;  ///< Its label scheme, or else its calculus.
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
  struct Progress {
    double seconds = 0;
    std::optional<double> cost;  ///< Of the best answer so far.
    double lower_bound = 0;
  };
  std::string solver = "auto";  ///< As for --solver.
  std::uint64_t seed = 1;
  std::optional<double> seconds = 60;
  std::optional<std::uint64_t> work = {};
  unsigned threads = 1;                          ///< For long proofs. Only one is used under a work limit.
  const std::atomic<bool>* interrupt = nullptr;  ///< Set it to end the search with the best answer so far.
  /// `solve` calls it about five times a second. If it returns true or throws, the search ends soon after.
  std::function<bool(const Progress&)> on_progress = {};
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

/// The weight that an arrangement violates, found with no search; infinite if it breaks a hard constraint. An
/// arrangement that is not consistent is an error.
double cost_of(const Problem& problem, const Arrangement& arrangement);

/// One constraint in words, as `maxqcn solve` cites it.
std::string describe(const Problem& problem, std::size_t constraint);
/// What `maxqcn solve` prints.
std::string describe(const Problem& problem, const Solution& solution);
/// What `maxqcn solve --plot` draws, as SVG.
std::string picture(const Problem& problem, const Solution& solution);

/// Why a solution is as it is. Constraints are given by their numbers.
struct Reasons {
  struct Conflict {
    std::vector<std::size_t> constraints;
    bool minimal = true;  ///< False if the limit came before each was shown to be needed.
  };
  struct Dropped {
    std::size_t constraint = 0;
    /// The kept constraints that contradict it. Nothing if it could be kept, or if the limit came first.
    std::optional<Conflict> conflict;
    bool could_be_kept = false;
    std::optional<bool> another_repair_keeps_it;  ///< At no more cost. Nothing if the limit came first.
  };
  std::vector<Dropped> dropped;           ///< One for each violation.
  std::optional<Conflict> hard_conflict;  ///< For an infeasible problem.
  std::string text;                       ///< What `maxqcn solve --explain` prints.
};

/// Of the settings, this and `check` use the limits, the threads and the interrupt.
Reasons explain(const Problem& problem, const Solution& solution, const Settings& settings = {});

enum class Consistency { consistent, inconsistent, unknown };
/// Whether all the constraints can hold at once.
Consistency check(const Problem& problem, const Settings& settings = {});

/// The algebraic closure: a constraint for each pair about which the problem implies something by
/// composition. Nothing if that finds a contradiction. It is an error if `interrupt` is set before the end.
std::optional<Problem> closure(const Problem& problem, const std::atomic<bool>* interrupt = nullptr);

enum class Repair {
  drop,     ///< Leave out each violated constraint.
  relabel,  ///< Give it the label of the relation that holds.
};
Problem repair(const Problem& problem, const Solution& solution, Repair how = Repair::drop);
/// The file's own bytes with only those constraints changed, given a solution for each of its networks.
std::string repair_file(const std::string& path, const std::vector<Solution>& solutions,
                        Repair how = Repair::drop, const Problem::Reading& reading = {},
                        std::vector<std::string>* warnings = nullptr);

/// What the labels of an annotation project mean.
struct LabelScheme {
  std::string name, summary, calculus;
  std::map<std::string, std::vector<std::string>> labels;  ///< The relations that each allows.
};
/// Those that are built in.
std::vector<LabelScheme> label_schemes();

/// A classifier's score for each label on each pair of variables.
struct Scores {
  std::vector<std::string> labels;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  /// Pair by pair, one for each label. They may be negative; minus infinity rules the label out.
  std::vector<double> values;
  std::string scheme = {};  ///< By name or file. If empty, it is recognised from the labels.
};

struct Decoding {
  Solution::Status status = Solution::Status::unknown;
  std::vector<std::size_t> labels;  ///< For each pair, a position among the labels. Empty without an answer.
  double score = 0;                 ///< Their total.
  double upper_bound = 0;           ///< No consistent choice scores more.
  std::string scheme;
  double seconds = 0;
};

/// One label for each pair, jointly consistent, with the greatest total score. It does not use
/// `settings.solver`.
Decoding decode(const Scores& scores, const Settings& settings = {},
                std::vector<std::string>* warnings = nullptr);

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
  /// Checks an arrangement, and keeps it if it is the best so far and the limit has not come. Returns its
  /// cost, which is infinite if it breaks a hard constraint. An arrangement that is not consistent is an
  /// error.
  virtual double offer(const Arrangement& arrangement) = 0;
};

struct CustomSolver {
  std::string name;  ///< Of lower-case letters, digits and '-', as are its options' names.
  std::string summary;
  std::function<void(SolverRun&)> run;
  std::map<std::string, std::string> options = {};  ///< With their defaults.
  /// Any text that changes whenever its code does, so that an experiment does not reuse the old code's runs.
  /// If it is empty, the program's own file stands for it.
  std::string fingerprint = {};
  bool replaces = false;  ///< Whether it may take the place of a solver of your own that has its name.
};

/// From now on `solve`, the command line and experiment files know the solver. Call it before any of them
/// runs.
void register_solver(CustomSolver solver);

/// One column of a table of runs. It has either texts or numbers. A missing value is empty, or NaN.
struct ResultsColumn {
  std::string name;
  std::vector<std::string> texts;
  std::vector<double> numbers;
};

/// A row for each run that a results folder holds. Given an experiment file, a row for each run that it asks
/// for instead, with its keys and measures, and marked if it failed or is missing.
std::vector<ResultsColumn> read_results(const std::string& folder, const std::string& experiment = "",
                                        const std::string& profile = "quick",
                                        std::vector<std::string>* warnings = nullptr);

/// Does all that the program maxqcn does, with main's arguments, and returns its exit status. As that program
/// does, it prints, handles signals and forks workers.
int run_command_line(int argc, const char* const* argv);

}  // namespace maxqcn
