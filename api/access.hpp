// Between the public types and the ones that the solvers use.
#pragma once

#include "api/maxqcn/maxqcn.hpp"
#include "formats/document.hpp"
#include "search/result.hpp"

namespace maxqcn {

struct LibraryAccess {
  static const Network& network_of(const Problem& problem);
  /// Whether its scheme was asked for, and not only recognised. Then `add` takes that scheme's labels alone.
  static bool has_chosen_scheme(const Problem& problem);
  static void assign(Problem& problem, Network network, bool has_chosen_scheme = false);
  static Problem problem_of(Network network, bool has_chosen_scheme = false);
};

/// Adds them to the caller's list, or prints them if there is none.
void deliver(const std::vector<std::string>& said, std::vector<std::string>* warnings);

ReadOptions read_options_of(const Problem::Reading& reading);
/// It refers to the settings. It leaves out `on_progress`.
Budget budget_of(const Settings& settings);
Solution::Status public_status(Status status);

struct CheckedWitness {
  Witness witness;
  Recount counted;
};
/// Throws BadWitness.
CheckedWitness checked_witness(const Network& network, const Arrangement& arrangement);

/// The solution in exact units, recounted. Throws UserError if it is no solution of this network.
Result result_of(const Network& network, const Solution& solution);

}  // namespace maxqcn
