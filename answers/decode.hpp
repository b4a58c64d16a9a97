// Decoding: from a classifier's score for each label on each pair, the labels that can all hold at once and
// have the greatest total score.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "formats/schemes/scheme.hpp"
#include "generators/random.hpp"
#include "search/result.hpp"

namespace maxqcn {

struct Meanings {
  CalculusPtr calculus;
  SchemePtr scheme;
  std::vector<Relation> relations;  ///< By label.
  std::vector<std::string> warnings = {};
};

/// Without a scheme, chooses one as for a file. Throws UserError.
Meanings meanings_of(const std::vector<std::string>& labels, const SchemePtr& scheme = nullptr);

struct Decoded {
  Status status = Status::unknown;
  std::vector<std::uint32_t> labels;  ///< By pair. Empty without an answer.
  double score = 0;                   ///< The total of those labels.
  double upper_bound = 0;             ///< No consistent labels have more. Equal to `score` when optimal.
  double top_score = 0;               ///< The total of each pair's best label, consistent or not.
  int decimals = 0;  ///< To which scores were compared: 9, unless they are very near or far apart.
  double seconds = 0;
};

/// `scores` has a row for each pair and a column for each label. Minus infinity forbids a label on its pair,
/// and a relation that none of a pair's labels allows is forbidden too. Throws UserError.
Decoded decode(const Meanings& meanings, Variable size, std::span<const Edge> pairs,
               std::span<const double> scores, const Budget& budget, Seed seed = default_seed);

}  // namespace maxqcn
