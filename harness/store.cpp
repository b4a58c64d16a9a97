// zlib reads plain and compressed files alike, so workers' files and merged ones share one reader.
#include "harness/store.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

struct GzClose {
  void operator()(gzFile file) const { gzclose(file); }
};

// Of two records of one run, the one that tells more.
bool tells_more(const Record& one, const Record& other) {
  const auto reach = [](const Record& record) {
    return std::tuple(record.failure.empty(), record.finished(), record.limit.work.value_or(~Work{0}));
  };
  return reach(one) > reach(other);
}

// Writes a compressed file that can then be renamed to `target`. Like runs are put together, since that
// compresses best, and so the same runs always give the same bytes.
fs::path write_beside(const fs::path& target, std::vector<const Record*> records) {
  std::ranges::sort(records, {}, [](const Record* r) { return std::tie(r->solver, r->network, r->id); });
  std::string part = target.string() + ".part";
  const int descriptor = open(part.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  const std::unique_ptr<gzFile_s, GzClose> file(gzdopen(descriptor, "wb9"));
  bool good = file != nullptr;
  for (const Record* record : records)
    good = good && gzputs(file.get(), (to_line(*record) + "\n").c_str()) >= 0;
  if (good && gzflush(file.get(), Z_FINISH) == Z_OK && fsync(descriptor) == 0) return part;
  const std::string cause = std::strerror(errno);
  std::remove(part.c_str());
  throw InputError(target, "cannot be written: " + cause);
}

}  // namespace

Store::Store(const std::vector<fs::path>& folders) {
  for (const fs::path& folder : folders) {
    std::vector<fs::path> files;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
      const std::string name = entry.path().filename();
      if (name.ends_with(".jsonl") || name.ends_with(".jsonl.gz")) files.push_back(entry.path());
    }
    if (error && error != std::errc::no_such_file_or_directory) throw InputError(folder, error.message());
    std::ranges::sort(files);
    for (const fs::path& file : files) read_file(file);
  }
}

void Store::add(Record record) {
  if (!record.failure.empty()) failures_[record.id] = record.failure;
  const auto known = records_.find(record.id);
  if (known == records_.end() || tells_more(record, known->second)) records_[record.id] = std::move(record);
}

void Store::read_file(const fs::path& path) {
  const std::unique_ptr<gzFile_s, GzClose> file(gzopen(path.c_str(), "rb"));  // Reads plain files too.
  if (!file) throw InputError(path, std::string("cannot be read: ") + std::strerror(errno));
  const std::size_t warnings_before = warnings_.size();
  std::size_t number = 0;
  const auto read_line = [&](std::string_view line, bool complete) {
    ++number;
    std::optional<Record> record;
    try {
      record = parse_record(line);
    } catch (const UserError& error) {
      throw InputError(path, number, error.what());
    }
    // A last line without its end was torn by a crash. Its run is simply not done yet.
    if (record) {
      add(std::move(*record));
    } else if (complete && !trim(line).empty() && warnings_.size() < warnings_before + 5) {
      warnings_.emplace_back(
          InputError(path, number, "this line is damaged; its run counts as not done").what());
    }
  };
  std::string pending;
  std::array<char, 65536> buffer;
  for (int count = 0; (count = gzread(file.get(), buffer.data(), buffer.size())) > 0;) {
    std::string_view chunk(buffer.data(), static_cast<std::size_t>(count));
    for (std::size_t end = 0; (end = chunk.find('\n')) != std::string_view::npos;
         chunk.remove_prefix(end + 1)) {
      read_line(pending.append(chunk.substr(0, end)), true);
      pending.clear();
    }
    pending += chunk;
  }
  read_line(pending, false);
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status != Z_OK)
    warnings_.emplace_back(InputError(path, number, "the file is damaged from here on").what());
  if (warnings_.size() == warnings_before) sound_files_.push_back(path);
}

const Record* Store::find(RunId id) const {
  const auto found = records_.find(id);
  return found == records_.end() ? nullptr : &found->second;
}

const Record* Store::result_of(const Job& job) const {
  const Record* record = find(job.id);
  return record != nullptr && record->covers(job.limit) ? record : nullptr;
}

std::size_t Store::export_to(const fs::path& file, const std::set<RunId>& runs) const {
  std::vector<const Record*> found;
  for (const RunId id : runs) {
    if (const Record* record = find(id)) found.push_back(record);
  }
  fs::rename(write_beside(file, found), file);
  return found.size();
}

std::size_t Store::merge_into(const fs::path& folder) const {
  std::vector<const Record*> all;
  all.reserve(records_.size());
  for (const auto& entry : records_) all.push_back(&entry.second);
  const fs::path target = folder / "runs.jsonl.gz";
  const fs::path part = write_beside(target, all);
  // A damaged file may still be of use to someone, so it is never replaced or removed.
  if (fs::exists(target) && std::ranges::count(sound_files_, target) == 0)
    fs::rename(target, target.string() + ".damaged");
  fs::rename(part, target);
  for (const fs::path& merged : sound_files_) {
    if (fs::exists(merged) && fs::equivalent(merged.parent_path(), folder) && !fs::equivalent(merged, target))
      fs::remove(merged);
  }
  return all.size();
}

RecordWriter::~RecordWriter() {
  if (file_ >= 0) close(file_);
}

void RecordWriter::append(const Record& record) {
  for (unsigned attempt = 0; file_ < 0; ++attempt) {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    path_ = folder_ / ("runs-" + std::to_string(stable_hash(host.data()) % 100000) + "-" +
                       std::to_string(getpid()) + "-" + std::to_string(attempt) + ".jsonl");
    file_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file_ < 0 && errno != EEXIST)
      throw InputError(path_, std::string("cannot be written: ") + std::strerror(errno));
  }
  const std::string line = to_line(record) + "\n";
  for (std::string_view rest = line; !rest.empty();) {
    const ssize_t count = write(file_, rest.data(), rest.size());
    if (count < 0) throw InputError(path_, std::string("cannot be written: ") + std::strerror(errno));
    rest.remove_prefix(static_cast<std::size_t>(count));
  }
}

FolderLock::FolderLock(const fs::path& folder, const std::string& name, Mode mode,
                       const std::function<void()>& on_wait) {
  std::error_code error;
  fs::create_directories(folder, error);
  file_ = open((folder / name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file_ < 0)
    throw InputError(folder, "cannot be written: " + (error ? error.message() : std::strerror(errno)));
  // Some cluster file systems have no locks. Results stay sound without them; only work may be repeated.
  const int operation = mode == Mode::shared ? LOCK_SH : LOCK_EX;
  if (flock(file_, operation | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
  on_wait();
  flock(file_, operation);
}

FolderLock::~FolderLock() { close(file_); }

}  // namespace maxqcn
