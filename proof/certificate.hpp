// A formula for a network, and a proof of the bounds on its optimum, in two files for VeriPB.
#pragma once

#include <deque>

#include "proof/block_proof.hpp"
#include "triangulation/triangulation.hpp"

namespace maxqcn::proof {

struct Files {
  std::filesystem::path formula, proof;
};

/// Throws UserError unless the calculus can be certified.
void require_certifiable(const Calculus& calculus);
/// How large a graph may be, for a formula within limits::formula_terms.
FillLimit largest_graph_for(const Network& network);
[[noreturn]] void refuse_as_too_large();

class Certificate {
 public:
  /// Writes the formula, on the constrained pairs and the blocks' triangulations. No two blocks may have a
  /// cost on the same pair. The files appear only at `finish`.
  Certificate(const Network& network, std::vector<Block> blocks, const Files& files, const Poll& poll);

  BlockProof& block(std::size_t index) { return blocks_[index]; }

  /// Adds up the blocks' bounds, which must come to the result's, and gives its answer as the solution.
  void finish(const Result& result, Cost hard_weight);

 private:
  Number add_pairs_costs(Cost hard_weight, Multiples& parts) const;
  std::vector<Lit> solution_of(const Result& result) const;

  Output formula_file_, proof_file_;
  Formula formula_;
  Steps steps_;
  Lemmas lemmas_;
  std::deque<BlockProof> blocks_;
};

}  // namespace maxqcn::proof
