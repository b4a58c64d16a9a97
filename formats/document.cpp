// Hands a file to its format's reader, and networks to its writer.
#include "formats/document.hpp"

#include <algorithm>
#include <array>

#include "formats/calculus_file.hpp"
#include "formats/readers.hpp"
#include "formats/recognition.hpp"
#include "formats/score_header.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

void read_any_table(DocumentBuilder& builder, const std::optional<TableLayout>& header) {
  const Source& source = builder.source();
  if (!header && has_score_columns(source))
    source.fail(trim(source.text()), "this table has a score for each label; use 'maxqcn decode'");
  read_link_table(builder, header ? *header : find_first_link(source));
}

}  // namespace

std::vector<std::string> written_format_names() { return {"gqr", "sparq", "timeml", "csv", "tsv", "json"}; }

std::vector<std::string> format_names() {
  std::vector<std::string> names = written_format_names();
  names.insert(names.end(), {"xml", "brat", "turtle"});
  return names;
}

Format format_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, Format>, 9> names{
      {{"gqr csp", Format::gqr},
       {"sparq", Format::sparq},
       {"timeml tml", Format::timeml},
       {"csv table", Format::csv},
       {"tsv matres", Format::tsv},
       {"json", Format::json},
       {"xml cat anafora i2b2", Format::xml},
       {"brat ann", Format::brat},
       {"turtle ttl ntriples n-triples nt", Format::turtle}}};
  for (const auto& [known, format] : names) {
    if (std::ranges::count(split(known, ' '), lower_case(name)) > 0) return format;
  }
  throw UserError("unknown format " + quote(name) + did_you_mean(name, format_names()) + "; choose from " +
                  join(format_names(), ", "));
}

Document read_document(Source source, const ReadOptions& options) {
  Document document;
  document.source = std::move(source);
  prepare_text(document.source, document.warnings);
  std::optional<TableLayout> header;
  if (options.format == Format::csv || options.format == Format::tsv) header = find_header(document.source);
  document.format = options.format ? *options.format : recognise_format(document.source, header);
  DocumentBuilder builder(document, options);
  switch (document.format) {
    case Format::gqr:
      read_gqr(builder);
      merge_pairs(document);
      break;
    case Format::sparq: read_sparq(builder); break;
    case Format::timeml:
    case Format::xml: read_xml(builder, options.dates); break;
    case Format::csv:
    case Format::tsv: read_any_table(builder, header); break;
    case Format::json: read_json(builder); break;
    case Format::brat: read_brat(builder); break;
    case Format::turtle: read_turtle(builder); break;
  }
  if (options.dates && document.format != Format::timeml && document.format != Format::xml)
    builder.warn(document.source.text(),
                 "--dates adds nothing, since dates are read only from TimeML, CAT and i2b2");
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
    case Format::json: return write_json(networks);
    default:
      throw UserError("this format is read but not written; choose from " +
                      join(written_format_names(), ", "));
  }
}

CalculusPtr load_calculus(const std::string& name_or_file) {
  if (CalculusPtr built_in = find_built_in_calculus(name_or_file)) return built_in;
  if (std::error_code error;
      !name_or_file.ends_with(".spec") && !std::filesystem::exists(name_or_file, error)) {
    throw UserError("unknown calculus " + quote(name_or_file) +
                    did_you_mean(name_or_file, {"allen", "rcc8", "rcc5", "point"}) +
                    "; choose from allen, rcc8, rcc5, point, or a .spec file");
  }
  return read_calculus_file(name_or_file);
}

}  // namespace maxqcn
