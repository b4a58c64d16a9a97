// The folder is sought from the program's own place, so that an installation can be moved.
#include "cli/data_folder.hpp"

namespace maxqcn {

std::optional<std::filesystem::path> data_folder() {
  namespace fs = std::filesystem;
  std::error_code missing;
  const fs::path program = fs::read_symlink("/proc/self/exe", missing).parent_path();
  for (const fs::path& folder : {program / MAXQCN_DATA_FROM_PROGRAM, program / "..", fs::path(".")}) {
    if (fs::exists(folder / "paper_figures/recorded", missing)) return folder.lexically_normal();
  }
  return std::nullopt;
}

}  // namespace maxqcn
