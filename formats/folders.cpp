// A corpus comes as a folder, with a README and source texts among its annotations.
#include <algorithm>
#include <map>

#include "formats/document.hpp"
#include "formats/schemes/names.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

namespace fs = std::filesystem;

bool describes_corpus(const fs::path& file) {
  const std::string stem = lower_case(file.stem().string());
  const std::string suffix = lower_case(file.extension().string());
  if (suffix == ".conf")
    return is_one_of(stem, {"annotation", "visual", "tools", "kb_shortcuts"});  // BRAT's.
  return is_one_of(suffix, {"", ".txt", ".md", ".rst", ".html", ".pdf", ".cff"}) &&
         is_one_of(stem, {"readme", "license", "licence", "copying", "notice", "citation", "changelog"});
}

// BRAT keeps NAME.txt beside NAME.ann. Anafora keeps NAME/NAME beside NAME/NAME.SCHEMA.ANNOTATOR.STATE.xml.
bool is_annotated_text(const fs::path& file, const std::vector<std::string>& sorted) {
  if (file.extension() == ".txt")
    return std::ranges::binary_search(sorted, fs::path(file).replace_extension(".ann").string());
  const auto next = std::ranges::lower_bound(sorted, file.string() + ".");
  return file.filename() == file.parent_path().filename() && next != sorted.end() &&
         next->starts_with(file.string() + ".") && next->ends_with(".xml");
}

std::vector<std::string> files_under(const std::string& folder) {
  std::vector<std::string> found;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (std::error_code broken; !entry->is_directory(broken)) {
      found.push_back(entry->path());
    }
  }
  if (error) throw InputError(folder, "cannot be read: " + error.message());
  if (found.empty()) throw InputError(folder, "the folder holds no files");
  std::ranges::sort(found);
  return found;
}

}  // namespace

std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        std::vector<std::string>* notes) {
  std::vector<std::string> files;
  const auto note = [&](const std::string& path, const std::string& text) {
    if (notes != nullptr) notes->push_back(printable(path) + ": " + text);
  };
  for (const std::string& path : paths) {
    if (std::error_code error; !fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    const std::vector<std::string> found = files_under(path);
    const std::size_t before = files.size();
    std::size_t texts = 0;
    std::size_t proofs = 0;
    for (const std::string& file : found) {
      if (describes_corpus(file)) {
        note(file, "skipped, since its name says that it is no data");
      } else if (is_annotated_text(file, found)) {
        ++texts;
      } else if (is_one_of(fs::path(file).extension().string(), {".opb", ".pbp"})) {
        ++proofs;
      } else {
        files.push_back(file);
      }
    }
    if (texts > 0) note(path, "skipped " + count_of(texts, "text") + " that the annotations refer to");
    if (proofs > 0) note(path, "skipped " + count_of(proofs, "file") + " of proofs");
    if (files.size() == before)
      throw InputError(path, "the folder holds no data, only files such as a README");
  }
  return files;
}

void tell_apart(std::span<Document> documents) {
  std::map<std::string, std::vector<Document*>> by_stem;
  for (Document& document : documents) by_stem[fs::path(document.source.name()).stem()].push_back(&document);
  for (const auto& [stem, namesakes] : by_stem) {
    const auto file_name = [](const Document* document) {
      return fs::path(document->source.name()).filename().string();
    };
    if (std::ranges::adjacent_find(namesakes, std::not_equal_to(), file_name) == namesakes.end()) continue;
    for (Document* document : namesakes) {
      for (Network& network : document->networks) {
        if (network.name == stem || network.name.starts_with(stem + "-"))
          network.name.replace(0, stem.size(), file_name(document));
      }
    }
  }
}

}  // namespace maxqcn
