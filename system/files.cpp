// A file is written under another name and then renamed, which POSIX makes a single step.
#include "system/files.hpp"

#include <sys/stat.h>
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
  std::string written = path;
  std::FILE* file = in_place ? std::fopen(written.c_str(), "wb") : nullptr;
  // A name that is taken may be in use by a process with our number on another machine.
  for (int number = getpid(); !in_place; ++number) {
    written = target + "." + std::to_string(number) + ".part";
    if ((file = std::fopen(written.c_str(), "wbx")) != nullptr || errno != EEXIST) break;
  }
  const bool opened = file != nullptr;
  bool good = opened;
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
  if (opened && !in_place) std::remove(written.c_str());
  throw InputError(path, "cannot be written: " + cause);
}

std::filesystem::path unused_path(const std::filesystem::path& stem, const std::string& ending) {
  std::string path = stem.string() + ending;
  for (int number = 2; std::filesystem::exists(std::filesystem::symlink_status(path)); ++number)
    path = stem.string() + "-" + std::to_string(number) + ending;
  return path;
}

FileStamp stamp_of(const std::filesystem::path& path) {
  struct stat facts {};
  if (stat(path.c_str(), &facts) != 0) return {};
  return {facts.st_ino, facts.st_size, facts.st_mtim.tv_sec, facts.st_mtim.tv_nsec};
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
