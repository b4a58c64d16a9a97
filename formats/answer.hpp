// Reading the lines that `solve --json` prints, and holding them to their word.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "qcn/witness.hpp"

namespace maxqcn {

/// Every field is optional, so that another program need print only its witness.
struct Answer {
  std::optional<std::string> name, status;
  std::optional<Witness> witness;
  std::optional<double> cost, lower_bound;
  /// The `constraint` of each entry of `violated`, where it has one.
  std::optional<std::vector<std::optional<std::size_t>>> violated;
};

/// Throws InputError at the file and line given.
Answer read_answer(std::string_view text, const Network& network, const std::string& file, std::size_t line);

/// Recounts the witness and compares the answer's claims with the result. Throws BadWitness.
Recount verify(const Network& network, const Answer& answer);

/// Cuts text into its outermost JSON values, unchecked, taking commas and colons as white space.
std::vector<std::string_view> json_values(std::string_view text);

/// A cost in the input's weights, as near as a double comes.
double cost_value(Cost cost, int decimals);

}  // namespace maxqcn
