// Reading and writing networks in any format.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/source.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

enum class Format { gqr, sparq, timeml, csv, tsv, json };

std::vector<std::string> format_names();
/// Throws UserError, listing the names.
Format format_named(std::string_view name);

/// Where a constraint stands in its file. In GQR's format, several statements can make one constraint.
struct Statement {
  std::uint32_t network = 0, constraint = 0;
  Span whole;  ///< Removing this text removes the statement.
  Span label;  ///< The text of its relation.
  Relation relation;
  bool reversed = false;  ///< Whether it names the constraint's variables the other way round.
};

struct Document {
  Source source;
  Format format = Format::gqr;
  std::vector<Network> networks;
  std::vector<Statement> statements;  ///< In the file's order.
  std::vector<std::string> warnings;  ///< As `file:line: cause`.
};

/// Whatever is not given is recognised from the content.
struct ReadOptions {
  std::optional<Format> format;
  CalculusPtr calculus;
};

/// Throws InputError.
Document read_document(Source source, const ReadOptions& options = {});

/// A built-in calculus by name, or a GQR calculus file.
CalculusPtr load_calculus(const std::string& name_or_file);

/// The files named, with each folder replaced by the files under it, in order of name.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths);

struct Written {
  std::string text;
  std::vector<std::string> changes_costs;  ///< What the format cannot hold, and which matters to an answer.
  std::vector<std::string> loses_names;    ///< What it cannot hold, and which only a reader would miss.
};

/// Throws UserError if the format cannot hold the networks at all.
Written write_networks(std::span<const Network> networks, Format format);

}  // namespace maxqcn
