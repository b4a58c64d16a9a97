// Reading and writing networks in any format.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/schemes/scheme.hpp"
#include "formats/source.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

/// `xml` stands for the dialects that TimeML's reader also takes: CAT, Anafora and i2b2.
enum class Format { gqr, sparq, timeml, csv, tsv, json, xml, brat, turtle };

std::vector<std::string> format_names();
/// Those that `write_networks` takes.
std::vector<std::string> written_format_names();
/// Throws UserError, listing the names.
Format format_named(std::string_view name);

/// Where a constraint stands in its file. In GQR's format, several statements can make one constraint.
struct Statement {
  std::uint32_t network = 0, constraint = 0;
  Span whole;  ///< Removing this text removes the statement.
  Span label;  ///< The text of its relation. Empty if it has none of its own.
  Relation relation;
  bool reversed = false;  ///< Whether it names the constraint's variables the other way round.
};

/// Text that is about a statement, such as a note on it, and goes if the statement does.
struct Attachment {
  std::size_t statement = 0;
  Span span;
};

struct Document {
  Source source;
  Format format = Format::gqr;
  std::vector<Network> networks;
  std::vector<Statement> statements;  ///< In the file's order.
  std::vector<Attachment> attachments;
  std::vector<std::string> warnings;  ///< As `file:line: cause`.
};

/// Whatever is not given is recognised from the content.
struct ReadOptions {
  std::optional<Format> format;
  CalculusPtr calculus;
  SchemePtr scheme = {};
  bool dates = false;  ///< Whether time expressions' calendar values become hard constraints.
};

/// Throws InputError.
Document read_document(Source source, const ReadOptions& options = {});

/// A built-in calculus by name, or a GQR calculus file.
CalculusPtr load_calculus(const std::string& name_or_file);

/// The files named, with each folder replaced by the files under it, in order of name. A folder's README, its
/// licence and the texts that its annotations refer to are left out, with a line in `notes` to say so.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        std::vector<std::string>* notes = nullptr);

/// Where files differ only in their last suffix, gives the networks that are named after them that suffix
/// too.
void tell_apart(std::span<Document> documents);

struct Written {
  std::string text;
  std::vector<std::string> changes_costs;  ///< What the format cannot hold, and which matters to an answer.
  std::vector<std::string> loses_names;    ///< What it cannot hold, and which only a reader would miss.
};

/// Throws UserError if the format cannot hold the networks at all.
Written write_networks(std::span<const Network> networks, Format format);

}  // namespace maxqcn
