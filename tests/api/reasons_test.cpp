// The header beyond `solve`. tests/python holds the same calls against the command; these run under the
// sanitizers too.
#include <fmt/core.h>

#include <cmath>

#include "api/maxqcn/maxqcn.hpp"
#include "generators/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {
namespace {

Problem cycle_of_three() {
  Problem problem;
  problem.add_all(std::vector<Problem::Row>{
      {"a", "before", "b", 0.9}, {"b", "before", "c", HUGE_VAL}, {"c", "before", "a", 0.25}});
  return problem;
}

TEST_CASE("A solution is explained, drawn and repaired", "[library]") {
  const Problem problem = cycle_of_three();
  const Solution solution = solve(problem);
  REQUIRE(cost_of(problem, solution.arrangement) == 0.25);
  REQUIRE(explain(problem, solution).dropped.at(0).conflict->constraints.size() == 2);
  REQUIRE_THAT(describe(problem, solution), has_text("drop 1 of 3 constraints, cost 0.25"));
  REQUIRE_THAT(picture(problem, solution), has_text("<svg"));
  REQUIRE(check(problem) == Consistency::inconsistent);
  REQUIRE(!closure(problem));
  REQUIRE(closure(repair(problem, solution))->constraint_count() == 3);
  REQUIRE(repair(problem, solution, Repair::relabel).constraint(2).relations ==
          std::vector<std::string>{">"});

  Solution forged = solution;
  forged.cost = 0;
  REQUIRE_THROWS_WITH(describe(problem, forged), has_text("no solution of that problem"));
}

TEST_CASE("Rows that are refused add nothing", "[library]") {
  Problem problem = cycle_of_three();
  const std::string before = problem.save();
  for (const Problem::Row bad :
       {Problem::Row{"x", "soon", "y"}, {"x", "meets", "y", -1}, {"x", "meets", "y", 1e18}}) {
    const std::vector<Problem::Row> rows{{"x", "meets", "y", 1e-9}, bad};
    REQUIRE_THROWS_AS(problem.add_all(rows), std::runtime_error);
    REQUIRE(problem.save() == before);
  }
}

TEST_CASE("A weight in code is rounded as the same digits in a file are", "[library]") {
  Random random(1);
  Problem problem;
  std::string table = "from,to,relation,weight\n";
  for (int i = 0; i < 2000; ++i) {
    // Ten decimals, so that a tenth of them are halves of the finest unit.
    const std::string digits = fmt::format("{}.{:010}", random.below(2000), random.below(10'000'000'000));
    problem.add("a", "before", "b", std::stod(digits));
    table += "a,b,before," + digits + "\n";
  }
  std::vector<std::string> warnings;
  const Problem read = Problem::parse(table, "table", {}, &warnings).front();
  for (std::size_t i = 0; i < read.constraint_count(); ++i)
    REQUIRE(problem.constraint(i).weight == read.constraint(i).weight);
}

TEST_CASE("A saved problem needs no file, and a damaged one is refused or still sound", "[library]") {
  std::string saved;
  {
    const Workspace space;
    space.write("p.spec", "comp_table_file p.comp\nconverse_file p.conv\nidentity e\ncalculus_size 3\n");
    space.write("p.conv", "l :: g\ne :: e\ng :: l\n");
    space.write("p.comp",
                "l : l :: ( l )\nl : e :: ( l )\nl : g :: ( l e g )\ne : l :: ( l )\ne : e :: ( e )\n"
                "e : g :: ( g )\ng : l :: ( l e g )\ng : e :: ( g )\ng : g :: ( g )\n");
    space.write("labels.csv", "label,relation\nSOONER,l\nNO-LATER,l|e\n");
    Problem problem(space.path("p.spec"), space.path("labels.csv"));
    problem.add("a", "SOONER", "b", 2);
    problem.add("b", "NO-LATER", "a", 0.5);
    saved = problem.save();
  }
  const Problem loaded = Problem::load(saved);
  REQUIRE(loaded.save() == saved);
  REQUIRE(solve(loaded).cost == 0.5);
  REQUIRE_THAT(describe(loaded, 1), has_text("NO-LATER"));
  for (std::size_t at = 0; at < saved.size(); ++at) {
    REQUIRE_THROWS_AS(Problem::load(saved.substr(0, at)), std::runtime_error);
    std::string damaged = saved;
    damaged[at] = static_cast<char>(damaged[at] ^ 1);
    std::optional<Problem> sound;
    try {
      sound = Problem::load(damaged);
    } catch (const std::runtime_error&) {
      continue;
    }
    REQUIRE(solve(*sound).status != Solution::Status::unknown);
  }
}

TEST_CASE("A progress callback can end a search that has no limit", "[library]") {
  const Problem problem = Problem::generate("A(40,16,6.5)").front();
  Settings settings;
  settings.seconds.reset();
  settings.on_progress = [](const Settings::Progress& progress) { return progress.cost.has_value(); };
  REQUIRE(solve(problem, settings).status == Solution::Status::feasible);
  settings.on_progress = [](const Settings::Progress&) -> bool { throw std::domain_error("mine"); };
  REQUIRE_THROWS_AS(solve(problem, settings), std::domain_error);
}

TEST_CASE("Decoding takes variables' numbers of any size", "[library]") {
  const std::size_t far = std::size_t{1} << 40U;
  const Decoding decoding = decode({{"before", "after"}, {{0, far}, {far, 7}, {0, 7}}, {9, 1, 8, 2, 4, 6}});
  REQUIRE(decoding.status == Solution::Status::optimal);
  REQUIRE(decoding.labels == std::vector<std::size_t>{0, 0, 0});
  REQUIRE(decoding.score == 21);
}

}  // namespace
}  // namespace maxqcn
