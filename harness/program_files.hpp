// The files that make up an outside program. A stored run of it counts only while they stay the same.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "system/files.hpp"

namespace maxqcn {

struct ProgramFiles {
  std::map<std::filesystem::path, FileStamp> stamps;
  std::uint64_t fingerprint = 0;  ///< Of their contents, not of their names or dates.

  /// One that has been written to since it was read. Empty if none has.
  std::filesystem::path changed() const;
};

class ProgramReader {
 public:
  using Paths = std::vector<std::filesystem::path>;

  /// Finds the program, the files among its arguments, and for each script its interpreter and the scripts,
  /// modules and programs that it names. The command may be empty. Folders stand for all that is in them.
  ProgramFiles read(const std::string& command, const Paths& depends_on, const Paths& ignores);

 private:
  struct Content {
    FileStamp stamp;
    std::uint64_t hash = 0;
    Paths named;
  };
  const Content& content_of(const std::filesystem::path& file);

  std::map<std::filesystem::path, Content> contents_;  ///< The variants of a grid share their files.
};

}  // namespace maxqcn
