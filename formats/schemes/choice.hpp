// Which scheme a file's labels are in. Many words fit several, so all of the labels are weighed together.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/schemes/scheme.hpp"

namespace maxqcn {

/// What is known of a file besides its labels.
struct LabelClues {
  SchemePtr scheme = {};      ///< The user's choice, or the file's own word. It settles the matter.
  CalculusPtr calculus = {};  ///< The same, for the calculus.
  SchemePtr usual = {};       ///< The scheme that files of this shape are in. It is taken if it fits.
  /// The format itself belongs to `usual`, so other projects' readings need no mention.
  bool format_says = false;
  /// In a reasoner's format, the labels are a calculus's names.
  bool plain_only = false;
  /// In a table, `s` may be Allen's starts or TDDiscourse's simultaneous.
  bool doubtful_s = false;
};

/// Something to say, at the first use of a label.
struct LabelNote {
  std::size_t label = 0;
  std::string text;
};

struct LabelReading {
  SchemePtr scheme;
  std::vector<Relation> relations;  ///< By label. Meaningless where a label has a fault.
  std::vector<LabelNote> warnings = {}, faults = {};
  std::string advice = {};  ///< To follow the first fault.
};

/// Of the schemes that know every label, takes the one that constrains least, and warns of those that
/// disagree with it. If none knows them all, the faults are those of the one that knows most.
LabelReading read_labels(const std::vector<std::string>& labels, const LabelClues& clues);

/// Whether any built-in scheme or calculus has this label.
bool is_known_label(std::string_view label);

/// The first built-in calculus that has every name in the label, if there is one.
CalculusPtr first_calculus_with(std::string_view label);

}  // namespace maxqcn
