// The new file is in place before any old one goes, so a kill at any moment leaves at worst some runs twice.
#include "harness/merge.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <set>

#include "harness/presence.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view packed_ending = ".jsonl.gz";

// As a gzip file with no name or date, so that the same runs always give the same bytes.
std::string packed(const std::vector<const Record*>& records) {
  constexpr int window_bits = 15, with_gzip_header = 16, memory_level = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, window_bits + with_gzip_header, memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  std::string bytes;
  std::array<Bytef, 65536> buffer;
  const auto put = [&](std::string text, int flush) {
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    do {
      stream.next_out = buffer.data();
      stream.avail_out = buffer.size();
      deflate(&stream, flush);
      bytes.append(buffer.data(), stream.next_out);
    } while (stream.avail_out == 0);
  };
  for (const Record* record : records) put(to_line(*record) + "\n", Z_NO_FLUSH);
  put("", Z_FINISH);
  deflateEnd(&stream);
  return bytes;
}

// The files whose names are the start, then hexadecimal digits, then the ending.
Archive::Paths numbered_files(const fs::path& folder, const std::string& start, std::string_view ending) {
  Archive::Paths found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name.size() > start.size() + ending.size() && name.starts_with(start) && name.ends_with(ending) &&
        name.find_first_not_of("0123456789abcdef", start.size()) == name.size() - ending.size()) {
      found.push_back(entry.path());
    }
  }
  return found;
}

// The stored runs that the experiment's report would be made from.
std::vector<const Record*> records_of(const Plan& plan, const Experiment& experiment, const Store& store) {
  std::set<const Record*> used;
  for (const Trial& trial : plan.trials()) {
    if (trial.experiment == &experiment) used.insert({store.result_of(trial), store.failure_of(trial)});
  }
  used.erase(nullptr);
  std::vector<const Record*> records(used.begin(), used.end());
  sort_records(records);
  return records;
}

}  // namespace

PackedFile merge_folders(const fs::path& folder, const Archive::Paths& others,
                         const std::function<void(const std::string&)>& warn) {
  const FolderLock lock(folder, FolderLock::Mode::exclusive, warn);
  const auto presence =
      Presence::enter(folder, std::nullopt, [&, warned = false](const Occupant& other) mutable {
        if (!std::exchange(warned, true)) warn("waiting for the merge by " + other.who());
        return true;
      });
  const fs::path target = folder / "runs.jsonl.gz";
  const FileStamp before = stamp_of(target);
  Archive::Paths folders{folder};
  for (const fs::path& other : others) {
    if (!fs::equivalent(other, folder)) folders.push_back(other);
  }
  const Archive archive(folders);
  for (const std::string& warning : archive.warnings()) warn(warning);
  const std::vector<const Record*> records = archive.records();
  const std::string bytes = packed(records);
  if (stamp_of(target) != before)
    throw InputError(target, "another merge has replaced it meanwhile; try again");

  // What a killed merge was writing.
  for (const fs::path& part : numbered_files(folder, "runs.jsonl.gz.", ".part")) fs::remove(part);
  // A damaged file may still be of use to someone.
  const auto old = std::ranges::find(archive.files(), target, &ArchiveFile::path);
  if (old != archive.files().end() && !old->is_sound) {
    const fs::path kept = unused_path(target.string() + ".damaged", "");
    fs::copy_file(target, kept);
    warn("the damaged file is kept as " + kept.string());
  }
  write_file(target, bytes);
  for (const ArchiveFile& file : archive.files()) {
    if (!file.is_sound || !is_sitting_file(file.path) || file.path != folder / file.path.filename()) continue;
    if (file.is_growing || stamp_of(file.path) != file.stamp) {
      warn(file.path.string() + " stays, since a run is still writing to it");
    } else {
      fs::remove(file.path);
    }
  }
  return {target, static_cast<std::size_t>(std::ranges::count(records, false, &Record::is_left))};
}

PackedFile export_runs(const Plan& plan, const Experiment& experiment, const Store& store,
                       const fs::path& folder, ExportMode mode) {
  fs::create_directories(folder);
  const std::string further = experiment.name + ".more-";
  const fs::path first = folder / (experiment.name + std::string(packed_ending));
  Archive::Paths files = numbered_files(folder, further, packed_ending);
  if (fs::exists(first)) files.push_back(first);
  const Archive there({}, files);
  if (!there.warnings().empty()) throw UserError(there.warnings().front() + "\nMove that file away first.");

  std::vector<const Record*> records = records_of(plan, experiment, store);
  if (mode == ExportMode::add) {
    std::erase_if(records, [&](const Record* ours) {
      return std::ranges::any_of(there.with_id(ours->id), [&](const Record& theirs) {
        return is_same_run(*ours, theirs) && (theirs.has_result() || !ours->has_result());
      });
    });
  }
  if (records.empty()) return {};
  const std::string bytes = packed(records);
  // Named after its content, so that the files of two machines that record at once do not clash.
  const fs::path target =
      mode == ExportMode::replace || files.empty()
          ? first
          : folder / fmt::format("{}{:016x}{}", further, stable_hash(bytes), packed_ending);
  write_file(target, bytes);
  for (const fs::path& file : files) {
    if (mode == ExportMode::replace && file != target) fs::remove(file);
  }
  return {target, records.size()};
}

}  // namespace maxqcn
