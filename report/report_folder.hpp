// A report's folder may hold a person's own files, even under the names that a report uses.
#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace maxqcn {

/// Nothing if it cannot be read.
std::optional<std::string> content_of(const std::filesystem::path& file);

/// Replaces or removes a file only if it is just as some report left it.
class ReportFolder {
 public:
  /// Makes the folder if need be.
  explicit ReportFolder(std::filesystem::path folder);

  bool may_write(const std::string& name) const;
  /// Adds a warning instead, if the file is not a report's. Throws InputError, as on a full disk.
  void write(const std::string& name, const std::string& content);
  /// So that an older report's figure does not stand beside this one's numbers.
  void discard(const std::string& name) const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void remember(const std::string& name, const std::string& content);
  void adopt_unlisted_report();

  std::filesystem::path folder_;
  std::set<std::string> written_;  ///< A hash of the name and content of each file that reports have written.
  std::vector<std::string> warnings_;
};

}  // namespace maxqcn
