// Files often have no extension, or a wrong one, so the format is told from the content.
#include "formats/document.hpp"

#include <algorithm>
#include <array>

#include "formats/calculus_file.hpp"
#include "formats/readers.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string_view first_line_not_starting(std::string_view text, char comment) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty() && line.front() != comment) return line;
  }
  return {};
}

// A header, or a constraint whose header is missing.
bool starts_like_gqr(std::string_view text) {
  const std::string_view line = first_line_not_starting(text, '#');
  const std::size_t other = line.find_first_not_of("-0123456789 \t");
  return other == std::string_view::npos || (other > 0 && (line[other] == '#' || line[other] == '('));
}

// A header is the surest sign of a table, so the search for one is part of this, and its result is kept.
Format recognise_format(const Source& source, std::optional<TableLayout>& header) {
  const std::string_view text = trim(source.text());
  if (text.empty()) throw InputError(source.name(), 1, "the file is empty");
  if (text.starts_with('<')) return Format::timeml;
  if (text.starts_with('{') || (text.starts_with('[') && trim(text.substr(1)).starts_with('{')))
    return Format::json;
  if (source.name().ends_with(".csp") && starts_like_gqr(text)) return Format::gqr;
  header = find_header(source);
  if (header) return Format::csv;
  if (text.starts_with('[')) return Format::json;
  if (first_line_not_starting(text, ';').starts_with('(')) return Format::sparq;
  return starts_like_gqr(text) || source.name().ends_with(".csp") ? Format::gqr : Format::csv;
}

}  // namespace

std::vector<std::string> format_names() { return {"gqr", "sparq", "timeml", "csv", "tsv", "json"}; }

Format format_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, Format>, 9> names{{{"gqr", Format::gqr},
                                                                      {"csp", Format::gqr},
                                                                      {"sparq", Format::sparq},
                                                                      {"timeml", Format::timeml},
                                                                      {"tml", Format::timeml},
                                                                      {"csv", Format::csv},
                                                                      {"table", Format::csv},
                                                                      {"tsv", Format::tsv},
                                                                      {"json", Format::json}}};
  for (const auto& [known, format] : names) {
    if (known == lower_case(name)) return format;
  }
  throw UserError("unknown format " + quote(name) + "; choose from " + join(format_names(), ", "));
}

Document read_document(Source source, const ReadOptions& options) {
  Document document;
  document.source = std::move(source);
  std::optional<TableLayout> header;
  if (options.format == Format::csv || options.format == Format::tsv) header = find_header(document.source);
  document.format = options.format ? *options.format : recognise_format(document.source, header);
  DocumentBuilder builder(document, options.calculus);
  if (document.source.encoding() == TextEncoding::windows_1252) {
    const std::string_view text = document.source.text();
    const auto* beyond_ascii =
        std::ranges::find_if(text, [](char c) { return static_cast<unsigned char>(c) > 0x7F; });
    builder.warn({beyond_ascii, text.end()}, "this is not UTF-8, so it is read as Windows-1252");
  }
  switch (document.format) {
    case Format::gqr:
      read_gqr(builder);
      merge_pairs(document);
      break;
    case Format::sparq: read_sparq(builder); break;
    case Format::timeml: read_timeml(builder); break;
    case Format::csv:
    case Format::tsv: read_link_table(builder, header ? *header : find_first_link(document.source)); break;
    case Format::json: read_json(builder); break;
  }
  return document;
}

Written write_networks(std::span<const Network> networks, Format format) {
  for (const Network& network : networks) {
    if (network.calculus != networks.front().calculus) throw UserError("one file cannot hold two calculi");
  }
  switch (format) {
    case Format::gqr: return write_gqr(networks);
    case Format::sparq: return write_sparq(networks);
    case Format::timeml: return write_timeml(networks);
    case Format::csv: return write_link_table(networks, ',');
    case Format::tsv: return write_link_table(networks, '\t');
    case Format::json: break;
  }
  return write_json(networks);
}

CalculusPtr load_calculus(const std::string& name_or_file) {
  if (CalculusPtr built_in = find_built_in_calculus(name_or_file)) return built_in;
  if (std::error_code error;
      !name_or_file.ends_with(".spec") && !std::filesystem::exists(name_or_file, error)) {
    throw UserError("unknown calculus " + quote(name_or_file) +
                    "; choose from allen, rcc8, rcc5, point, or a .spec file");
  }
  return read_calculus_file(name_or_file);
}

std::vector<std::string> expand_folders(const std::vector<std::string>& paths) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    std::vector<std::string> found;
    for (fs::recursive_directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (std::error_code broken; !entry->is_directory(broken)) {
        found.push_back(entry->path());
      }
    }
    if (error) throw InputError(path, "cannot be read: " + error.message());
    if (found.empty()) throw InputError(path, "the folder holds no files");
    std::ranges::sort(found);
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

}  // namespace maxqcn
