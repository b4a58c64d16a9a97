// The formats are those of proc(5). Not every kernel lists a process's children, so all processes are read.
#include "system/proc.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>

#include "qcn/text.hpp"
#include "system/descriptor.hpp"

namespace maxqcn {
namespace {

// The start of /proc/PROCESS/NAME, which holds all that is read here.
class ProcFile {
 public:
  ProcFile(pid_t process, std::string_view name) {
    std::array<char, 64> path{"/proc/"};
    char* end = std::to_chars(std::ranges::find(path, '\0'), path.end() - name.size() - 2, process).ptr;
    *end = '/';
    std::ranges::copy(name, end + 1);
    const Descriptor file(open(path.data(), O_RDONLY | O_CLOEXEC));
    size_ = file ? std::max<ssize_t>(read(file.number(), bytes_.data(), bytes_.size()), 0) : 0;
  }

  std::string_view text() const { return {bytes_.data(), static_cast<std::size_t>(size_)}; }

  // From a line such as "VmHWM:   120 kB".
  std::size_t bytes_at(std::string_view label) const {
    const std::size_t digits = text().find_first_of("0123456789", text().find(label));
    std::size_t kilobytes = 0;
    if (digits != std::string_view::npos) std::from_chars(&bytes_[digits], bytes_.data() + size_, kilobytes);
    return kilobytes * 1024;
  }

 private:
  std::array<char, 8192> bytes_;
  ssize_t size_;
};

std::chrono::nanoseconds thread_time() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

}  // namespace

std::optional<ProcessFacts> facts_of(pid_t process) {
  constexpr int state_field = 3, parent_field = 4, start_field = 22;
  const ProcFile file(process, "stat");
  // The second field is the program's name in brackets, and may itself hold spaces and brackets.
  const std::size_t name_end = file.text().rfind(") ");
  if (name_end == std::string_view::npos) return std::nullopt;
  std::string_view rest = file.text().substr(name_end + 2);
  ProcessFacts facts;
  for (int field = state_field; field <= start_field; ++field) {
    const std::string_view value = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(value.size() + 1, rest.size()));
    if (field == state_field) facts.ended = value == "Z" || value == "X";
    if (field == parent_field) facts.parent = parse_number<pid_t>(value).value_or(0);
    if (field == start_field) facts.born = parse_number<std::uint64_t>(value).value_or(0);
  }
  return facts;
}

void for_each_number_in(const char* folder, const std::function<void(int)>& visit) {
  const Descriptor listing(open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  alignas(dirent64) std::array<char, 8192> entries;
  const bool lists_descriptors = std::string_view(folder).ends_with("/fd");
  for (ssize_t size = 0; (size = getdents64(listing.number(), entries.data(), entries.size())) > 0;) {
    for (const char* at = entries.data(); at < entries.data() + size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(at);
      at += entry->d_reclen;
      const auto number = parse_number<int>(static_cast<const char*>(entry->d_name));
      if (number && !(lists_descriptors && *number == listing.number())) visit(*number);
    }
  }
}

Resident resident_of(pid_t process) {
  const ProcFile status(process, "status");
  return {status.bytes_at("\nRssAnon:"), status.bytes_at("\nRssFile:"), status.bytes_at("\nVmHWM:")};
}

bool reset_resident_peak() {
  return Descriptor(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC)).write("5");
}

ProcessTree::ProcessTree() {
  for_each_number_in("/proc", [this](pid_t process) {
    if (const auto facts = facts_of(process)) children_.emplace(facts->parent, process);
  });
}

std::vector<pid_t> ProcessTree::children_of(pid_t process) const {
  std::vector<pid_t> children;
  for (auto [entry, end] = children_.equal_range(process); entry != end; ++entry)
    children.push_back(entry->second);
  return children;
}

std::size_t ProcessTree::memory_below(pid_t process) const {
  std::vector<pid_t> below = children_of(process);
  for (std::size_t i = 0; i < below.size() && i < children_.size(); ++i) {
    for (const pid_t child : children_of(below[i])) below.push_back(child);
  }
  if (below.size() == 1) return resident_of(below.front()).peak;
  // A proportional set size divides each page among the processes that share it, as forks do.
  std::size_t total = 0;
  for (const pid_t each : below) total += ProcFile(each, "smaps_rollup").bytes_at("\nPss:");
  return total;
}

void MemoryWatch::tick(const std::function<void()>& look) {
  constexpr int rest_per_look = 100;  // So looking takes 1% of a core, however many processes there are.
  if (std::chrono::steady_clock::now() < next_) return;
  const std::chrono::nanoseconds before = thread_time();
  look();
  next_ = std::chrono::steady_clock::now() +
          std::max<std::chrono::nanoseconds>(least_period, rest_per_look * (thread_time() - before));
}

}  // namespace maxqcn
