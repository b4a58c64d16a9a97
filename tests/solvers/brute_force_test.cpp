// Every solver against the oracle. `solve` has already checked each witness and recounted its cost.
#include "generators/hidden_solution.hpp"
#include "solvers/auto/consistency.hpp"
#include "solvers/auto/decomposition.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/networks.hpp"

namespace maxqcn {
namespace {

std::vector<std::string> complete_solvers(const Calculus& calculus) {
  std::vector<std::string> specs{"auto",
                                 "bnb",
                                 "bnb:split=base,triangulation=none",
                                 "bnb:triangulation=fill-in",
                                 "bnb:select=first,try=violating",
                                 "bnb:select=random",
                                 "bnb:select=tightest",
                                 "bnb:select=failures",
                                 "maxsat",
                                 "maxsat:search=core,covering=8/inf,tie-seed=3,elimination=off",
                                 "maxsat:encoding=fcte,covering=beta,triangulation=none"};
  if (calculus.closure_decides())
    specs.insert(specs.end(), {"maxsat:encoding=order", "maxsat:encoding=order,search=core"});
  return specs;
}

std::vector<std::string> local_searches(const Calculus& calculus) {
  std::vector<std::string> specs{"hitting-set", "qls", "qls:restarts=off,weights=off,triangulation=none",
                                 "eamq:explore=off,population=6,best=2,div-period=3",
                                 "eamq:population=8,best=3,crossover=vars-a,completion=parents"};
  for (const char* crossover : {"cons-a", "cons-b", "vars-a", "vars-b", "vars-c"}) {
    specs.push_back(std::string("eamq:population=8,best=3,crossover=") + crossover);
  }
  if (calculus.kind() == CalculusKind::allen)
    specs.insert(specs.end(),
                 {"anneal", "endpoint-tabu", "endpoint-restart", "endpoint-weighting",
                  "endpoint-tabu:entry=change,count=changes", "endpoint-weighting:visit=violated"});
  return specs;
}

std::vector<CalculusPtr> tested_calculi() {
  return {
      allen_calculus(), rcc8_calculus(), rcc5_calculus(), point_calculus(), as_if_from_file(*rcc8_calculus()),
      branching_time()};
}

void require_exact(const Network& network, const std::string& spec, std::optional<Cost> least) {
  CAPTURE(spec);
  const Result result = solved(network, spec);
  REQUIRE(result.status == (least ? Status::optimal : Status::infeasible));
  REQUIRE(result.cost == least.value_or(0));
  REQUIRE(result.lower_bound == result.cost);
}

// True if it found the optimum, or rightly no answer.
bool require_sound(const Network& network, const std::string& spec, Work work, std::optional<Cost> least) {
  CAPTURE(spec, work);
  const Result result = solved(network, spec, work);
  REQUIRE((result.status != Status::infeasible || !least));
  REQUIRE((!result.witness || (least && result.cost >= *least)));
  REQUIRE((!least || result.lower_bound <= *least));
  return result.witness ? result.cost == least : !least;
}

TEST_CASE("Complete solvers equal brute force, and local searches never beat it", "[brute-force]") {
  Random random(3);
  std::map<std::string, std::pair<int, int>> hits;
  int infeasible = 0;
  for (const CalculusPtr& calculus : tested_calculi()) {
    for (int round = 0; round < 500; ++round) {
      const Variable size = round % 5 == 0 ? 1 + random.below(most_brute_forced) : most_brute_forced;
      const Network network = messy_network(calculus, size, random.below(13U), random);
      CAPTURE(calculus->name(), round);
      const std::optional<Cost> least = brute_force(network);
      infeasible += least ? 0 : 1;
      for (const std::string& spec : complete_solvers(*calculus)) require_exact(network, spec, least);
      for (const std::string& spec : local_searches(*calculus)) {
        hits[spec].first += require_sound(network, spec, 40, least) ? 1 : 0;
        ++hits[spec].second;
      }
      REQUIRE((decide_consistency(network, {}).status == Status::optimal) == [&] {
        Network hard = network;
        for (Constraint& c : hard.constraints) c.hard = true;
        return brute_force(hard).has_value();
      }());
    }
  }
  REQUIRE(infeasible > 50);
  for (const auto& entry : hits) {
    CAPTURE(entry.first);
    REQUIRE(entry.second.first > 0.8 * entry.second.second);
  }
}

TEST_CASE("On larger networks the complete solvers agree, and their early bounds are sound",
          "[brute-force]") {
  Random random(4);
  for (const CalculusPtr& calculus : tested_calculi()) {
    for (int round = 0; round < 40; ++round) {
      const Variable size = 6 + random.below(4U);
      const Network network = messy_network(calculus, size, size + random.below(2 * size), random);
      CAPTURE(calculus->name(), round);
      const Result first = solved(network, "maxsat:covering=beta");
      const std::optional<Cost> least = first.witness ? std::optional(first.cost) : std::nullopt;
      for (const std::string& spec : complete_solvers(*calculus)) {
        if (!spec.starts_with("bnb") || (spec == "bnb" && calculus->closure_decides()))
          require_exact(network, spec, least);
        require_sound(network, spec, random.below<Work>(200), least);
      }
    }
  }
}

TEST_CASE("Complete solvers equal brute force past four variables", "[brute-force]") {
  Random random(16);
  for (const CalculusPtr& calculus : tested_calculi()) {
    for (int round = 0; round < 25; ++round) {
      const Variable size = calculus->size() > 5 ? 5 : 6;
      const Network network = narrow_network(calculus, size, size * size / 2 + random.below(size), random);
      CAPTURE(calculus->name(), round);
      const std::optional<Cost> least = brute_force(network);
      for (const char* spec : {"auto", "bnb", "maxsat"}) require_exact(network, spec, least);
    }
  }
}

// Three points on different branches. One point is earlier than just the first two, and another than just the
// last two. Both lie below the second, so one is below the other, and thus below all three. Yet the network's
// own graph is chordal, and each of its triangles is closed.
Network crossed_branches() {
  const CalculusPtr tree = branching_time();
  const Relation earlier = relation_named(*tree, "earlier");
  const Relation apart = relation_named(*tree, "apart");
  return {"",
          tree,
          5,
          {{0, 1, apart},
           {0, 2, apart},
           {1, 2, apart},
           {3, 0, earlier},
           {3, 1, earlier},
           {3, 2, apart},
           {4, 0, apart},
           {4, 1, earlier},
           {4, 2, earlier}}};
}

TEST_CASE("Without the patchwork property, no solver trusts a chordal graph", "[brute-force]") {
  const Network network = crossed_branches();
  REQUIRE(brute_force(network) == 1);
  for (const std::string& spec : complete_solvers(*network.calculus)) require_exact(network, spec, 1);
  for (const std::string& spec : local_searches(*network.calculus)) require_sound(network, spec, 200, 1);
  REQUIRE(decide_consistency(network, {}).status == Status::infeasible);
  Scenario stated;
  for (const Constraint& c : network.constraints) stated.push_back({c.from, c.to, c.relation.first()});
  REQUIRE_THROWS_WITH(recount(network, stated), has_text("every pair"));
  REQUIRE_THROWS_AS(recount(network, SparseScenario{stated}), BadWitness);
  REQUIRE_THROWS_WITH(solved({"", network.calculus, 5000, network.constraints}), has_text("1000 variables"));
}

TEST_CASE("Solving only the knots gives the same optimum, and sound answers when cut short",
          "[brute-force]") {
  Random random(14);
  for (const CalculusPtr& calculus : built_in_calculi()) {
    int reduced = 0;
    for (int round = 0; round < 400; ++round) {
      const Variable size = round % 2 == 0 ? 5 + random.below(12U) : most_brute_forced;
      const Network network = narrow_network(calculus, size, size + random.below(size), random);
      CAPTURE(calculus->name(), round);
      const Result plain = solved(network, "maxsat:encoding=order,search=core");
      const auto least = size > most_brute_forced ? plain.witness ? std::optional(plain.cost) : std::nullopt
                                                  : brute_force(network);
      Budget budget;
      const auto by_knots = [&] {
        return Search(network, budget, static_cast<Seed>(round)).conduct([](Search& search) {
          solve_parts(search, find_knots(search.objective(), search.poller()).value());
        });
      };
      const Result result = by_knots();
      REQUIRE(result.status == (least ? Status::optimal : Status::infeasible));
      REQUIRE(result.cost == least.value_or(0));
      budget.work = random.below<Work>(5);
      const Result early = by_knots();
      REQUIRE((least ? early.lower_bound <= *least : !early.witness));

      const Objective objective = objective_of(network);
      const Knots knots = find_knots(objective, [] {}).value();
      std::size_t knotted = 0;
      for (const auto& knot : knots) knotted += knot.size();
      reduced += knotted > 0 && knotted < objective.pairs.size() ? 1 : 0;
    }
    REQUIRE(reduced > 80);
  }
}

TEST_CASE("Large timelines are solved exactly, whichever search finds each part's answer", "[brute-force]") {
  // A hidden timeline's links to near neighbours, with a few replaced. These knots need SAT.
  Random random(15);
  Timeline hidden = random_timeline(400, random);
  for (Interval& interval : hidden) interval.end = interval.start + 1 + random.below(20);
  std::ranges::sort(hidden, {}, &Interval::start);
  Network network{"", allen_calculus(), 400};
  for (Variable link = 0; link < 3 * 390; ++link) {
    const Edge edge{link / 3, link / 3 + 1 + random.below(10U)};
    const Base base = random.chance(0.04) ? random.pick(network.calculus->universal())
                                          : allen::between(hidden[edge.from], hidden[edge.to]);
    network.constraints.push_back({edge.from, edge.to, Relation::of(base)});
  }
  const Result result = solved(network);
  REQUIRE(result.status == Status::optimal);
  REQUIRE(result.cost <= recount(network, hidden).cost);
  REQUIRE(result.cost == solved(network, "maxsat:encoding=order,search=core").cost);
  // This one is too large to encode at first, and too hard to anneal, so backtracking solves it.
  REQUIRE(solved(generated("S(200,8,5)"), "auto", 30'000).cost == 0);
}

TEST_CASE("A few wrong links between distant events cost no more than themselves", "[brute-force]") {
  constexpr Variable size = 6000, wrong = 5;
  Network network{"", allen_calculus(), size};
  for (Variable v = 0; v + 3 < size; ++v) {
    for (Variable step = 1; step <= 3; ++step)
      network.constraints.push_back({v, v + step, Relation::of(allen::before)});
  }
  for (Variable i = 0; i < wrong; ++i)
    network.constraints.push_back({5000 + 150 * i, 200 * i, Relation::of(allen::before)});
  network.constraints.push_back({2504, 2500, Relation::of(allen::before)});
  // These have two true links and a wrong one, so it is the true ones that lack detours.
  for (Variable i = 0; i < wrong; ++i) {
    const Variable loose = network.size++;
    for (const Variable later : {1100 + 100 * i, 1110 + 100 * i})
      network.constraints.push_back({loose, later, Relation::of(allen::before)});
    network.constraints.push_back({loose, 3000 + 300 * i, Relation::of(allen::equals)});
  }
  const Result result = solved(network, "auto", 100'000);
  REQUIRE(result.cost <= 2 * wrong + 1);
  REQUIRE(result.lower_bound >= 1);
}

TEST_CASE("Backtracking over Horn pieces agrees with SAT near the phase transition", "[brute-force]") {
  std::map<Status, int> verdicts;
  Work decisions = 0;
  for (std::size_t index = 0; index < 150; ++index) {
    Network network =
        index % 2 == 0 ? generated("A(20,12,7.5)", index) : generated("A(20,10,4)", index, rcc8_calculus());
    const Result result = decide_consistency(network, {});
    for (Constraint& c : network.constraints) c.hard = true;
    REQUIRE(result.status == solved(network, "maxsat:encoding=order").status);
    ++verdicts[result.status];
    decisions += result.status == Status::infeasible ? result.work : 0;
  }
  REQUIRE(verdicts[Status::optimal] > 25);
  REQUIRE(verdicts[Status::infeasible] > 25);
  REQUIRE(decisions > 100);
}

TEST_CASE("Weights of very different sizes are added exactly", "[brute-force]") {
  Random random(5);
  for (int round = 0; round < 200; ++round) {
    Network network = messy_network(round % 2 == 0 ? allen_calculus() : rcc8_calculus(), 4, 11, random);
    for (Constraint& c : network.constraints)
      c.weight = (Cost{1} << random.below(54U)) + random.below<Cost>(3);
    for (const char* spec : {"auto", "bnb", "maxsat:search=core"})
      require_exact(network, spec, brute_force(network));
    for (const std::string& spec : local_searches(*network.calculus))
      require_sound(network, spec, 20, brute_force(network));
  }
}

}  // namespace
}  // namespace maxqcn
