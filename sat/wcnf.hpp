// The MaxSAT Evaluations' formats: problems out, answers in.
#pragma once

#include <functional>
#include <optional>
#include <ostream>
#include <string_view>
#include <vector>

#include "sat/clauses.hpp"

namespace maxqcn {

enum class WcnfForm {
  old,         ///< With a `p wcnf` header, and a top weight on hard clauses.
  since_2022,  ///< No header, and `h` on hard clauses.
};

/// Streams what `encode` sends. The old form calls it twice, to count for the header.
void write_wcnf(std::ostream& out, WcnfForm form, const std::function<void(ClauseSink&)>& encode,
                const Poll& poll = {});

/// Collects a MaxSAT solver's `s`, `o` and `v` lines.
class MaxSatOutput {
 public:
  enum class Claim { none, optimum, unsatisfiable };

  explicit MaxSatOutput(int variables) : variables_(static_cast<std::size_t>(variables)) {}
  /// Throws UserError at a line that it cannot read.
  void read(std::string_view line);

  Claim claim() const { return claim_; }
  std::optional<Cost> cost() const { return cost_; }
  /// The last model, by variable; entry 0 is not used. Variables left out are false. Empty if there is none.
  const std::vector<bool>& model() const { return model_; }

 private:
  void read_values(std::string_view values);

  std::size_t variables_;
  Claim claim_ = Claim::none;
  std::optional<Cost> cost_;
  std::vector<bool> model_;
  bool model_open_ = false;
};

}  // namespace maxqcn
