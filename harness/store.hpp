// A results folder. Each worker appends to a file of its own, so nothing is shared and a crash can tear
// only the line being written.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "harness/record.hpp"

namespace maxqcn {

class Store {
 public:
  /// Reads every .jsonl and .jsonl.gz file in the folders. A folder that is not there holds nothing.
  explicit Store(const std::vector<std::filesystem::path>& folders);

  /// The longest run with that id; a failure only if there is nothing else. Null if there is none.
  const Record* find(RunId id) const;
  /// Null unless there is a run that covers the job.
  const Record* result_of(const Job& job) const;
  bool has_failed(const Job& job) const { return result_of(job) == nullptr && failures_.contains(job.id); }
  const std::string& failure_of(const Job& job) const { return failures_.at(job.id); }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Writes all that was read as one compressed file in `folder`, and removes the sound files that it
  /// replaces there. Returns the number of runs.
  std::size_t merge_into(const std::filesystem::path& folder) const;
  /// Writes those of the runs that it holds as one compressed file. Returns their number.
  std::size_t export_to(const std::filesystem::path& file, const std::set<RunId>& runs) const;

 private:
  void read_file(const std::filesystem::path& path);
  void add(Record record);

  std::unordered_map<RunId, Record> records_;
  std::unordered_map<RunId, std::string> failures_;
  std::vector<std::filesystem::path> sound_files_;
  std::vector<std::string> warnings_;
};

/// Appends records to a new file, made at the first one.
class RecordWriter {
 public:
  explicit RecordWriter(std::filesystem::path folder) : folder_(std::move(folder)) {}
  ~RecordWriter();
  RecordWriter(const RecordWriter&) = delete;
  RecordWriter& operator=(const RecordWriter&) = delete;

  /// Throws InputError, as on a full disk.
  void append(const Record& record);

 private:
  std::filesystem::path folder_;
  std::string path_;
  int file_ = -1;
};

/// An advisory lock on a file in a results folder. The system releases it however the process ends.
class FolderLock {
 public:
  enum class Mode { shared, exclusive };
  /// Makes the folder if need be. Calls `on_wait` first if the lock is taken.
  FolderLock(const std::filesystem::path& folder, const std::string& name, Mode mode,
             const std::function<void()>& on_wait);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int file_;
};

}  // namespace maxqcn
