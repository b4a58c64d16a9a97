// What the relaxation hands to a proof: its cuts on triangles, each with its price.
#pragma once

#include <array>
#include <vector>

#include "qcn/network.hpp"

namespace maxqcn::proof {

class BlockProof;
class TreeProof;

struct Prices {
  /// No members of the relations, on ij, jk and ik, fit together.
  struct Cut {
    Graph::Triangle triangle;
    std::array<Relation, 3> relations;
    Cost price;
  };
  std::vector<Cut> cuts;
  int shift = 0;  ///< A unit of weight is 2 to this power, in prices.
};

}  // namespace maxqcn::proof
