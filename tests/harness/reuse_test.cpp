// A stored run is reused only if it would come out the same, and whenever it would.
#include <fmt/core.h>

#include <set>

#include "generators/random.hpp"
#include "harness/runner.hpp"
#include "solvers/registry.hpp"
#include "tests/harness/lab.hpp"

namespace maxqcn {
namespace {

TEST_CASE("Only new work is run, and a long run serves a shorter budget", "[harness]") {
  const Lab lab;
  const std::string expected = lab.undisturbed();
  const std::string original = lab.read("s.toml");
  lab.write("s.toml", study(R"("anneal", "qls")", "work = 300\nrepetitions = 2"));
  lab.work("out");
  lab.write("s.toml", original);
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 16 runs"));
  REQUIRE(lab.tables("out") == expected);
}

TEST_CASE("A program runs again when any of its files has changed, and only then", "[harness]") {
  const Lab lab;
  lab.run("mkdir bin data; cp /bin/sh bin/shell; touch settings data/table log bin/helper.py");
  lab.write("main", "#!" + lab.path("bin/shell") + "\necho >>trace; \"$(dirname \"$0\")/bin/inner\"\n");
  lab.script("bin/inner", ": import helper\n" + row_answer);
  lab.write("s.toml", study_of_program("sh main --config=settings log",
                                       "work = 1\ndepends_on = \"data\"\nignores = \"log\""));
  const auto after = [&](const std::string& edit) {
    lab.run(edit);
    return lab.work("out").out;
  };
  REQUIRE_THAT(after("true"), has_text("Ran 1 run") && has_text("1 done"));
  for (const std::string file :
       {"main", "bin/shell", "bin/inner", "bin/helper.py", "settings", "data/table"}) {
    INFO(file);
    REQUIRE_THAT(after("echo >>" + file), has_text("Ran 1 run"));
  }
  REQUIRE_THAT(after("touch main; echo >>log"), has_text("Ran 0 runs"));
  REQUIRE_THAT(after("truncate -s -1 data/table"), has_text("Ran 0 runs"));  // As it was before.
  lab.run("echo >>main");
  REQUIRE_THAT(lab.experiment("status", "out").errors, has_text("Out of date: 1 stored run of 'mine'"));
}

TEST_CASE("A program's code is found in the packages and folders that its script names", "[harness]") {
  const Lab lab;
  lab.run("mkdir -p package/deep lib sub src/other app unnamed");
  const std::vector<std::string> files{"package/deep/impl.py", "lib/real.py", "sub/real.py",
                                       "src/other/impl.py", "app/__main__.py"};
  for (const std::string& file : files) lab.write(file, "\n");
  lab.script("main",
             R"sh(: from package.deep import impl "$HERE/lib/real.py" "$(dirname "$0")/sub" 'src' . .. /)sh"
             "\n" +
                 row_answer);
  lab.write("s.toml", study_of_program("sh main app"));
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 1 run") && has_text("1 done"));
  for (const std::string& file : files) {
    INFO(file);
    lab.run("echo >>" + file);
    REQUIRE_THAT(lab.work("out").out, has_text("Ran 1 run"));
  }
  lab.run("echo >unnamed/code.py; echo >sub/log");
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 0 runs"));
}

TEST_CASE("A run during which its program was edited is not reused, even once the edit is undone",
          "[harness]") {
  const Lab lab;
  lab.script("p", "test -e once || { touch once; echo >>p; }\n" + row_answer);
  lab.write("s.toml", study_of_program("./p"));
  REQUIRE_THAT(lab.work("out").errors, has_text("./p changed during the runs"));
  lab.run("truncate -s -1 p");
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 1 run"));
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 0 runs"));
}

TEST_CASE("Runs of an older path still report, but are not reused or mixed with new ones", "[harness]") {
  const Lab lab;
  const std::string expected = lab.undisturbed();
  lab.run(R"(sed -i '/"qls"/s/"sitting"/"revision":0,&/' plain/*.jsonl)");
  REQUIRE(lab.tables("plain") == expected);
  REQUIRE_THAT(lab.experiment("status", "plain").errors, has_text("Out of date: 16 stored runs of 'qls'"));
  REQUIRE_THAT(lab.work("plain --shard 1/2").out, !has_text("Ran 0") && !has_text("Ran 16"));
  REQUIRE_THAT(lab.experiment("status", "plain").out, !has_text(" 0 left"));
  lab.work("plain");
  REQUIRE(lab.run("cat plain/*.jsonl | wc -l").out == "64\n");
}

TEST_CASE("A registered solver runs again when its fingerprint changes", "[harness]") {
  const Lab lab;
  Solver entry = SolverSpec("qls").solver();
  entry.name = "fingerprinted";
  add_solver(entry);
  lab.write("s.toml", study(R"("fingerprinted")", "work = 1"));
  const auto runs_with = [&](const char* fingerprint) {
    const_cast<Solver&>(solvers().back()).fingerprint = fingerprint;
    RunOptions options;
    options.folder = lab.path("out");
    return run_plan(Plan({read_experiment(lab.path("s.toml"), Profile::quick)}, Profile::quick), options)
        .done;
  };
  REQUIRE(std::vector{runs_with("a"), runs_with("a"), runs_with("b"), runs_with("a")} ==
          std::vector<std::size_t>{8, 0, 8, 0});
}

TEST_CASE("--rerun redoes the chosen variants, and a plain run finishes what it began", "[harness]") {
  const Lab lab;
  lab.write("s.toml", study(R"("qls", "qls:restarts=off,weights=off", "anneal")"));
  lab.work("out");
  REQUIRE_THAT(lab.work("out --rerun anneal,qls:restarts=off,weights=off").out, has_text("Ran 16 runs"));
  REQUIRE_THAT(lab.work("out --rerun qls --stop-after 0").out, has_text("16 done, 0 failed, 8 left"));
  lab.experiment("merge", "out");
  REQUIRE_THAT(lab.work("out").out, has_text("Ran 8 runs"));
  REQUIRE_THAT(lab.work("out --rerun all").out, has_text("Ran 24 runs"));
  REQUIRE_THAT(lab.experiment("merge", "out").out, has_text("Merged 24 runs"));
  REQUIRE_THAT(lab.work("out --rerun qsl").errors, has_text("--rerun names 'qsl'"));
}

TEST_CASE("Networks of one name stay two, each with its own optimum", "[harness]") {
  const Lab lab;
  lab.run("mkdir a b");
  lab.write("a/doc.csv", "from,to,relation,weight\nx,y,before,1\ny,x,before,1\n");
  lab.write("b/doc.csv", "from,to,relation,weight\nx,y,before,9\ny,x,before,9\n");
  lab.run("for f in a b; do maxqcn solve $f/doc.csv --json; done >o.jsonl");
  lab.write("s.toml",
            "[suites.own]\nfiles = [\"a\", \"b\", \"a/doc.csv\"]\noptima = \"o.jsonl\"\n[[runs]]\nsolvers = "
            "[\"qls\"]\nwork = 5\n"
            "[[tables]]\nname = \"t\"\nrows = [\"file\", \"network\"]\nmeasure = \"optimum\"\naggregate = "
            "\"sum\"\n");
  REQUIRE_THAT(lab.experiment("run", "out").errors,
               has_text("twice; it is used once") && !has_text("no answer"));
  REQUIRE(lab.read("out/report/s-t.csv") == "file,network,optimum\na/doc.csv,a/doc,1\nb/doc.csv,b/doc,9\n");
}

// A study, its networks and its program, each of which can be drawn again.
class ShiftingStudy {
 public:
  ShiftingStudy(const Lab& lab, Seed seed) : lab_(lab), random_(seed) {
    for (std::size_t part = 0; part < parts; ++part) edit(part);
  }

  void edit_at_random() { edit(random_.below(parts)); }

  void disturb() {
    const std::string run = "maxqcn experiment run s.toml --out old --jobs 2 --no-report";
    const std::string merge = "maxqcn experiment merge s.toml --out old";
    const std::string soon = fmt::format(" 0.0{} ", 10 + random_.below(60U));
    lab_.run(pick({"timeout -s KILL" + soon + run, "timeout -s TERM" + soon + run + " --rerun all", merge,
                   "timeout -s KILL" + soon + merge, run + " --shard 1/2",
                   "maxqcn experiment run s.toml --out side --shard 2/3; " + merge + " --from side"}));
  }

 private:
  static constexpr std::size_t parts = 8;

  std::string pick(const std::vector<std::string>& choices) { return choices[random_.below(choices.size())]; }

  void edit(std::size_t part) {
    if (part == 0) {
      network_seed_ = pick({"1", "2", "3"});
    } else if (part == 1) {
      // The second has the true optimum. The third claims it for a poor answer.
      optima_ =
          pick({"--work-limit 3", "",
                "--solver anneal --work-limit 3 | sed 's/feasible/optimal/; s/\"lower_bound\":[0-9]*,//'"});
    } else if (part == 2) {
      lab_.script("p", "test $1 = " + pick({"2", "40", "0"}) + " && exit 1\nexec ./answer $(($1 % 3))");
    } else if (part == 3) {
      lab_.script(
          "answer",
          fmt::format(R"(echo "{{\"intervals\": [[0,1],[$1,4],[{},9],[1,4],[2,3],[0,$((5+$1))],[4,7]]}}")",
                      random_.below(5U)));
    } else {
      settings_[part] = part == 4 ? pick({"1", "5", "20000"}) : pick({"2", "40", "300"});
    }
    if (part <= 1) {
      lab_.run("maxqcn generate 'A(7,6,3)' --seed " + network_seed_ +
               " >own.csp; maxqcn solve own.csp --json " + optima_ + " >o.jsonl");
    }
    lab_.write("s.toml", fmt::format(R"toml(
        suites.own = {{ files = "own.csp", optima = "o.jsonl" }}
        suites.drawn = {{ model = "A(7,6,3)", seed = 9, count = {count} }}
        [[runs]]
        reference = true
        suites = "drawn"
        solvers = ["bnb"]
        work = {reference}
        [[runs]]
        name = "stopping"
        solvers = ["anneal", "qls"]
        work = {stopping}
        stop_at_optimum = true
        [[runs]]
        name = "first"
        suites = "drawn"
        solvers = ["bnb", "external:program=./p {{work}}"]
        work = {first}
        [[runs]]
        name = "second"
        suites = "drawn"
        solvers = ["bnb", "external:program=./p {{work}}"]
        work = {second}
        [[tables]]
        name = "t"
        rows = ["runs", "variant", "suite", "network"]
        columns = [{{ measure = "cost" }}, {{ measure = "gap" }}, {{ measure = "work" }}, {{ measure = "proved" }},
                   {{ measure = "stat.scenarios", where = {{ solver = "qls" }} }}]
        )toml",
                                     fmt::arg("count", 1 + random_.below(2U)),
                                     fmt::arg("reference", settings_[4]), fmt::arg("stopping", settings_[5]),
                                     fmt::arg("first", settings_[6]), fmt::arg("second", settings_[7])));
  }

  const Lab& lab_;
  Random random_;
  std::string network_seed_, optima_;
  std::map<std::size_t, std::string> settings_;
};

TEST_CASE("After any edits, kills and merges, the tables equal those from a new folder", "[harness]") {
  // For a longer trial than every build can afford.
  const char* more = std::getenv("MAXQCN_ROUNDS");
  const int rounds = more != nullptr ? std::stoi(more) : 25;
  const Lab lab;
  ShiftingStudy shifting(lab, 1);
  const auto table_in = [&](const std::string& folder) {
    const Outcome outcome =
        lab.run("rm -rf new report; maxqcn experiment run s.toml --report report --out " + folder);
    return std::to_string(outcome.exit_code) + "\n" + lab.read("report/s-t.csv");
  };
  std::set<std::string> tables;
  for (int round = 0; round < rounds; ++round) {
    shifting.edit_at_random();
    shifting.disturb();
    shifting.edit_at_random();
    INFO("round " << round << lab.read("s.toml"));
    REQUIRE(table_in("old") == *tables.insert(table_in("new")).first);
  }
  REQUIRE(tables.size() > 10);
}

}  // namespace
}  // namespace maxqcn
