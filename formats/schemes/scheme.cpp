// A scheme knows its own labels and no others: falling back on the calculus's names would read a label that
// the scheme forgot, such as OVERLAP, in a sense that nobody chose.
#include "formats/schemes/scheme.hpp"

#include "formats/schemes/names.hpp"
#include "qcn/calculi.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

Scheme::Scheme(SchemeDefinition definition) : definition_(std::move(definition)) {
  for (std::size_t i = 0; i < labels().size(); ++i)
    by_spelling_.emplace(folded_spelling(labels()[i].name), i);
}

const Label* Scheme::find(std::string_view text) const {
  const auto found = by_spelling_.find(folded_spelling(iri().empty() ? text : local_name(text)));
  return found == by_spelling_.end() ? nullptr : &labels()[found->second];
}

std::optional<Relation> Scheme::relation_of(std::string_view text) const {
  if (is_plain()) return relation_of_label(*calculus(), text);
  if (const Label* whole = find(trim(text))) return whole->relation;
  Relation relation;
  for (const std::string_view piece : pieces_of(text, alternative_marks)) {
    const Label* label = find(piece);
    const std::optional<Relation> meaning =
        label != nullptr ? label->relation : relation_of_common_word(*calculus(), piece);
    if (!meaning) return std::nullopt;
    relation |= *meaning;
  }
  return relation;
}

const Label* Scheme::label_for(Base base) const { return tightest_label(labels(), base); }

std::string Scheme::unknown(std::string_view text) const {
  std::string name(trim(text));
  std::vector<std::string> known{"vague"};
  if (is_plain()) {
    relation_of_label(*calculus(), text, &name);
    for (const Base base : calculus()->universal()) known.push_back(word_for(*calculus(), base));
  }
  for (const Label& label : labels()) known.push_back(label.name);
  return "unknown relation " + quote(name) + did_you_mean(iri().empty() ? name : local_name(name), known);
}

std::string Scheme::contents() const {
  std::vector<std::string> names;
  for (const Label& label : labels()) names.push_back(label.name);
  if (!is_plain()) return "the scheme " + printable(name()) + " has " + printable(join(names, ", "));
  const std::string start = "the calculus " + name() + " has ";
  const std::string symbols = join(calculus()->names_of(calculus()->universal()), " ");
  if (calculus()->kind() != CalculusKind::allen) return start + symbols;
  for (const Base base : calculus()->universal()) names.push_back(word_for(*calculus(), base));
  return start + join(names, ", ") + " (or " + symbols + ")";
}

SchemePtr plain_scheme(const CalculusPtr& calculus) {
  return std::make_shared<const Scheme>(
      SchemeDefinition{calculus->name(), "the calculus's own names", calculus, {}});
}

SchemePtr find_built_in_scheme(std::string_view name) {
  if (const CalculusPtr calculus = find_built_in_calculus(name)) return plain_scheme(calculus);
  for (const SchemePtr& scheme : built_in_schemes()) {
    if (folded_spelling(scheme->name()) == folded_spelling(name)) return scheme;
  }
  return nullptr;
}

std::vector<std::string> scheme_names() {
  std::vector<std::string> names;
  for (const SchemePtr& scheme : built_in_schemes()) names.push_back(scheme->name());
  for (const CalculusPtr& calculus : built_in_calculi()) names.push_back(calculus->name());
  return names;
}

const Label* tightest_label(const std::vector<Label>& labels, Base base) {
  const Label* best = nullptr;
  for (const Label& label : labels) {
    if (label.relation.contains(base) && (best == nullptr || label.relation.size() < best->relation.size()))
      best = &label;
  }
  return best;
}

std::string_view local_name(std::string_view text) {
  if (text.starts_with('<') && text.ends_with('>')) text = text.substr(1, text.size() - 2);
  const std::size_t mark = text.find_last_of(":#");
  // Several prefixed names joined by '|' are not one name.
  if (mark == std::string_view::npos || text.find_first_of(alternative_marks) < mark) return text;
  return text.substr(mark + 1);
}

}  // namespace maxqcn
