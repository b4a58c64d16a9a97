// The default solver, with a proof of its bounds for an outside checker.
#pragma once

#include "generators/random.hpp"
#include "proof/certificate.hpp"

namespace maxqcn {

struct Certified {
  Result result;
  bool written = false;  ///< False if the time ended before the formula did.
};

/// Throws UserError if the network cannot be certified, or a file cannot be written. Then there are no new
/// files.
Certified solve_with_proof(const Network& network, const Budget& budget, Seed seed,
                           const proof::Files& files);

}  // namespace maxqcn
