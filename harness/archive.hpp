// All the runs that some results folders hold, whatever experiment they are of. Each command appends to a
// file of its own, so nothing is shared and a crash can tear only the line being written.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "harness/record.hpp"
#include "system/files.hpp"

namespace maxqcn {

struct ArchiveFile {
  std::filesystem::path path;
  FileStamp stamp;          ///< From before it was read.
  bool is_sound = true;     ///< It has nothing but runs, and perhaps a torn last one.
  bool is_growing = false;  ///< A command was still appending to it.
};

/// Whether a command of ours would give that name to its file of results.
bool is_sitting_file(const std::filesystem::path& path);

/// Whether the two stand for one run, of which one copy is enough.
bool is_same_run(const Record& one, const Record& other);

class Archive {
 public:
  using Paths = std::vector<std::filesystem::path>;

  /// Reads every .jsonl and .jsonl.gz file in the folders, and the other files given. A folder that is not
  /// there holds nothing. Throws InputError.
  explicit Archive(const Paths& folders, const Paths& other_files = {});

  /// Those of the id's latest round, failures included. If the round has none yet, the mark that began it.
  std::span<const Record> with_id(RunId id) const;
  /// The same for all ids, by solver and network. A mark has `is_left`.
  std::vector<const Record*> records() const;
  const std::vector<ArchiveFile>& files() const { return files_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  bool read_folder(const std::filesystem::path& folder);
  bool read_file(ArchiveFile file);
  void add(Record record);

  std::unordered_map<RunId, std::vector<Record>> records_;
  std::vector<ArchiveFile> files_;
  std::vector<std::string> warnings_;
};

/// Like runs together, which compresses best, and the same runs always in the same order.
void sort_records(std::vector<const Record*>& records);

}  // namespace maxqcn
