// The order of the runs that are left: network by network, with each network's variants shuffled together.
//
// So a machine that speeds up or slows down affects all variants alike, and whenever the work is broken off,
// the networks that are done are whole and a fair sample.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "harness/store.hpp"

namespace maxqcn {

struct Assignment {
  std::size_t job = 0;
  std::optional<Cost> target;
  unsigned round = 0;
};

class Schedule {
 public:
  /// `wanted` has a flag for each job. The reference runs that those need are done too.
  Schedule(const Plan& plan, const Store& store, const std::vector<bool>& wanted, bool retry_failed);

  /// Nothing if all have been handed out, or wait for reference runs.
  std::optional<Assignment> next();
  /// Call for each assignment, however it has ended.
  void ended(const Job& job, Cost lower_bound);
  /// It may fall, when reference runs confirm the targets of stored runs.
  std::size_t size() const { return size_; }

 private:
  struct Entry {
    std::size_t job;
    unsigned round;
    std::vector<TargetRange> settled;
  };
  struct NetworkState {
    Cost target = 0;
    std::size_t open_references = 0;
    std::vector<Entry> waiting;
  };
  static bool is_settled(const Entry& entry, const NetworkState& network);

  const Plan& plan_;
  std::deque<Entry> queue_;
  std::map<std::uint64_t, NetworkState> networks_;  ///< By checksum.
  std::size_t size_ = 0;
};

}  // namespace maxqcn
