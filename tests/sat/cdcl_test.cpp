// The project's own SAT engine, against CaDiCaL with every triangle written out.
#include "sat/encodings/chain_encoding.hpp"
#include "sat/linear_search.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

// Both solvers get the same random clauses and assumptions, in turns.
void cross_examine(const Network& network, Search& search, std::map<SatAnswer, int>& answers) {
  const ChordalProblem problem(search.objective(), Triangulation::fill_in);
  const ChainEncoding encoding(problem);
  const auto ours = encoding.load(search);
  const auto theirs = OrderEncoding(problem).load(search);
  REQUIRE(ours->variables() == theirs->variables());
  const auto some_literals = [&](std::size_t count) {
    std::vector<Literal> literals;
    while (literals.size() < count) {
      const Literal literal{1 + search.random().below(ours->variables())};
      if (std::ranges::count(literals, literal.variable(), &Literal::variable) == 0)
        literals.push_back(search.random().chance(0.5) ? literal : ~literal);
    }
    return literals;
  };
  std::vector<Literal> assumed;
  for (int turn = 0; turn < 30; ++turn) {
    assumed.resize(search.random().below(assumed.size() + 1));
    for (const Literal literal : some_literals(network.size / 2)) assumed.push_back(literal);
    const SatAnswer answer = ours->solve(assumed);
    ++answers[answer];
    std::vector<Literal> claimed;
    if (answer == SatAnswer::satisfiable) {
      for (int v = 1; v <= ours->variables(); ++v) claimed.push_back({ours->value({v}) ? v : -v});
      for (const Literal literal : assumed) REQUIRE(ours->value(literal));
    } else {
      std::ranges::copy_if(assumed, std::back_inserter(claimed), [&](Literal l) { return ours->failed(l); });
    }
    REQUIRE(theirs->solve(claimed) == answer);
    for (int added = 0; turn % 3 == 0 && added < 8; ++added) {
      const std::vector<Literal> clause = some_literals(2 + search.random().below(4U));
      ours->hard(clause);
      theirs->hard(clause);
    }
  }
}

TEST_CASE("Each model and each core of the engine is one for CaDiCaL", "[solvers]") {
  std::map<SatAnswer, int> answers;
  const Budget budget;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    // The last has rows of three words.
    for (const auto& [model, count] : {std::pair{"A(8,5,2)", 20U}, {"A(14,9,2)", 6U}, {"A(140,2.4,2)", 1U}}) {
      for (std::size_t index = 0; index < count; ++index) {
        CAPTURE(calculus->name(), model, index);
        const Network network = generated(model, index, calculus);
        Search search(network, budget, index);
        cross_examine(network, search, answers);
      }
    }
  }
  REQUIRE(answers[SatAnswer::satisfiable] > 300);
  REQUIRE(answers[SatAnswer::unsatisfiable] > 300);
}

TEST_CASE("Proofs by refutation agree with CaDiCaL's, with weights and hard constraints", "[brute-force]") {
  Random random(21);
  for (std::size_t index = 0; index < 12; ++index) {
    Network network =
        index % 2 == 0 ? generated("A(11,10,5.5)", index) : generated("A(16,14,3.5)", index, rcc8_calculus());
    for (Constraint& c : network.constraints) {
      c.weight = 1 + random.below(2);
      c.hard = random.chance(0.1);
    }
    CAPTURE(index);
    const Result ours = solved(network);
    const Result theirs = solved(network, "maxsat:encoding=order");
    REQUIRE(ours.status == theirs.status);
    REQUIRE(ours.cost == theirs.cost);
  }
}

// Without a local search to help, the threads must find the better answers too.
TEST_CASE("Threads that share a proof reach the optimum that CaDiCaL does", "[threads]") {
  for (std::size_t index = 0; index < 3; ++index) {
    const Network network = generated("A(14,11,6)", index);
    unsigned asked = 0;
    Budget budget;
    budget.spare_threads = [&] { return 1 + asked++ % 3; };
    const auto refute = [](Search& search) {
      const ChordalProblem problem(search.objective(), Triangulation::fill_in);
      LinearSearch(ChainEncoding(problem), CounterShape::running, search, search.bounds()).run();
    };
    const Result result = Search(network, budget, 1).conduct(refute);
    REQUIRE(result.status == Status::optimal);
    REQUIRE(result.cost == solved(network, "maxsat:encoding=order").cost);
    REQUIRE(asked > 0);

    budget.work = 5000;
    asked = 0;
    Search(network, budget, 1).conduct(refute);
    REQUIRE(asked == 0);
  }
}

TEST_CASE("A time limit ends threads in the middle of a proof", "[threads]") {
  const Network network = generated("A(20,19,6.5)");
  Budget budget;
  budget.seconds = 0.5;
  budget.spare_threads = [] { return 2U; };
  REQUIRE(solve(network, SolverSpec("auto"), budget).status == Status::feasible);
}

}  // namespace
}  // namespace maxqcn
