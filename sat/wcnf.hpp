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

/// Collects a MaxSAT solver's `s`, `o` and `v` lines. A model is literals or one string of bits, over any
/// number of lines. It counts only once it is whole, since a solver may be stopped while it prints one.
class MaxSatOutput {
 public:
  enum class Claim { none, unknown, optimum, unsatisfiable };

  explicit MaxSatOutput(int variables) : variables_(static_cast<std::size_t>(variables)) {}
  /// Throws UserError at a line that it cannot read.
  void read(std::string_view line);
  /// Says that the solver ended by itself, so that its last model was not cut short. Throws UserError if that
  /// has too few bits.
  void finish();

  Claim claim() const { return claim_; }
  std::optional<Cost> cost() const { return cost_; }
  /// The last whole model, by variable; entry 0 is not used. Variables left out are false. Empty if there is
  /// none.
  const std::vector<bool>& model() const { return model_; }

 private:
  bool is_bits(std::string_view values) const;
  void read_bits(std::string_view bits);
  void read_literal(std::string_view word);
  void assign(std::size_t variable, bool value);
  void close_model();

  std::size_t variables_;
  Claim claim_ = Claim::none;
  std::optional<Cost> cost_;
  std::vector<bool> model_;
  // The model that is being read.
  std::vector<bool> values_, given_;
  std::size_t given_count_ = 0;
  bool in_bits_ = false;
};

}  // namespace maxqcn
