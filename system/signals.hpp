// Ctrl-C and SIGTERM as a flag, so that work ends at a point of its own choosing.
#pragma once

#include <atomic>

namespace maxqcn {

/// From now on SIGINT and SIGTERM set the flag, so that searches end with what they have.
const std::atomic<bool>& catch_interrupts();

}  // namespace maxqcn
