// Each search that writes a proof, alone, since in `auto` another could finish before a bad step was needed.
#include "sat/core_search.hpp"
#include "sat/encodings/best_encoding.hpp"
#include "sat/linear_search.hpp"
#include "solvers/auto/certify.hpp"
#include "solvers/auto/relaxation/ascent.hpp"
#include "solvers/auto/relaxation/branching.hpp"
#include "tests/proof/checker.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

using BlockSearch = std::function<void(Search&, Bounds&, proof::BlockProof&)>;

// The whole network is one block, on the complete graph.
Result prove_with(const BlockSearch& block_search, const Network& network, const Workspace& space) {
  Budget budget;
  budget.work = 200'000;  // Far more than any needs. A search that ran away would fill the disk.
  Search search(network, budget, 1);
  Objective block = search.objective();
  const Cost constant = std::exchange(block.constant, 0);
  std::vector<Variable> all(network.size);
  std::iota(all.begin(), all.end(), 0);
  proof::Certificate certificate(network, {{block, all, complete_graph(network.size)}}, files_in(space),
                                 [] {});
  Bounds bounds(block, [&] {
    if (bounds.witness()) search.bounds().offer(constant + bounds.upper(), [&] { return *bounds.witness(); });
    search.bounds().prove(constant + bounds.lower());
  });
  Result result = search.conduct([&](Search&) { block_search(search, bounds, certificate.block(0)); });
  certificate.finish(result, block.hard_weight);
  return result;
}

Network varied_network(const CalculusPtr& calculus, int round, Random& random) {
  if (round % 3 == 0) return messy_network(calculus, most_brute_forced, 10, random);
  Network network =
      narrow_network(calculus, round % 3 == 1 ? most_brute_forced : 7, round % 3 == 1 ? 12 : 24, random);
  for (Constraint& c : network.constraints) {
    if (round % 6 == 1) c.weight = (Cost{1} << random.below(50U)) + random.below<Cost>(3);
    if (round % 7 == 0) c.weight *= 6;
  }
  return network;
}

std::optional<Cost> optimum_of(const Network& network) {
  if (network.size <= most_brute_forced) return brute_force(network);
  const Result result = solved(network, "maxsat:search=core");
  return result.witness ? std::optional(result.cost) : std::nullopt;
}

std::string verdict_due(const Result& result) {
  if (result.status == Status::infeasible) return verified({}, {});
  return verified(result.lower_bound, result.witness ? std::optional(result.cost) : std::nullopt);
}

// `prove` writes the two files.
void require_certified(Seed seed, const std::function<void(const Network&, const Workspace&)>& prove) {
  constexpr int rounds = 24;
  Random random(seed);
  const Workspace space;
  int searched = 0, infeasible = 0;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    for (int round = 0; round < rounds; ++round) {
      const Network network = varied_network(calculus, round, random);
      CAPTURE(calculus->name(), round);
      prove(network, space);
      const std::optional<Cost> least = optimum_of(network);
      REQUIRE(verdict_on(space) == verified(least, least));
      searched += least > objective_of(network).constant ? 1 : 0;
      infeasible += least ? 0 : 1;
    }
  }
  REQUIRE(searched > rounds);
  REQUIRE(infeasible > 0);
}

void require_certified_by(Seed seed, const BlockSearch& block_search) {
  require_certified(seed, [&](const Network& network, const Workspace& space) {
    prove_with(block_search, network, space);
  });
}

TEST_CASE("VeriPB confirms the optimum of random networks", "[proof]") {
  if (!has_veripb()) return;
  require_certified(51, [](const Network& network, const Workspace& space) {
    REQUIRE(solve_with_proof(network, {}, 1, files_in(space)).written);
  });
}

TEST_CASE("VeriPB accepts the core-guided search alone", "[proof]") {
  if (!has_veripb()) return;
  require_certified_by(52, [](Search& search, Bounds& bounds, proof::BlockProof& block) {
    const auto encoding = best_encoding(block.problem(), [] {});
    CoreSearch(*encoding, search, bounds, &block).run();
  });
}

TEST_CASE("VeriPB accepts the refutation alone", "[proof]") {
  if (!has_veripb()) return;
  require_certified_by(53, [](Search& search, Bounds& bounds, proof::BlockProof& block) {
    const auto encoding = best_encoding(block.problem(), [] {});
    // As in `auto`, a counter is only for a few units of weight.
    const Objective& objective = block.problem().objective();
    if (objective.hard_weight / objective.weight_unit() > 1000)
      return CoreSearch(*encoding, search, bounds, &block).run();
    LinearSearch(*encoding, CounterShape::running, search, bounds, &block).run();
  });
}

TEST_CASE("VeriPB accepts branching alone, and after the relaxation", "[proof]") {
  if (!has_veripb()) return;
  const int rounds = GENERATE(0, 10);
  require_certified_by(54, [rounds](Search& search, Bounds& bounds, proof::BlockProof& block) {
    const ChordalProblem& problem = block.problem();
    // With no rounds, the builder offers to bounds of its own, so every answer is a leaf of the tree.
    Bounds unheard(problem.objective());
    Greedy greedy(problem.objective(), &problem, search, rounds == 0 ? unheard : bounds);
    greedy.make_first_draft();
    Ascent ascent(problem.objective(), problem.graph(), false, greedy, search, bounds, &block);
    for (int round = 0; round < rounds; ++round) ascent.play_round();
    for (Branching branching(ascent.relaxation(), greedy, search, bounds, &block);;) branching.step();
  });
}

TEST_CASE("VeriPB accepts the bound of a timeline's long cycles", "[proof]") {
  if (!has_veripb()) return;
  Random random(55);
  const Workspace space;
  std::size_t long_cuts = 0;
  for (int round = 0; round < 30; ++round) {
    CAPTURE(round);
    const Network network =
        narrow_network(round % 2 == 0 ? allen_calculus() : point_calculus(), 12, 22, random);
    const Result result = prove_with(
        [&](Search& search, Bounds& bounds, proof::BlockProof& block) {
          const Objective& objective = block.problem().objective();
          Greedy greedy(objective, nullptr, search, bounds);
          greedy.make_first_draft();
          Ascent ascent(objective, objective.graph(), true, greedy, search, bounds, &block);
          for (int rounds = 0; rounds < 10; ++rounds) {
            ascent.play_round();
            for (const proof::Prices::Cut cut : ascent.relaxation().prices().cuts)
              long_cuts += cut.members > 3 ? 1U : 0U;
          }
          throw SearchOver();
        },
        network, space);
    REQUIRE(verdict_on(space) == verdict_due(result));
  }
  REQUIRE(long_cuts > 10);
}

TEST_CASE("Wherever the limit falls, VeriPB confirms the bounds reached", "[proof]") {
  if (!has_veripb()) return;
  const Workspace space;
  int open = 0;
  for (const auto& [model, calculus] : {std::pair("A(12,10,5)", allen_calculus()),
                                        {"A(14,12,3)", rcc8_calculus()},
                                        {"labels(16,15,60)", allen_calculus()},
                                        {"weighted(12,8,40)", rcc5_calculus()},
                                        {"ranking(30,12,30)", point_calculus()},
                                        {"timeline(60,6,20)", allen_calculus()},
                                        {"districts(64,2,10)", rcc8_calculus()},
                                        {"hierarchy(40,6,20)", rcc5_calculus()}}) {
    const Network network = generated(model, 0, calculus);
    for (const Work work : {Work{3}, Work{30}, Work{300}, Work{3000}, Work{20'000}}) {
      CAPTURE(model, work);
      Budget budget;
      budget.work = work;
      const auto [result, written] = solve_with_proof(network, budget, 1, files_in(space));
      REQUIRE(written);
      REQUIRE(verdict_on(space) == verdict_due(result));
      open += result.lower_bound > 0 && result.status == Status::feasible ? 1 : 0;
    }
  }
  REQUIRE(open > 3);
}

}  // namespace
}  // namespace maxqcn
