// Ask for an answer cheaper than the best one, until there is none: QMaxSAT's search.
#pragma once

#include "sat/encoding.hpp"
#include "sat/totalizer.hpp"

namespace maxqcn {

namespace proof {
class BlockProof;
}

enum class CounterShape {
  balanced,  ///< QMaxSAT's totalizer.
  /// Adds the variables one at a time, tightest core first, each with its violations against the earlier
  /// ones. Its partial sums then speak of subnetworks, which makes refutation several times shorter.
  running,
};

class LinearSearch {
 public:
  LinearSearch(const Encoding& encoding, CounterShape shape, Search& search, Bounds& bounds,
               proof::BlockProof* proof = nullptr);
  ~LinearSearch();

  /// Carries on for about so many conflicts, or until the bounds meet.
  void run(std::optional<Work> conflicts = std::nullopt);

 private:
  Sums running_counter(Cost cap);
  void require_improvement();

  const Encoding& encoding_;
  CounterShape shape_;
  Search& search_;
  Bounds& bounds_;
  std::unique_ptr<SatProof> proof_;  ///< Null if none is written.
  std::unique_ptr<SatSolver> solver_;
  std::optional<Sums> counter_;
};

}  // namespace maxqcn
