// Each parser as a function of any bytes. It may refuse them by UserError; anything else is a fault.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

struct FuzzTarget {
  std::string name;
  void (*read)(const std::string& bytes);
  std::vector<std::string> samples;  ///< Valid inputs to start from.
};

const std::vector<FuzzTarget>& fuzz_targets();

/// False if the bytes are refused.
bool accepts(const FuzzTarget& target, const std::string& bytes);

}  // namespace maxqcn
