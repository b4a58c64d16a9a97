// VeriPB, as the judge of the proofs that the tests write.
#pragma once

#include <iostream>

#include "proof/certificate.hpp"
#include "qcn/text.hpp"
#include "tests/support/workspace.hpp"

namespace maxqcn {

/// If not, the test that asks is skipped, and `make test` says so.
inline bool has_veripb() {
  const bool found = !find_program("veripb").empty();
  if (!found) std::cout << "Skipped: checking proofs, since veripb is not on the PATH\n";
  return found;
}

inline proof::Files files_in(const Workspace& space) { return {space.path("n.opb"), space.path("n.pbp")}; }

/// The checker's line that starts with "s ", or else all that it said.
inline std::string verdict_on(const Workspace& space, const std::string& files = "n.opb n.pbp") {
  const Outcome outcome = space.run("veripb " + files);
  for (const std::string_view line : split(outcome.out, '\n')) {
    if (outcome.exit_code == 0 && line.starts_with("s ")) return std::string(line.substr(2));
  }
  return outcome.out + outcome.errors;
}

/// No cost stands for infinity.
inline std::string verified(std::optional<Cost> lower, std::optional<Cost> upper) {
  const auto text = [](std::optional<Cost> cost) { return cost ? std::to_string(*cost) : "INF"; };
  return "VERIFIED BOUNDS " + text(lower) + " <= obj <= " + text(upper);
}

}  // namespace maxqcn
