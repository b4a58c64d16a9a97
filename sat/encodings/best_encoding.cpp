// In order of speed: our engine, CaDiCaL on the order encoding, CaDiCaL on a covering.
#include "sat/encodings/best_encoding.hpp"

#include "sat/encodings/chain_encoding.hpp"
#include "sat/encodings/covering_encoding.hpp"

namespace maxqcn {

std::unique_ptr<Encoding> best_encoding(const ChordalProblem& problem, const Poll& poll) {
  if (ChainEncoding::suits(problem)) return std::make_unique<ChainEncoding>(problem);
  if (!problem.calculus().axioms().predicates.empty()) return std::make_unique<OrderEncoding>(problem);
  return std::make_unique<CoveringEncoding>(problem, covering(problem.calculus(), "5/8", poll),
                                            CoveringEncoding::Kind::fctex);
}

}  // namespace maxqcn
