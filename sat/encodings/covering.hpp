// Forbidden coverings (the paper's sections 3 and 5): compact triples of relations that together hold
// exactly the triples of base relations that the composition table forbids.
#pragma once

#include <array>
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

/// Computed once for each calculus and name.
const Covering& covering(const Calculus& calculus, std::string_view name, const Poll& poll = {});

}  // namespace maxqcn
