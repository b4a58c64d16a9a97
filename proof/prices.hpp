// What the relaxation hands to a proof: its cuts, each with its price.
#pragma once

#include <vector>

#include "qcn/network.hpp"

namespace maxqcn::proof {

class BlockProof;
class TreeProof;

struct Prices {
  struct Member {
    Edge pair;
    Relation relation;
  };
  /// Its members cannot all hold. They are a triangle, or on a timeline any cycle.
  struct Cut {
    std::size_t members;
    Cost price;
  };
  std::vector<Cut> cuts;
  std::vector<Member> members;  ///< Of each cut in turn, in the order of their pairs.
  int shift = 0;                ///< A unit of weight is 2 to this power, in prices.
};

}  // namespace maxqcn::proof
