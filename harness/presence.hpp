// Who is at work in a results folder. Some cluster disks have no locks, or locks that hold on one machine
// only, so each command also leaves a marker file while it works. Markers keep two commands from doing the
// same runs and a merge from taking a file that is still growing, and they let `status` show what is running.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/plan.hpp"
#include "system/descriptor.hpp"

namespace maxqcn {

struct Activity {
  std::string what;
  std::chrono::system_clock::time_point since;
};

/// A command's marker, as others see it.
struct Occupant {
  std::filesystem::path marker;
  std::filesystem::path results_file;  ///< The one that it appends to.
  std::optional<Shard> shard;          ///< Nothing for a merge.
  bool is_alive = false;

  /// "process 12 on HOST".
  std::string who() const;
  std::vector<Activity> activities() const;
};

std::vector<Occupant> occupants_of(const std::filesystem::path& folder);

/// Our own marker.
class Presence {
 public:
  /// Waits until no other command has runs of this shard or, for a merge, until no other merges. Calls
  /// `on_wait` meanwhile, and gives null once that is false. Throws InputError.
  static std::unique_ptr<Presence> enter(const std::filesystem::path& folder, std::optional<Shard> shard,
                                         const std::function<bool(const Occupant&)>& on_wait);
  Presence(const std::filesystem::path& folder, std::optional<Shard> shard);
  ~Presence();
  Presence(const Presence&) = delete;
  Presence& operator=(const Presence&) = delete;

  /// In milliseconds since 1970.
  std::uint64_t sitting() const { return sitting_; }
  /// Call often. Now and then it asks what is going on and writes that down, which also shows that we live.
  void keep_up(const std::function<std::vector<Activity>()>& activities);
  /// Appends whole lines to our file of results. Throws InputError, as on a full disk.
  void append(const std::string& lines) const;

 private:
  std::uint64_t sitting_;
  Occupant self_;
  std::chrono::steady_clock::time_point next_update_;
};

/// Keeps a merge and runs apart, where the disk has locks. The system releases it however the process ends.
class FolderLock {
 public:
  enum class Mode { shared, exclusive };
  /// Makes the folder if need be. Warns if it has to wait, or cannot lock.
  FolderLock(const std::filesystem::path& folder, Mode mode,
             const std::function<void(const std::string&)>& warn);

 private:
  Descriptor file_;
};

}  // namespace maxqcn
