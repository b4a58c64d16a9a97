// Forbidden coverings (the paper's sections 3 and 5): compact triples of relations that together hold
// exactly the triples of base relations that the composition table forbids.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "qcn/calculus.hpp"
#include "qcn/graph.hpp"

namespace maxqcn {

/// For the pairs (x, y), (y, z) and (x, z).
using Triple = std::array<Relation, 3>;
using Covering = std::vector<Triple>;

/// The paper's sizeCl: the literals that the relation puts in an FCTE clause.
unsigned clause_size(const Calculus& calculus, Relation relation);
unsigned clause_size(const Calculus& calculus, const Triple& triple);

struct CoveringSizes {
  unsigned total = 0, least = 0, most = 0;
};
CoveringSizes sizes_of(const Calculus& calculus, const Covering& covering);

/// The canonical spelling of "alpha", "beta", "max" or "maxRel/maxCl", where either may be "inf".
/// Throws UserError.
std::string covering_name(std::string_view text);

/// Decides between triples that computeFC rates equally. Each other value gives them a random order.
using TieSeed = std::uint32_t;
inline constexpr TieSeed ties_in_bit_order = 0;

/// Throws UserError if a seed is given for a covering that has no ties to break.
void check_tie_seed(std::string_view name, TieSeed ties);

/// Computed once for each calculus, name and seed.
const Covering& covering(const Calculus& calculus, std::string_view name, const Poll& poll = {},
                         TieSeed ties = ties_in_bit_order);

}  // namespace maxqcn
