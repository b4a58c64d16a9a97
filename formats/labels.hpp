// From the names that a file uses to a calculus and its relations.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "qcn/network.hpp"

namespace maxqcn {

/// Nothing if some name in the label is not of the calculus; `unknown` then gets that name.
std::optional<Relation> relation_of_label(const Calculus& calculus, std::string_view label,
                                          std::string* unknown = nullptr);

/// `s` is Allen's starts, but TDDiscourse's simultaneous. In a table, the other labels tell which.
enum class LetterS {
  starts,
  either,
  likely_simultaneous,  ///< The table has TDDiscourse's shape, which decides if the labels do not.
};

/// A label as a file spells it, with the line of its first use.
struct LabelUse {
  std::string text;
  std::uint32_t line = 0;
};

struct ResolvedLabels {
  CalculusPtr calculus;
  std::vector<Relation> relations;
  std::vector<std::string> warnings;
};

/// Without a calculus, takes the first built-in one that knows every name. Throws InputError.
ResolvedLabels resolve_labels(const std::string& file, const std::vector<LabelUse>& labels,
                              CalculusPtr calculus, LetterS letter_s);

/// Whether a reader would find these networks' calculus from their relations' names alone.
bool names_tell_calculus(std::span<const Network> networks);

}  // namespace maxqcn
