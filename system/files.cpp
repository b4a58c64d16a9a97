// A file is written under another name and then renamed, which POSIX makes a single step.
#include "system/files.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstring>

#include "qcn/error.hpp"

namespace maxqcn {

void write_file(const std::filesystem::path& path, std::string_view content) {
  std::error_code missing;
  const std::filesystem::path resolved = std::filesystem::canonical(path, missing);
  const std::string target = missing ? path : resolved;
  // A device or a pipe cannot be replaced, only written to.
  const bool in_place = std::filesystem::is_other(std::filesystem::status(path, missing));
  const std::string written = in_place ? path.string() : target + "." + std::to_string(getpid()) + ".part";
  std::FILE* file = std::fopen(written.c_str(), "wb");
  bool good = file != nullptr;
  if (good) {
    good = (content.empty() || std::fwrite(content.data(), 1, content.size(), file) == content.size()) &&
           std::fflush(file) == 0 && (in_place || fdatasync(fileno(file)) == 0);
    good = std::fclose(file) == 0 && good;
  }
  if (good && !in_place) {
    const std::filesystem::file_status old = std::filesystem::status(target, missing);
    if (!missing) std::filesystem::permissions(written, old.permissions(), missing);
    good = std::rename(written.c_str(), target.c_str()) == 0;
  }
  if (good) return;
  const std::string cause = std::strerror(errno);
  if (!in_place) std::remove(written.c_str());
  throw InputError(path, "cannot be written: " + cause);
}

TemporaryFolder::TemporaryFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "maxqcn-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw InputError(pattern, std::strerror(errno));
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace maxqcn
