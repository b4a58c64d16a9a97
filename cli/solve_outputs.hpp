// The files that `solve` writes: --repair, --plot and --proof.
#pragma once

#include <set>
#include <vector>

#include "answers/solution.hpp"
#include "cli/inputs.hpp"
#include "proof/certificate.hpp"

namespace maxqcn {

class SolveOutputs {
 public:
  /// Refuses, before any solving, what could not be written or would replace an input.
  SolveOutputs(const Arguments& arguments, const Inputs& inputs);

  /// Null without --proof.
  const proof::Files* proof_files(std::size_t document, std::size_t network) const {
    return proofs_.empty() ? nullptr : &proofs_[document][network];
  }

  /// `solutions` is by document and network.
  Exit write(const std::vector<std::vector<NetworkSolution>>& solutions) const;

 private:
  void claim(const std::filesystem::path& target);
  void plan_repairs();
  void plan_plot();
  void plan_proofs();
  void write_repair(std::size_t document, const std::vector<NetworkSolution>& solutions) const;

  const Arguments& arguments_;
  const Inputs& inputs_;
  std::vector<std::filesystem::path> repairs_;     ///< By document.
  std::vector<std::vector<proof::Files>> proofs_;  ///< By document and network.
  std::set<std::filesystem::path> targets_;
};

}  // namespace maxqcn
