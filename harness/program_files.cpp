// What a program will open cannot be known, so this follows names. Within a script it follows only those of
// code: the others are as likely to be its logs. `depends_on` and `ignores` correct either mistake.
#include "harness/program_files.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <set>

#include "qcn/text.hpp"
#include "system/process.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;
using Paths = ProgramReader::Paths;

constexpr std::size_t script_bytes = 1'000'000;  // Past this, a script is a packed program.

bool is_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent);
}

bool has_code_ending(const fs::path& path) {
  constexpr std::array<std::string_view, 14> endings{".py", ".sh", ".bash", ".js", ".mjs", ".pl",  ".rb",
                                                     ".jl", ".r",  ".lua",  ".lp", ".mzn", ".jar", ".so"};
  return std::ranges::count(endings, lower_case(path.extension().string())) > 0;
}

bool is_executable(const fs::path& path) {
  return (fs::status(path).permissions() & fs::perms::owner_exec) != fs::perms::none;
}

std::vector<std::string> pieces_between(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t end = 0, begin = 0; (begin = text.find_first_not_of(separators, end)) != text.npos;) {
    end = text.find_first_of(separators, begin);
    pieces.emplace_back(text.substr(begin, end - begin));
  }
  return pieces;
}

// Python names a/b.py as a.b.
std::string module_file(std::string name) {
  std::ranges::replace(name, '.', '/');
  return name + ".py";
}

// Hidden files and Python's caches change without the program changing.
bool is_incidental(const fs::path& entry) {
  const std::string name = entry.filename();
  const bool may_loop = fs::is_symlink(entry) && fs::is_directory(entry);
  return name.starts_with('.') || name == "__pycache__" || may_loop;
}

// A script that names a folder beside it may import or run any code there. Installed packages are passed
// over, and so are the job scripts that a results folder gets.
void add_code_under(const fs::path& folder, Paths& files) {
  if (folder.filename() == "node_modules" || folder.filename() == "slurm" || is_file(folder / "pyvenv.cfg"))
    return;
  std::error_code unreadable;
  for (const fs::path& entry :
       std::set<fs::path>(fs::directory_iterator(folder, unreadable), fs::directory_iterator())) {
    if (is_incidental(entry)) continue;
    if (fs::is_directory(entry, unreadable)) {
      add_code_under(entry, files);
    } else if (has_code_ending(entry)) {
      files.push_back(entry);
    }
  }
}

// The places beside a script that a word in it may stand for.
Paths places_for(const std::string& word, const fs::path& folder) {
  const std::string beside = folder.string() + "/";
  // The first also finds "$(dirname "$0")/solver", the next "$HERE/solver", and the last the package of a.b.
  return {beside + word, beside + word.substr(std::min(word.find('/'), word.size())),
          beside + module_file(word), beside + word.substr(0, word.find('.'))};
}

bool is_folder_below(const fs::path& path, const fs::path& folder) {
  std::error_code absent;
  if (!fs::is_directory(path, absent)) return false;
  const std::string first_step = fs::canonical(path).lexically_relative(folder).begin()->string();
  return !first_step.starts_with('.');
}

Paths named_in_script(const fs::path& script, std::string_view text) {
  Paths named;
  if (text.starts_with("#!")) {
    // The interpreter, and the one that /usr/bin/env is to look for.
    for (const std::string& word : pieces_between(text.substr(2, text.find('\n') - 2), " \t\r"))
      named.emplace_back(find_program(word));
  }
  std::set<std::string> seen;
  std::set<fs::path> folders;
  for (const std::string& word : pieces_between(text, " \t\r\n\"'`()[]{}<>|&;,=:$")) {
    if (!seen.insert(word).second) continue;
    Paths places = places_for(word, script.parent_path());
    places.insert(places.begin(), word);
    for (const fs::path& path : places) {
      if (is_file(path) && (has_code_ending(path) || is_executable(path))) named.push_back(path);
      if (is_folder_below(path, script.parent_path()) && folders.insert(fs::canonical(path)).second)
        add_code_under(fs::canonical(path), named);
    }
  }
  return named;
}

Paths named_in_command(const std::string& command) {
  if (command.empty()) return {};
  const std::vector<std::string> words = command_words(command);
  Paths named{find_program(words.front())};
  for (std::size_t i = 1; i < words.size(); ++i) {
    // A launcher such as `nice` or `env` has the real program as an argument.
    named.insert(named.end(), {words[i], find_program(words[i]), words[i] + "/__main__.py"});
    if (words[i - 1] == "-m")
      named.insert(named.end(), {module_file(words[i]), module_file(words[i] + ".__main__")});
    // As in --config=FILE, a class path, or `sh -c 'PROGRAM FILE'`.
    for (const std::string& piece : pieces_between(words[i], "=:, ")) named.emplace_back(piece);
  }
  return named;
}

// In order.
void add_files_under(const fs::path& path, Paths& files) {
  if (!fs::is_directory(path)) return files.push_back(path);
  for (const fs::path& entry : std::set<fs::path>(fs::directory_iterator(path), fs::directory_iterator())) {
    if (!is_incidental(entry)) add_files_under(entry, files);
  }
}

bool lies_under(const fs::path& file, const fs::path& top) {
  return fs::canonical(file).lexically_relative(fs::weakly_canonical(fs::absolute(top))).begin()->string() !=
         "..";
}

}  // namespace

fs::path ProgramFiles::changed() const {
  for (const auto& [path, stamp] : stamps) {
    if (stamp_of(path) != stamp) return path;
  }
  return {};
}

const ProgramReader::Content& ProgramReader::content_of(const fs::path& file) {
  const auto [entry, is_new] = contents_.try_emplace(file);
  Content& content = entry->second;
  if (!is_new) return content;
  content.stamp = stamp_of(file);
  std::ifstream stream(file, std::ios::binary);
  std::string block(script_bytes, '\0');
  // zlib's two sums are many times as fast as our own hash, and interpreters reach 100 MB.
  uLong crc = 0, adler = 1;
  for (bool first = true; stream.read(block.data(), script_bytes).gcount() > 0; first = false) {
    const std::string_view bytes(block.data(), static_cast<std::size_t>(stream.gcount()));
    crc = crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    adler = adler32_z(adler, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    if (first && bytes.find('\0') == bytes.npos && (bytes.starts_with("#!") || has_code_ending(file)))
      content.named = named_in_script(fs::canonical(file), bytes);
  }
  content.hash = mix(mix(crc) ^ adler);
  return content;
}

ProgramFiles ProgramReader::read(const std::string& command, const Paths& depends_on, const Paths& ignores) {
  Paths queue = named_in_command(command);
  for (const fs::path& path : depends_on) add_files_under(path, queue);
  ProgramFiles files;
  std::set<fs::path> seen;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const fs::path file = queue[i];
    if (!is_file(file) || !seen.insert(fs::canonical(file)).second) continue;
    if (std::ranges::any_of(ignores, [&](const fs::path& top) { return lies_under(file, top); })) continue;
    const Content& content = content_of(file);
    files.stamps.emplace(file, content.stamp);
    files.fingerprint = mix(files.fingerprint ^ content.hash);
    queue.insert(queue.end(), content.named.begin(), content.named.end());
  }
  return files;
}

}  // namespace maxqcn
