// This process's peak resident size, as Linux reports it.
#pragma once

#include <malloc.h>

#include <fstream>
#include <string>

namespace maxqcn {

inline void reset_peak_memory() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;
}

inline double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  std::string line;
  while (std::getline(status, line) && !line.starts_with("VmHWM:")) continue;
  return std::stod(line.substr(6)) / 1024;
}

}  // namespace maxqcn
