// The order encoding for the project's own SAT engine, which applies the chain rules by itself.
#pragma once

#include "sat/encodings/order_encoding.hpp"

namespace maxqcn {

class ChainEncoding final : public OrderEncoding {
 public:
  using OrderEncoding::OrderEncoding;

  /// Whether the calculus has axioms, and the engine's tables would fit in memory.
  static bool suits(const ChordalProblem& problem);
  std::unique_ptr<SatSolver> load(Search& search) const override;
  std::unique_ptr<SatSolver> load_with_proof(Search& search, SatProof& proof) const override;
  std::size_t loaded_clauses(const Poll& poll) const override;
};

}  // namespace maxqcn
