// Only a file's first lines are looked at, so that recognition costs nothing beside reading.
#include "formats/recognition.hpp"

#include <algorithm>

#include "formats/schemes/names.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::string_view as_a_table =
    "its links as a table with the columns document, from, to and relation";

[[noreturn]] void refuse(const Source& source, std::string_view where, const std::string& format,
                         const std::string& way_round) {
  source.fail(where, "this is " + format + ", which maxqcn does not read; " + way_round);
}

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

bool starts_like_turtle(std::string_view text) {
  const std::string_view line = first_line_not_starting(text, '#');
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  const bool has_iri = line.find('<') != std::string_view::npos && line.find('>') != std::string_view::npos;
  if (word.starts_with("@prefix") || word.starts_with("@base")) return true;
  if (is_one_of(lower_case(word), {"prefix", "base"}) || word.starts_with("_:")) return has_iri;
  // No XML element's name has "//" in it.
  return word.starts_with('<') && word.ends_with('>') && word.find(">,") == std::string_view::npos &&
         (word.substr(0, word.find('>')).find("://") != std::string_view::npos || word.starts_with("<urn:"));
}

// "T1<tab>Event 0 5" or "R1<tab>BEFORE Arg1:T1 Arg2:T2".
bool starts_like_brat(std::string_view text) {
  std::string_view line = first_line_not_starting(text, '#');
  const std::size_t tab = line.find('\t');
  if (tab == std::string_view::npos || tab < 2 || !parse_number<unsigned>(line.substr(1, tab - 1)))
    return false;
  const char kind = line.front();
  line.remove_prefix(tab + 1);
  const std::vector<std::string_view> words = pieces_of(line.substr(0, line.find('\t')), " ;");
  if (words.size() < 3) return false;
  if (kind == 'T') return parse_number<unsigned>(words[1]) && parse_number<unsigned>(words[2]);
  return kind == 'R' && words[1].find(':') != std::string_view::npos &&
         words[2].find(':') != std::string_view::npos;
}

void refuse_unread_text(const Source& source) {
  const std::string_view text = trim(source.text());
  const std::string_view line = first_line_not_starting(text, '#');
  if (text.starts_with("#FORMAT=WebAnno TSV"))
    refuse(source, text, "WebAnno's TSV", "write " + std::string(as_a_table));
  if (line.starts_with("taxonomy ") && text.find("\n(") != std::string_view::npos) {
    refuse(source, line, "an input of Euler/X",
           "write each articulation as a row of from, to and relation, and each child as "
           "'is_included_in|equals' its "
           "parent, and give --labels taxonomy. That children cover their parent cannot be said");
  }
}

// The contents of each block between lines that start with ```. The last may be cut off.
std::vector<std::string_view> fenced_blocks(std::string_view text) {
  constexpr std::size_t longest_preamble = 10'000;  // Of prose before the first fence.
  std::vector<std::string_view> blocks;
  if (text.substr(0, longest_preamble).find("```") == std::string_view::npos) return blocks;
  bool open = false;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    if (!trim(line).starts_with("```")) continue;
    if (open) blocks.back() = {blocks.back().data(), line.data()};
    if (!open) blocks.push_back(text);
    open = !open;
  }
  return blocks;
}

void narrow_to_fence(Source& source, std::vector<std::string>& warnings) {
  const std::string_view whole = source.text();
  const std::string_view text = trim(whole);
  const std::vector<std::string_view> blocks = fenced_blocks(whole);
  // In these, a fence can only be within a quoted text.
  if (blocks.empty() || text.starts_with('<') || text.starts_with('{') || starts_like_turtle(text)) return;
  const auto has_header = [&](std::string_view part) {
    source.narrow_to(part);
    return find_header(source).has_value();
  };
  if (has_header({whole.data(), blocks.front().data()})) {
    source.narrow_to(whole);
    return;
  }
  const auto table = std::ranges::find_if(blocks, has_header);
  source.narrow_to(table == blocks.end() ? blocks.front() : *table);
  if (blocks.size() == 1) return;
  warnings.emplace_back(
      InputError(source.name(), source.line_of(source.text()),
                 "of the file's " + count_of(blocks.size(), "fenced block") + ", only this one is read")
          .what());
}

}  // namespace

void prepare_text(Source& source, std::vector<std::string>& warnings) {
  if (source.encoding() == TextEncoding::windows_1252) {
    const std::string_view text = source.text();
    const auto* beyond_ascii =
        std::ranges::find_if(text, [](char c) { return static_cast<unsigned char>(c) > 0x7F; });
    warnings.emplace_back(InputError(source.name(), source.line_of({beyond_ascii, text.end()}),
                                     "this is not UTF-8, so it is read as Windows-1252")
                              .what());
  }
  narrow_to_fence(source, warnings);
}

Format recognise_format(const Source& source, std::optional<TableLayout>& header) {
  const std::string_view text = trim(source.text());
  const std::string& name = source.name();
  // BRAT makes an empty file for each text that nobody has annotated yet.
  if (text.empty() && name.ends_with(".ann")) return Format::brat;
  if (text.empty()) throw InputError(name, 1, "the file is empty");
  if (starts_like_turtle(text)) return Format::turtle;
  if (text.starts_with('<'))
    return name.ends_with(".ttl") || name.ends_with(".nt") ? Format::turtle : Format::xml;
  if (text.starts_with('{') || (text.starts_with('[') && trim(text.substr(1)).starts_with('{')))
    return Format::json;
  if (name.ends_with(".csp") && starts_like_gqr(text)) return Format::gqr;
  if (starts_like_brat(text)) return Format::brat;
  refuse_unread_text(source);
  header = find_header(source);
  if (header) return Format::csv;
  if (name.ends_with(".ann")) return Format::brat;
  if (name.ends_with(".ttl") || name.ends_with(".nt")) return Format::turtle;
  if (text.starts_with('[')) return Format::json;
  if (first_line_not_starting(text, ';').starts_with('(')) return Format::sparq;
  return starts_like_gqr(text) || name.ends_with(".csp") ? Format::gqr : Format::csv;
}

void refuse_xml_root(const Source& source, std::string_view root, std::string_view where) {
  const std::string name = lower_case(local_name(root));
  const std::string table = "write " + std::string(as_a_table);
  if (name == "xmi") refuse(source, where, "UIMA's XMI", table);
  if (name == "naf" || name == "kaf") refuse(source, where, "NAF", table);
  if (name == "graphml") refuse(source, where, "GraphML", table);
  if (name == "rdf") refuse(source, where, "RDF/XML", "convert it to Turtle or N-Triples");
  if (name == "ontology") refuse(source, where, "OWL/XML", "save it as Turtle");
}

void refuse_json_field(const Source& source, std::string_view field, std::string_view where) {
  if (field == "temporal_relations")
    refuse(
        source, where, "MAVEN-ERE's JSON",
        "write the pairs in temporal_relations as a table with the columns document, from, to and relation");
  if (field == "@context" || field == "@graph" || field == "@id")
    refuse(source, where, "JSON-LD", "convert it to Turtle or N-Triples");
}

}  // namespace maxqcn
