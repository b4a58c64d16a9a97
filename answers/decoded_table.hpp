// What `decode` prints for a table of scores.
#pragma once

#include "answers/decode.hpp"
#include "formats/score_table.hpp"

namespace maxqcn {

/// A row for each of the table's pairs, in its order. `decoded` is by document.
std::string decoded_csv(const ScoreTable& table, std::span<const Decoded> decoded);

/// One line.
std::string decoded_json(const ScoreTable& table, std::size_t document, const Decoded& decoded);

/// How many labels changed, what that cost, and whether it is proved, in one line.
std::string decoded_summary(const ScoreTable& table, std::span<const Decoded> decoded);

}  // namespace maxqcn
