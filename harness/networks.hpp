// The networks of suites, each read or generated once however many experiments use it.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "harness/experiment.hpp"

namespace maxqcn {

struct Instance {
  Network network;
  std::uint64_t checksum = 0;
  Keys keys;  ///< Within a suite, `network` differs for any two networks, and `file` for any two files.
  /// From 0 to 1: how far down its model's series, or its suite's files, it comes. Runs go in this order, so
  /// that a half-done experiment has half of each model's networks.
  double turn = 1;
};

class NetworkPool {
 public:
  /// Valid while the pool lives. Throws UserError.
  std::vector<const Instance*> instances_of(const Suite& suite, std::vector<std::string>& warnings);

 private:
  std::map<std::string, std::deque<Instance>> series_;  ///< Of a file or a model.
};

}  // namespace maxqcn
