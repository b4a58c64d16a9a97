// CaDiCaL behind our SAT interface: the solver for the papers' encodings, which are plain clauses.
#include "sat/cadical_solver.hpp"

#include <unistd.h>

#include <atomic>
#include <cadical.hpp>
#include <limits>
#include <mutex>

#include "sat/sat_solver.hpp"

namespace maxqcn {
namespace {

// The exit codes of the SAT competitions, which `solve` returns.
constexpr int cadical_satisfiable = 10, cadical_unsatisfiable = 20;

std::atomic<std::uint64_t> calls_to_cadical{0};

// CaDiCaL's constructor takes options from CADICAL_* variables, which would change results unseen, and there
// is no call to undo that. So it is shown an environment without them. Outside programs still get them.
CaDiCaL::Solver cadical_at_its_defaults() {
  static std::mutex mutex;
  static std::vector<char*> others;  // Outlives the call, since another thread may be reading it.
  const std::lock_guard lock(mutex);
  std::vector<char*> kept;
  bool found = false;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    const bool is_option = std::string_view(*entry).starts_with("CADICAL_");
    found = found || is_option;
    if (!is_option) kept.push_back(*entry);
  }
  if (!found) return {};
  kept.push_back(nullptr);
  if (kept != others) others = kept;
  struct Restorer {
    char** whole;
    ~Restorer() { environ = whole; }
  };
  const Restorer restorer{std::exchange(environ, others.data())};
  return {};
}

// CaDiCaL 1.5 does not tell its number of conflicts, but it offers each learned clause to a Learner.
class CadicalSolver final : public SatSolver, CaDiCaL::Terminator, CaDiCaL::Learner {
 public:
  CadicalSolver(Search& search, Elimination elimination) : SatSolver(search) {
    solver_.set("quiet", 1);
    solver_.set("lucky", 0);  // Its guesses, such as all false, would come before the saved phases.
    if (elimination == Elimination::off) solver_.set("elim", 0);
    solver_.connect_terminator(this);
    solver_.connect_learner(this);
  }

  void freeze(Literal literal) override { solver_.freeze(literal.dimacs); }
  bool value(Literal literal) const override {
    return (solver_.val(static_cast<int>(literal.variable())) > 0) == (literal.dimacs > 0);
  }
  bool failed(Literal literal) const override { return solver_.failed(literal.dimacs); }

 private:
  bool terminate() override { return search().exhausted(); }
  bool learning(int /*size*/) override {
    search().count_work();
    return false;
  }
  void learn(int /*literal*/) override {}

  void add(Clause clause) override {
    for (const Literal literal : clause) solver_.add(literal.dimacs);
    solver_.add(0);
  }
  void add_selector(Literal selector) override { freeze(selector); }

  SatAnswer decide(Clause assumptions, Work conflicts) override {
    for (const Literal literal : assumptions) solver_.assume(literal.dimacs);
    if (conflicts != no_limit)
      solver_.limit("conflicts",
                    static_cast<int>(std::min<Work>(conflicts, std::numeric_limits<int>::max())));
    ++calls_to_cadical;
    switch (solver_.solve()) {
      case cadical_satisfiable: return SatAnswer::satisfiable;
      case cadical_unsatisfiable: return SatAnswer::unsatisfiable;
      default: return SatAnswer::undecided;
    }
  }

  mutable CaDiCaL::Solver solver_ = cadical_at_its_defaults();  // Its queries are not const.
};

}  // namespace

std::uint64_t cadical_calls() { return calls_to_cadical; }

std::unique_ptr<SatSolver> cadical_solver(Search& search, Elimination elimination) {
  return std::make_unique<CadicalSolver>(search, elimination);
}

}  // namespace maxqcn
