// Choosing an encoding.
#pragma once

#include <memory>
#include <ostream>

#include "formats/wcnf.hpp"
#include "solvers/sat/encoding.hpp"

namespace maxqcn {

/// By the `maxsat` solver's options.
std::unique_ptr<Encoding> chosen_encoding(const Options& options, const ChordalProblem& problem,
                                          const Poll& poll);

/// The order encoding where the calculus has axioms, and else FCTEX.
std::unique_ptr<Encoding> best_encoding(const ChordalProblem& problem, const Poll& poll);

/// Writes a MaxSAT problem whose optimum is the network's least cost, in whole units of weight.
void encode_network(std::ostream& out, const Network& network, const Options& options);

WcnfForm chosen_wcnf_form(const Options& options);

}  // namespace maxqcn
