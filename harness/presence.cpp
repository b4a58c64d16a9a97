// All that others must know of a command is in its marker's name, so they never meet a half-written one:
//   .running-SITTING-MACHINE-PROCESS-BORN-INDEX-COUNT
// A merge has a COUNT of 0. The content is for people: who it is, then a line for each run in progress.
#include "harness/presence.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <fstream>
#include <thread>

#include "qcn/error.hpp"
#include "qcn/text.hpp"
#include "system/proc.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view marker_prefix = ".running-";
constexpr std::chrono::seconds marker_period{1};
// A process on another machine cannot be asked, so it counts as dead after this. Network disks may show a
// file's date up to a minute late.
constexpr std::chrono::minutes longest_silence{2};

std::string host_name() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  return host.data();
}

// The same for two processes only if each can see the other in /proc.
std::uint32_t this_machine() {
  static const auto machine = [] {
    std::string boot;
    std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
    std::error_code unknown;
    return static_cast<std::uint32_t>(
        stable_hash(host_name() + boot + fs::read_symlink("/proc/self/ns/pid", unknown).string()));
  }();
  return machine;
}

std::uint64_t milliseconds_of(std::chrono::system_clock::time_point time) {
  return static_cast<std::uint64_t>(
      std::chrono::duration_cast<std::chrono::milliseconds>(time.time_since_epoch()).count());
}

std::optional<Occupant> occupant_at(const fs::path& marker) {
  const std::string name = marker.filename();
  if (!name.starts_with(marker_prefix)) return std::nullopt;
  const auto parts = split(std::string_view(name).substr(marker_prefix.size()), '-');
  std::array<std::uint64_t, 6> numbers{};
  if (parts.size() != numbers.size()) return std::nullopt;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto number = parse_number<std::uint64_t>(parts[i]);
    if (!number) return std::nullopt;
    numbers[i] = *number;
  }
  const auto [sitting, machine, process, born, index, count] = numbers;
  Occupant occupant{marker,
                    marker.parent_path() / fmt::format("runs-{}-{}-{}.jsonl", sitting, machine, process),
                    count == 0 ? std::nullopt : std::optional(Shard{index, count})};
  if (machine == this_machine()) {
    const auto facts = facts_of(static_cast<pid_t>(process));
    occupant.is_alive = facts && !facts->ended && facts->born == born;
  } else {
    std::error_code gone;
    const fs::file_time_type written = fs::last_write_time(marker, gone);
    occupant.is_alive = !gone && fs::file_time_type::clock::now() - written < longest_silence;
  }
  return occupant;
}

bool are_rivals(const std::optional<Shard>& one, const std::optional<Shard>& other) {
  return one && other ? one->overlaps(*other) : !one && !other;
}

// Over the old text, since a marker that was removed and made anew would be missing for a moment.
bool write_marker(const fs::path& marker, const std::vector<Activity>& activities) {
  std::string text = fmt::format("process {} on {}\n", getpid(), host_name());
  for (const Activity& activity : activities)
    text += fmt::format("{} {}\n", milliseconds_of(activity.since), printable(activity.what));
  Descriptor file(open(marker.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666));
  return file && file.write(text) && ftruncate(file.number(), static_cast<off_t>(text.size())) == 0 &&
         file.close();
}

[[noreturn]] void refuse_unwritable(const fs::path& path, int cause) {
  throw InputError(path, std::string("cannot be written: ") + std::strerror(cause));
}

}  // namespace

std::string Occupant::who() const {
  std::ifstream file(marker);
  std::string line;
  return std::getline(file, line) ? printable(line) : "another process";
}

std::vector<Activity> Occupant::activities() const {
  std::ifstream file(marker);
  std::string what;
  std::getline(file, what);
  std::vector<Activity> found;
  for (std::int64_t since = 0; file >> since && std::getline(file, what);)
    found.push_back(
        {std::string(trim(what)), std::chrono::system_clock::time_point(std::chrono::milliseconds(since))});
  return found;
}

std::vector<Occupant> occupants_of(const fs::path& folder) {
  std::vector<Occupant> occupants;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
    if (auto occupant = occupant_at(entry.path())) occupants.push_back(std::move(*occupant));
  }
  return occupants;
}

// Each makes its marker before it looks for others', so of two that come together at least one sees the
// other. If both do, both step back, and their different pauses let one in first.
std::unique_ptr<Presence> Presence::enter(const fs::path& folder, std::optional<Shard> shard,
                                          const std::function<bool(const Occupant&)>& on_wait) {
  constexpr std::uint64_t first_pause_milliseconds = 50, last_pause_milliseconds = 1000;
  for (std::uint64_t pause = first_pause_milliseconds;;
       pause = std::min(2 * pause, last_pause_milliseconds)) {
    auto presence = std::make_unique<Presence>(folder, shard);
    std::optional<Occupant> rival;
    for (const Occupant& other : occupants_of(folder)) {
      if (std::error_code raced; !other.is_alive) fs::remove(other.marker, raced);
      if (other.is_alive && other.marker != presence->self_.marker && are_rivals(shard, other.shard))
        rival = other;
    }
    if (!rival) return presence;
    const std::uint64_t scatter = stable_hash(presence->self_.marker.string()) % pause;
    presence.reset();
    if (!on_wait(*rival)) return nullptr;
    std::this_thread::sleep_for(std::chrono::milliseconds(pause + scatter));
  }
}

Presence::Presence(const fs::path& folder, std::optional<Shard> shard)
    : sitting_(milliseconds_of(std::chrono::system_clock::now())) {
  const std::string name = fmt::format("{}{}-{}-{}-{}-{}-{}", marker_prefix, sitting_, this_machine(),
                                       getpid(), facts_of(getpid()).value_or(ProcessFacts()).born,
                                       shard ? shard->index : 0, shard ? shard->count : 0);
  self_ = occupant_at(folder / name).value();
  if (write_marker(self_.marker, {})) return;
  const int cause = errno;
  std::remove(self_.marker.c_str());
  refuse_unwritable(folder, cause);
}

Presence::~Presence() { std::remove(self_.marker.c_str()); }

void Presence::keep_up(const std::function<std::vector<Activity>()>& activities) {
  if (std::chrono::steady_clock::now() < next_update_) return;
  next_update_ = std::chrono::steady_clock::now() + marker_period;
  write_marker(self_.marker, activities());  // If the disk is full, the next result will say so.
}

// Opened anew each time: a network disk then shows the lines to other machines, and if we were suspended for
// so long that a merge took us for dead, we do not go on writing to a file that it has removed.
void Presence::append(const std::string& lines) const {
  Descriptor file(open(self_.results_file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file || !file.write(lines) || !file.close()) refuse_unwritable(self_.results_file, errno);
}

FolderLock::FolderLock(const fs::path& folder, Mode mode,
                       const std::function<void(const std::string&)>& warn) {
  std::error_code error;
  fs::create_directories(folder, error);
  file_ = Descriptor(open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!file_) refuse_unwritable(folder, error ? error.value() : errno);
  const int operation = mode == Mode::shared ? LOCK_SH : LOCK_EX;
  if (flock(file_.number(), operation | LOCK_NB) == 0) return;
  if (errno == EWOULDBLOCK) {
    warn(mode == Mode::shared ? "a merge is using " + folder.string() + "; waiting for it"
                              : "waiting for the runs in progress to end");
    flock(file_.number(), operation);
  } else {
    warn(fmt::format("locks do not work in {} ({}); marker files keep its runs safe instead", folder.string(),
                     std::strerror(errno)));
  }
}

}  // namespace maxqcn
