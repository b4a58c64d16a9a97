// The list of hashes only grows, and gets each line before the file is written. So neither a kill nor a
// second report at the same time can leave a file that no report knows.
#include "report/report_folder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <sstream>

#include "qcn/text.hpp"
#include "system/files.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view list_name = ".written";

std::string fingerprint_of(const std::string& name, const std::string& content) {
  return fmt::format("{:016x}", mix(stable_hash(name)) ^ stable_hash(content));
}

}  // namespace

std::optional<std::string> content_of(const std::filesystem::path& file) {
  if (std::error_code absent; !std::filesystem::is_regular_file(file, absent)) return std::nullopt;
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) return std::nullopt;
  std::ostringstream content;
  content << stream.rdbuf();
  return content.str();
}

ReportFolder::ReportFolder(std::filesystem::path folder) : folder_(std::move(folder)) {
  std::filesystem::create_directories(folder_);
  const auto list = content_of(folder_ / list_name);
  if (!list) {
    adopt_unlisted_report();
    return;
  }
  for (const std::string_view line : split(*list, '\n')) written_.emplace(line);
}

// Version 0.1 kept no list. It wrote its page last, so the files that are no newer have not been edited
// since. A copy of the folder may have been made in any order, within a few seconds.
void ReportFolder::adopt_unlisted_report() {
  constexpr std::chrono::seconds copying(2);
  const std::filesystem::path page = folder_ / "index.html";
  const std::string text = content_of(page).value_or("");
  if (text.find("</nav>\n<ul class=\"notes\">\n<li>Profile ") == std::string::npos) return;
  const std::set<std::string> endings{".csv", ".tex", ".svg", ".pdf", ".html"};
  for (const auto& entry : std::filesystem::directory_iterator(folder_)) {
    const std::string name = entry.path().filename();
    if (!entry.is_regular_file() ||
        entry.last_write_time() > std::filesystem::last_write_time(page) + copying)
      continue;
    if (name != "README.md" && !endings.contains(entry.path().extension())) continue;
    const std::string content = content_of(entry.path()).value_or("");
    if (name != "README.md" || content.find("\n\n- Profile ") != std::string::npos) remember(name, content);
  }
}

void ReportFolder::remember(const std::string& name, const std::string& content) {
  const std::string line = fingerprint_of(name, content);
  if (written_.insert(line).second) std::ofstream(folder_ / list_name, std::ios::app) << line + "\n";
}

bool ReportFolder::may_write(const std::string& name) const {
  if (!std::filesystem::exists(std::filesystem::symlink_status(folder_ / name))) return true;
  const auto content = content_of(folder_ / name);
  if (!content) return false;
  const std::string line = fingerprint_of(name, *content);
  // Another report may have written it since this one read the list.
  return written_.contains(line) ||
         content_of(folder_ / list_name).value_or("").find(line) != std::string::npos;
}

void ReportFolder::write(const std::string& name, const std::string& content) {
  const bool unchanged = content_of(folder_ / name) == content;
  if (!unchanged && !may_write(name)) {
    warnings_.push_back((folder_ / name).string() +
                        " is left as it is, since no report wrote it so; move it away to get the new one");
    return;
  }
  remember(name, content);
  if (!unchanged) write_file(folder_ / name, content);
}

void ReportFolder::discard(const std::string& name) const {
  if (may_write(name)) std::filesystem::remove(folder_ / name);
}

}  // namespace maxqcn
