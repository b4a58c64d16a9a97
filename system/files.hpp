// Files that are whole or absent, and folders that leave nothing behind.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace maxqcn {

/// Replaces the file in one step, so that a crash leaves the old one or the new one. Throws InputError.
void write_file(const std::filesystem::path& path, std::string_view content);

/// The first of STEM, STEM-2, STEM-3 and so on, with the ending, that nothing has as its name.
std::filesystem::path unused_path(const std::filesystem::path& stem, const std::string& ending);

/// Changes whenever a file is written to or replaced. All 0 if there is no file.
struct FileStamp {
  std::uint64_t inode = 0;
  std::int64_t size = 0, seconds = 0, nanoseconds = 0;
  bool operator==(const FileStamp&) const = default;
};
FileStamp stamp_of(const std::filesystem::path& path);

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
