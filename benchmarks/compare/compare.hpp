// Whole-program measurements, each beside a peer or a baseline from the same run. A wrong answer from either
// side is a std::runtime_error.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qcn/calculi.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

struct Timed {
  std::string output;
  double seconds = 0;  ///< By the wall clock.
  bool finished = false;
};

/// Ends the program at the limit.
Timed timed(const std::vector<std::string>& words, double limit);
/// The environment variable's value. Says what is skipped if it has none.
std::optional<std::string> setting(const char* name, const std::string& skipped);

/// From another seed than the experiments'.
std::vector<Network> drawn(const std::string& model, std::size_t count,
                           const CalculusPtr& calculus = allen_calculus());
/// The file of that name under MAXQCN_DATA, if that is set. Otherwise the networks drawn.
std::vector<Network> data_or_drawn(const std::string& file, std::vector<Network> networks);

void compare_maxsat_solvers();
void compare_gqr();
void compare_local_searches();
void compare_proofs();
void compare_shapes();
void compare_threads();
void compare_timelines();

}  // namespace maxqcn
