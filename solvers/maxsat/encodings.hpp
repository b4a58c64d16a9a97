// From the `maxsat` solver's options to an encoding, for that solver and for `maxqcn encode`.
#pragma once

#include <memory>
#include <ostream>

#include "sat/encoding.hpp"
#include "sat/encodings/covering.hpp"
#include "sat/wcnf.hpp"

namespace maxqcn {

const Covering& chosen_covering(const Options& options, const Calculus& calculus, const Poll& poll = {});

std::unique_ptr<Encoding> chosen_encoding(const Options& options, const ChordalProblem& problem,
                                          const Poll& poll);

/// Writes a MaxSAT problem whose optimum is the network's least cost, in whole units of weight.
void encode_network(std::ostream& out, const Network& network, const Options& options);

WcnfForm chosen_wcnf_form(const Options& options);

}  // namespace maxqcn
