// The table that scripts/certify.sh writes: the optima that an outside checker has confirmed.
#pragma once

#include <map>
#include <string>

#include "qcn/network.hpp"

namespace maxqcn {

struct CertifiedOptimum {
  Cost cost = 0;  ///< In the network's smallest unit of weight.
  std::size_t line = 0;
};

/// By the network's checksum. Throws InputError.
std::map<std::uint64_t, CertifiedOptimum> read_certified(const std::string& path);

}  // namespace maxqcn
