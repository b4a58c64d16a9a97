// Edits the text at the places that the reader noted. Writing the networks anew would lose comments, columns
// and layout.
#include "formats/repair.hpp"

#include <algorithm>
#include <map>

#include "formats/csv.hpp"
#include "formats/json_text.hpp"
#include "formats/readers.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

class Repairer {
 public:
  explicit Repairer(const Document& document) : document_(document), text_(document.source.text()) {
    // A table keeps to its own spelling of a relation, where it has one.
    for (const Statement& statement : document.statements) {
      if (statement.relation.is_base())
        spellings_.emplace(statement.relation.first(), text_of(statement.label));
    }
  }

  void drop(const Statement& statement) {
    Span span = statement.whole;
    if (document_.format == Format::json) span = with_comma(span);
    if (document_.format != Format::gqr) span = with_its_line(span);
    replace(span, "");
  }

  void relabel(const Statement& statement, const Calculus& calculus, Base base) {
    const std::string label = label_for(calculus, base);
    if (!label.empty()) {
      replace(statement.label, label);
      return;
    }
    replace(statement.label, "VAGUE");
    result_.warnings.emplace_back(
        InputError(document_.source.name(), document_.source.line_at(statement.label.begin),
                   "TimeML has no relType for '" + calculus.phrase_of(Relation::of(base)) +
                       "', so the link becomes VAGUE")
            .what());
  }

  Repaired finish() && {
    result_.bytes = document_.source.encoded_alike(out_.append(text_.substr(copied_)));
    return std::move(result_);
  }

 private:
  std::string_view text_of(Span span) const { return text_.substr(span.begin, span.end - span.begin); }

  void replace(Span span, std::string_view with) {
    if (span.begin > copied_) out_ += text_.substr(copied_, span.begin - copied_);
    out_ += with;
    copied_ = span.end;
  }

  // A list's item goes with the comma after it; the last item, with the comma after the last one kept.
  Span with_comma(Span span) {
    const std::size_t next = text_.find_first_not_of(" \t\r\n", span.end);
    if (text_[next] == ',') return {span.begin, static_cast<std::uint32_t>(next + 1)};
    replace({span.begin, span.begin}, "");
    const std::size_t before = out_.find_last_not_of(" \t\r\n");
    if (out_[before] == ',') out_.erase(before);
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

  std::string label_for(const Calculus& calculus, Base base) const {
    switch (document_.format) {
      case Format::gqr: return " " + calculus.name_of(base) + " ";
      case Format::sparq: return sparq_name(calculus, base);
      case Format::timeml: return std::string(timeml_name(Relation::of(base)));
      case Format::json: return json_line(Json::array({calculus.name_of(base)}));
      case Format::csv:
      case Format::tsv: break;
    }
    const auto own = spellings_.find(base);
    return own != spellings_.end() ? std::string(own->second) : csv_cell(table_name(calculus, base));
  }

  const Document& document_;
  std::string_view text_;
  std::map<Base, std::string_view> spellings_;
  std::string out_;
  std::uint32_t copied_ = 0;
  Repaired result_;
};

}  // namespace

Repaired repair(const Document& document, std::span<const std::vector<Violation>> violated, RepairMode mode) {
  Repairer repairer(document);
  for (const Statement& statement : document.statements) {
    const std::vector<Violation>& list = violated[statement.network];
    const auto violation =
        std::ranges::lower_bound(list, std::size_t{statement.constraint}, {}, &Violation::constraint);
    if (violation == list.end() || violation->constraint != statement.constraint) continue;
    const Calculus& calculus = *document.networks[statement.network].calculus;
    const Base holds = statement.reversed ? calculus.converse(violation->holds) : violation->holds;
    // Of the lines that make one GQR constraint, those that the answer satisfies can stay.
    if (statement.relation.contains(holds)) continue;
    if (mode == RepairMode::drop) {
      repairer.drop(statement);
    } else {
      repairer.relabel(statement, calculus, holds);
    }
  }
  return std::move(repairer).finish();
}

}  // namespace maxqcn
