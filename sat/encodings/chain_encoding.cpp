// Puts the engine behind the SatSolver interface, and runs copies of it on spare threads.
#include "sat/encodings/chain_encoding.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <utility>

#include "sat/cdcl/engine.hpp"
#include "sat/cdcl/tracer.hpp"

namespace maxqcn {
namespace {

using cdcl::Lit;
namespace tuning = cdcl::tuning;

Lit lit_of(Literal literal) {
  const Lit lit = cdcl::positive(static_cast<cdcl::Var>(literal.variable() - 1));
  return literal.dimacs > 0 ? lit : ~lit;
}

class ChainSolver final : public SatSolver {
 public:
  ChainSolver(const ChordalProblem& problem, Search& search, SatProof* proof)
      : SatSolver(search),
        proof_(proof),
        tracer_(proof != nullptr ? std::make_unique<cdcl::Tracer>(*proof) : nullptr),
        engine_(cdcl::ChainMatrix(problem.calculus(), problem.graph()), tracer_.get()),
        predicates_(problem.edges() * problem.calculus().axioms().predicates.size()) {}

  void name_selector(Literal selector, EdgeId edge, Relation relation) override {
    if (proof_ != nullptr) proof_->name_selector(selector, edge, relation);
  }
  void name_sum(const PartialSum& sum, const PartialSum& of_left, const PartialSum& of_right) override {
    if (proof_ != nullptr) proof_->name_sum(sum, of_left, of_right);
  }

  void freeze(Literal /*literal*/) override {}
  bool value(Literal literal) const override { return engine_.holds(lit_of(literal)); }
  bool failed(Literal literal) const override {
    return std::ranges::binary_search(engine_.core(), lit_of(literal));
  }

 private:
  const std::vector<Lit>& translated(Clause clause) {
    while (engine_.variables() < static_cast<cdcl::Var>(variables())) {
      search().poll_now_and_then(engine_.variables());
      search().exert(tuning::effort_of_variable);
      engine_.add_variable(engine_.variables() < predicates_ ? tuning::predicate_emphasis
                                                             : tuning::counter_emphasis);
    }
    lits_.resize(clause.size());
    std::ranges::transform(clause, lits_.begin(), lit_of);
    return lits_;
  }

  Effort effort_of_call(Work work) override {
    const std::uint64_t before = std::exchange(assignments_, engine_.assignments());
    return tuning::effort_of_conflict * work +
           tuning::effort_of_assignment * (std::max(assignments_, before) - before + lits_.size());
  }

  void add(Clause clause) override { engine_.add(translated(clause)); }

  void add_selector(Literal selector) override {
    const Lit lit = translated({&selector, 1}).front();
    engine_.set_emphasis(var(lit), tuning::selector_emphasis);
    engine_.prefer(lit);
  }

  SatAnswer decide(Clause assumptions, Work conflicts) override {
    translated(assumptions);
    // A proof is one sequence of steps, so only one thread can write it.
    const bool shared =
        assumptions.empty() && conflicts >= tuning::least_shared_conflicts && proof_ == nullptr;
    const std::size_t spare = shared ? search().spare_threads() : 0;
    const std::size_t helpers =
        std::min({spare, tuning::most_helpers, tuning::most_predicates / (predicates_ + 1)});
    const auto stop = [&](bool conflict) {
      search().count_work();
      return (conflict && --conflicts == 0) || search().exhausted();
    };
    return helpers == 0 ? engine_.solve(lits_, stop, {}) : decide_together(helpers, stop);
  }

  // Copies of the engine search side by side and trade their best clauses. The first to finish takes over.
  SatAnswer decide_together(std::size_t helpers, const cdcl::Engine::Stop& stop) {
    cdcl::Exchange exchange(helpers + 1);
    std::vector<cdcl::Engine> copies(helpers, engine_);
    std::atomic<bool> over = false;
    const auto run = [&](cdcl::Engine& engine, std::size_t member) {
      const auto end = [](std::atomic<bool>* flag) { *flag = true; };
      const std::unique_ptr<std::atomic<bool>, decltype(end)> on_any_exit(&over, end);
      return engine.solve({}, [&](bool conflict) { return (member == 0 && stop(conflict)) || over; },
                          {&exchange, member});
    };
    std::vector<std::future<SatAnswer>> answers;
    for (std::size_t i = 0; i < helpers; ++i)
      answers.push_back(
          std::async(std::launch::async | std::launch::deferred, run, std::ref(copies[i]), i + 1));
    SatAnswer answer = run(engine_, 0);
    for (std::size_t i = 0; i < helpers; ++i) {
      const SatAnswer theirs = answers[i].get();
      if (answer != SatAnswer::undecided || theirs == SatAnswer::undecided) continue;
      answer = theirs;
      engine_ = std::move(copies[i]);
    }
    return answer;
  }

  SatProof* proof_;
  std::unique_ptr<cdcl::Tracer> tracer_;
  cdcl::Engine engine_;
  std::size_t predicates_;
  std::uint64_t assignments_ = 0;
  std::vector<Lit> lits_;
};

}  // namespace

bool ChainEncoding::suits(const ChordalProblem& problem) {
  const std::size_t on_each_edge = problem.calculus().axioms().predicates.size();
  return on_each_edge > 0 && problem.edges() * on_each_edge <= tuning::most_predicates &&
         problem.graph().size() <= cdcl::ChainMatrix::most_variables;
}

std::size_t ChainEncoding::loaded_clauses(const Poll& /*poll*/) const {
  return 2 * problem().edges() * problem().calculus().axioms().predicates.size();
}

std::unique_ptr<SatSolver> ChainEncoding::load(Search& search) const {
  auto solver = std::make_unique<ChainSolver>(problem(), search, nullptr);
  write_pairs(*solver);
  return solver;
}

std::unique_ptr<SatSolver> ChainEncoding::load_with_proof(Search& search, SatProof& proof) const {
  auto solver = std::make_unique<ChainSolver>(problem(), search, &proof);
  write_pairs(*solver);
  return solver;
}

}  // namespace maxqcn
