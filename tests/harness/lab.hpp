// A workspace with a small study in s.toml, and what the harness's tests do with it.
#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {

/// For a script: answers any network of `study`, by putting its ten intervals in a row.
inline const std::string row_answer =
    R"(echo '{"intervals": [[0,1],[2,3],[4,5],[6,7],[8,9],[10,11],[12,13],[14,15],[16,17],[18,19]]}')";
/// For a shell command: `await TEST...` waits until that holds, and gives up after a minute.
inline const std::string with_await =
    R"sh(await() { for _ in $(seq 3000); do "$@" && return; sleep 0.02; done; exit 99; }
         gone() { ! ps -o stat= -p "$(cat "$1")" | grep -qv Z; }
    )sh";

/// Eight networks.
inline std::string study(const std::string& solvers, const std::string& budget = "work = 60") {
  return "[suites.small]\nmodel = \"A(10,{d},4)\"\nd = [6, 8]\ncount = 4\n\n[[runs]]\nsolvers = [" + solvers +
         "]\n" + budget + "\n";
}

/// One network, and one outside program.
inline std::string study_of_program(const std::string& command, const std::string& budget = "seconds = 60") {
  return "[suites.one]\nmodel = \"A(10,8,4)\"\n[[runs]]\nsolvers = { mine = \"external:program=" + command +
         "\" }\n" + budget + "\n";
}

struct Lab : Workspace {
  Lab() { write("s.toml", study(R"("qls", "anneal", "maxsat")", "work = 60\nrepetitions = 2")); }

  Outcome experiment(const std::string& action, const std::string& options) const {
    return run("maxqcn experiment " + action + " s.toml --out " + options);
  }
  /// With one worker, and no report.
  Outcome work(const std::string& options) const {
    return experiment("run", options + " --jobs 1 --no-report");
  }
  std::string tables(const std::string& folder) const {
    REQUIRE(experiment("report", folder).exit_code == 0);
    const std::string summary = read(folder + "/report/s-summary.csv");
    REQUIRE_THAT(summary, has_text("anneal,16,"));
    return summary + read(folder + "/report/s-pairs.csv");
  }
  std::string undisturbed() const {
    work("plain");
    return tables("plain");
  }
};

}  // namespace maxqcn
