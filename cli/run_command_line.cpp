// The one function of the public header that needs the commands, and so the harness.
#include <algorithm>

#include "api/maxqcn/maxqcn.hpp"
#include "cli/program.hpp"

namespace maxqcn {

int run_command_line(int argc, const char* const* argv) {
  return static_cast<int>(run_program({argv + std::min(argc, 1), argv + argc}));
}

}  // namespace maxqcn
