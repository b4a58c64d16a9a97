// Why relations around a cycle of a timeline cannot all hold. This needs no triangles: the endpoints' places
// cancel in the sum of the comparisons.
#pragma once

#include "proof/formula.hpp"
#include "proof/steps.hpp"

namespace maxqcn::proof {

/// An edge of the formula, with the relation that it is supposed to have.
struct Supposed {
  EdgeId edge;
  Relation relation;
  auto operator<=>(const Supposed&) const = default;
};

/// The base relations by which one of them would fail.
std::vector<Lit> escapes_from(const Formula& formula, std::span<const Supposed> members);

/// Derives that clause. The comparisons that the relations imply must put some endpoint after itself.
Id derive_cycle_escape(const Formula& formula, Steps& steps, std::span<const Supposed> members);

}  // namespace maxqcn::proof
