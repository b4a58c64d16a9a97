// Edits the text at the places that the reader noted. Writing the networks anew would lose comments, columns
// and layout.
#include "formats/repair.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "formats/csv.hpp"
#include "formats/json_text.hpp"
#include "formats/readers.hpp"
#include "formats/schemes/vocabulary.hpp"
#include "formats/sentences.hpp"
#include "formats/turtle_layout.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// Writes the text with edits applied. An edit to nothing takes its comma and its line with it.
class Splicer {
 public:
  explicit Splicer(const Document& document)
      : format_(document.format), text_(document.source.whole_text()) {}

  std::string apply(std::vector<TextEdit> edits) && {
    std::ranges::sort(edits, {}, [](const TextEdit& edit) { return edit.span.begin; });
    for (const TextEdit& edit : edits) {
      Span span = edit.span;
      if (span.begin < copied_) continue;  // It lies within what has gone already.
      if (edit.text.empty() && format_ == Format::json) span = with_comma(span);
      if (edit.text.empty() && format_ != Format::gqr) span = with_its_line(span);
      replace(span, edit.text);
    }
    return std::move(out_.append(text_.substr(copied_)));
  }

 private:
  void replace(Span span, std::string_view with) {
    if (span.begin > copied_) out_ += text_.substr(copied_, span.begin - copied_);
    out_ += with;
    copied_ = span.end;
  }

  // A list's item goes with the comma after it; the last item, with the comma after the last one kept.
  Span with_comma(Span span) {
    const std::size_t next = text_.find_first_not_of(" \t\r\n", span.end);
    if (next != std::string_view::npos && text_[next] == ',')
      return {span.begin, static_cast<std::uint32_t>(next + 1)};
    replace({span.begin, span.begin}, "");
    const std::size_t before = out_.find_last_not_of(" \t\r\n");
    if (before != std::string::npos && out_[before] == ',') out_.erase(before);
    return span;
  }

  // Widened to the whole line, if nothing else is on it.
  Span with_its_line(Span span) const {
    const std::size_t before = text_.substr(0, span.begin).find_last_not_of(" \t");
    std::string_view rest = text_.substr(span.end);
    const bool starts_line =
        before == std::string_view::npos || text_[before] == '\n' || text_[before] == '\r';
    const bool ends_with_line = text_[span.end - 1] == '\n' || text_[span.end - 1] == '\r';
    if (!starts_line || ends_with_line || copied_ > before + 1 || !trim(take_line(rest)).empty()) return span;
    return {static_cast<std::uint32_t>(before + 1), static_cast<std::uint32_t>(text_.size() - rest.size())};
  }

  Format format_;
  std::string_view text_;
  std::string out_;
  std::uint32_t copied_ = 0;
};

// Finds the text that says, in a statement's place and in its file's labels, that a base relation holds.
class Relabeller {
 public:
  Relabeller(const Document& document, std::vector<std::string>& warnings)
      : document_(document), warnings_(warnings) {
    // A file in the calculus's own names keeps to its spelling of a relation, where it has one.
    for (const Statement& statement : document.statements) {
      if (statement.relation.is_base())
        spellings_.emplace(statement.relation.first(), text_of(statement.label));
    }
  }

  // Nothing if the statement has to go instead.
  std::optional<std::string> text_for(const Statement& statement, Base base) {
    const Network& network = document_.networks[statement.network];
    const std::string phrase = quote(network.calculus->phrase_of(Relation::of(base)));
    if (statement.label.begin == statement.label.end && document_.format != Format::gqr) {
      warn(statement, "this link has no label of its own to change, so it is dropped");
      return std::nullopt;
    }
    if (!network.vocabulary) return plain_text(*network.calculus, base);
    const Label* label = network.vocabulary->label_for(base);
    const std::string lack = "the file's labels cannot say " + phrase + ", so the link ";
    if (label == nullptr) {
      warn(statement, lack + "is dropped");
      return std::nullopt;
    }
    if (label->relation == network.calculus->universal())
      warn(statement, lack + "becomes " + printable(label->name));
    return scheme_text(statement, network, label->name);
  }

 private:
  std::string_view text_of(Span span) const {
    return document_.source.whole_text().substr(span.begin, span.end - span.begin);
  }

  void warn(const Statement& statement, const std::string& cause) {
    warnings_.emplace_back(
        InputError(document_.source.name(), document_.source.line_at(statement.label.begin), cause).what());
  }

  std::string plain_text(const Calculus& calculus, Base base) const {
    if (document_.format == Format::gqr) return " " + calculus.name_of(base) + " ";
    if (document_.format == Format::sparq) return sparq_name(calculus, base);
    if (document_.format == Format::json) return json_line(Json::array({calculus.name_of(base)}));
    const auto own = spellings_.find(base);
    return own != spellings_.end() ? std::string(own->second) : escaped(table_name(calculus, base));
  }

  std::string scheme_text(const Statement& statement, const Network& network,
                          const std::string& label) const {
    if (document_.format != Format::turtle && network.vocabulary->scheme()->iri().empty())
      return escaped(label);
    // The new name takes the old one's place after its prefix.
    std::string text(text_of(statement.label));
    const std::string old = label_of(network, statement.constraint);
    const std::size_t at = old.empty() ? std::string::npos : text.rfind(old);
    if (at != std::string::npos) return text.replace(at, old.size(), label);
    return document_.format == Format::turtle ? "<" + network.vocabulary->scheme()->iri() + label + ">"
                                              : escaped(label);
  }

  std::string escaped(std::string label) const {
    switch (document_.format) {
      case Format::json: return json_line(label);
      case Format::timeml:
      case Format::xml: return xml_text(label);
      case Format::csv:
      case Format::tsv: return csv_cell(label);
      default: std::ranges::replace(label, ' ', '_');  // The others end a label at a space.
    }
    return label;
  }

  const Document& document_;
  std::vector<std::string>& warnings_;
  std::map<Base, std::string_view> spellings_;
};

// A scheme is recognised from the labels, and the one that told it may be among those that have gone.
void warn_of_other_reading(const Document& document, Repaired& result) {
  const Network& original = document.networks.front();
  if (!original.vocabulary) return;
  const Scheme& scheme = *original.vocabulary->scheme();
  try {
    const Document again = read_document(Source(document.source.name(), result.bytes));
    const Network& network = again.networks.front();
    const auto means_otherwise = [&](const Statement& statement) {
      const std::string_view label = again.source.whole_text().substr(
          statement.label.begin, statement.label.end - statement.label.begin);
      return network.calculus != scheme.calculus() ||
             scheme.relation_of(label).value_or(statement.relation) != statement.relation;
    };
    if (scheme_name(network) == scheme.name() || std::ranges::none_of(again.statements, means_otherwise))
      return;
    const std::string cause = "on its own, the repaired file would be read as " + scheme_name(network) +
                              "; use it with --labels " + scheme.name();
    result.warnings.emplace_back(InputError(document.source.name(), cause).what());
  } catch (const UserError&) {
    // It cannot be read without the options that the original was given, so it cannot be misread.
  }
}

}  // namespace

Repaired repair(const Document& document, std::span<const std::vector<Violation>> violated, RepairMode mode) {
  Repaired result;
  Relabeller relabeller(document, result.warnings);
  std::vector<TextEdit> edits;
  std::vector<TripleChange> triples;
  std::set<std::size_t> dropped;
  for (std::size_t i = 0; i < document.statements.size(); ++i) {
    const Statement& statement = document.statements[i];
    const std::vector<Violation>& list = violated[statement.network];
    const auto violation =
        std::ranges::lower_bound(list, std::size_t{statement.constraint}, {}, &Violation::constraint);
    if (violation == list.end() || violation->constraint != statement.constraint) continue;
    const Calculus& calculus = *document.networks[statement.network].calculus;
    const Base holds = statement.reversed ? calculus.converse(violation->holds) : violation->holds;
    // Of the lines that make one GQR constraint, those that the answer satisfies can stay.
    if (statement.relation.contains(holds)) continue;
    const std::optional<std::string> label =
        mode == RepairMode::relabel ? relabeller.text_for(statement, holds) : std::nullopt;
    if (!label) dropped.insert(i);
    if (document.format == Format::turtle) {
      triples.push_back({statement.whole, label});
    } else {
      edits.push_back({label ? statement.label : statement.whole, label.value_or("")});
    }
  }
  if (document.format == Format::turtle) edits = turtle_edits(document.source, triples, result.warnings);
  for (const Attachment& attachment : document.attachments) {
    if (dropped.contains(attachment.statement)) edits.push_back({attachment.span, ""});
  }
  const bool changes = !edits.empty();
  result.bytes = document.source.encoded_alike(Splicer(document).apply(std::move(edits)));
  if (changes) warn_of_other_reading(document, result);
  return result;
}

}  // namespace maxqcn
