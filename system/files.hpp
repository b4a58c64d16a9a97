// Files that are whole or absent, and folders that leave nothing behind.
#pragma once

#include <filesystem>
#include <string_view>

namespace maxqcn {

/// Replaces the file in one step, so that a crash leaves the old one or the new one. Throws InputError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// A private folder that is removed with everything in it.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace maxqcn
