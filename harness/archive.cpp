// zlib reads plain and compressed files alike, so appended files and merged ones share one reader.
#include "harness/archive.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

#include "harness/presence.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_damaged_lines_named = 5;  // In one file.

struct GzClose {
  void operator()(gzFile file) const { gzclose(file); }
};

// `on_line` is also told whether the line has its end. False if the compression is damaged.
template <class OnLine>
bool for_each_stored_line(gzFile file, OnLine on_line) {
  std::string pending;
  std::array<char, 65536> buffer;
  for (int count = 0; (count = gzread(file, buffer.data(), buffer.size())) > 0;) {
    std::string_view chunk(buffer.data(), static_cast<std::size_t>(count));
    for (std::size_t end = 0; (end = chunk.find('\n')) != chunk.npos; chunk.remove_prefix(end + 1)) {
      on_line(pending.append(chunk.substr(0, end)), true);
      pending.clear();
    }
    pending += chunk;
  }
  if (!pending.empty()) on_line(pending, false);
  int status = Z_OK;
  gzerror(file, &status);
  return status == Z_OK;
}

// Of two copies of a run, a result beats a failure. The first result stands, so that a table does not change
// under its reader, but the last failure has the cause that matters now.
bool replaces(const Record& one, const Record& other) {
  if (one.has_result() != other.has_result()) return one.has_result();
  return one.has_result() && !one.is_unsettled ? one.sitting < other.sitting : one.sitting > other.sitting;
}

}  // namespace

bool is_sitting_file(const fs::path& path) {
  const std::string stem = path.stem();
  constexpr std::string_view prefix = "runs-";
  return path.extension() == ".jsonl" && stem.starts_with(prefix) &&
         stem.find_first_not_of("0123456789-", prefix.size()) == stem.npos;
}

bool is_same_run(const Record& one, const Record& other) {
  const auto what = [](const Record& r) {
    return std::tie(r.id, r.round, r.edition, r.limit, r.target, r.is_unsettled);
  };
  return what(one) == what(other) && !one.needs_other_cadical(*other.setup);
}

void sort_records(std::vector<const Record*>& records) {
  std::ranges::sort(records, {}, [](const Record* r) {
    return std::tie(r->solver, r->network, r->id, r->sitting, r->edition, r->limit.work, r->target);
  });
}

Archive::Archive(const Paths& folders, const Paths& other_files) {
  for (const fs::path& folder : folders) {
    const std::size_t files_before = files_.size(), warnings_before = warnings_.size();
    while (!read_folder(folder)) {
      files_.resize(files_before);
      warnings_.resize(warnings_before);
    }
  }
  for (const fs::path& file : other_files) read_file({file, {}});
}

// False if a merge has taken a file away meanwhile. Its runs are then in one that was read too soon.
bool Archive::read_folder(const fs::path& folder) {
  Paths paths;
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    if (name.ends_with(".jsonl") || name.ends_with(".jsonl.gz")) paths.push_back(entry.path());
  }
  if (error && error != std::errc::no_such_file_or_directory) throw InputError(folder, error.message());
  std::ranges::sort(paths);
  // A marker is made before its file and removed after its last line. So a listed file that has none now is
  // whole.
  const std::vector<Occupant> occupants = occupants_of(folder);
  return std::ranges::all_of(paths, [&](const fs::path& path) {
    const auto appends_to_it = [&](const Occupant& each) {
      return each.is_alive && each.results_file == path;
    };
    return read_file({path, {}, true, std::ranges::any_of(occupants, appends_to_it)});
  });
}

bool Archive::read_file(ArchiveFile file) {
  const fs::path& path = file.path;
  file.stamp = stamp_of(path);
  const std::unique_ptr<gzFile_s, GzClose> stream(gzopen(path.c_str(), "rb"));
  if (!stream) {
    const int cause = errno;
    if (cause == ENOENT && !fs::is_symlink(path)) return false;
    throw InputError(path, std::string("cannot be read: ") + std::strerror(cause));
  }
  std::vector<std::string> faults;
  std::size_t number = 0;
  bool has_runs = false;
  const bool intact = for_each_stored_line(stream.get(), [&](std::string_view line, bool has_end) {
    ++number;
    if (trim(line).empty()) return;
    std::optional<Record> record;
    try {
      record = parse_record(line);
    } catch (const UserError& error) {
      throw InputError(path, number, error.what());
    }
    has_runs = has_runs || record || starts_like_record(line);
    if (record) return add(std::move(*record));
    // A last line without its end was torn by a crash. Its run is simply not done yet.
    if ((has_end || !starts_like_record(line)) && faults.size() < most_damaged_lines_named)
      faults.emplace_back(
          InputError(path, number, "this line is damaged; its run counts as not done").what());
  });
  if (!has_runs && !faults.empty())
    faults = {InputError(path, "this file holds no runs, and is left alone").what()};
  if (!intact) faults.emplace_back(InputError(path, number, "the file is damaged from here on").what());
  file.is_sound = faults.empty();
  files_.push_back(file);
  warnings_.insert(warnings_.end(), faults.begin(), faults.end());
  return true;
}

void Archive::add(Record record) {
  std::vector<Record>& known = records_[record.id];
  if (!known.empty()) {
    const unsigned round = known.front().round;
    if (record.round < round || (record.round == round && record.is_left)) return;
    if (record.round > round || known.front().is_left) known.clear();
  }
  const auto copy =
      std::ranges::find_if(known, [&](const Record& other) { return is_same_run(record, other); });
  if (copy == known.end()) {
    known.push_back(std::move(record));
  } else if (replaces(record, *copy)) {
    *copy = std::move(record);
  }
}

std::span<const Record> Archive::with_id(RunId id) const {
  const auto found = records_.find(id);
  return found == records_.end() ? std::span<const Record>() : found->second;
}

std::vector<const Record*> Archive::records() const {
  std::vector<const Record*> all;
  for (const auto& [id, known] : records_) {
    for (const Record& record : known) all.push_back(&record);
  }
  sort_records(all);
  return all;
}

}  // namespace maxqcn
