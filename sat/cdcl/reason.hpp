// Why a literal is true. Most reasons are chain rules, which are stored nowhere, so a reason holds up to two
// literals itself and refers to the clause store only for more.
#pragma once

#include <array>
#include <cassert>

#include "sat/cdcl/clause_store.hpp"

namespace maxqcn::cdcl {

class Reason {
 public:
  /// A decision, or a fact of level 0.
  Reason() = default;
  /// The other literals of a short clause, which are false.
  explicit Reason(Lit first, Lit second = Lit::none) : literals_{first, second} {}
  /// A stored clause, whose first literal is the one forced.
  explicit Reason(ClauseRef clause) : clause_(clause) {}

  bool is_stored() const { return clause_ != ClauseRef::none; }
  ClauseRef clause() const {
    assert(is_stored());
    return clause_;
  }
  Lits literals() const {
    assert(!is_stored());
    return Lits(literals_).first(first() == Lit::none ? 0 : second() == Lit::none ? 1 : 2);
  }
  Lit first() const { return literals_[0]; }
  Lit second() const { return literals_[1]; }

 private:
  std::array<Lit, 2> literals_{Lit::none, Lit::none};
  ClauseRef clause_ = ClauseRef::none;
};

}  // namespace maxqcn::cdcl
