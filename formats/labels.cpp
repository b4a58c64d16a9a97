// Many words fit more than one calculus, so all of a file's labels are weighed together.
#include "formats/labels.hpp"

#include <algorithm>
#include <bitset>

#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using Labels = std::vector<LabelUse>;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

// As "<" or "di" is, and no English word for a relation.
bool is_symbol(std::string_view name) { return name.size() <= 2; }

std::optional<Relation> relation_of_name(const Calculus& calculus, std::string_view name) {
  if (const auto base = calculus.find(name)) return Relation::of(*base);
  const std::string word = folded_spelling(name);
  if (is_one_of(word, {"vague", "v", "none", "unknown", "any", "*", "?"})) return calculus.universal();
  if (word == "impossible") return Relation();
  if (calculus.kind() == CalculusKind::allen) {
    if (word == "duringinv") return Relation::of(allen::contains);
    if (word == "beforeoroverlap") return relation_of(allen::before, allen::meets, allen::overlaps);
    if (word == "overlaporafter") return relation_of(allen::after, allen::met_by, allen::overlapped_by);
  }
  if (calculus.kind() == CalculusKind::point) {
    if (word == "<=") return relation_of(point::less, point::eq);
    if (word == ">=") return relation_of(point::greater, point::eq);
    if (word == "!=" || word == "<>") return relation_of(point::less, point::greater);
  }
  return std::nullopt;
}

// The non-empty pieces between any of the separators.
std::vector<std::string_view> pieces_of(std::string_view text, std::string_view separators) {
  std::bitset<256> separates;
  for (const char c : separators) separates[static_cast<unsigned char>(c)] = true;
  std::vector<std::string_view> pieces;
  pieces.reserve(limits::base_relations);
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
    while (end < text.size() && !separates[static_cast<unsigned char>(text[end])]) ++end;
    if (const std::string_view piece = trim(text.substr(begin, end - begin)); !piece.empty())
      pieces.push_back(piece);
  }
  return pieces;
}

// A label as programs write it: the calculus's own names, between spaces or bars.
std::optional<Relation> relation_of_exact_names(const Calculus& calculus, std::string_view label) {
  Relation relation;
  for (std::size_t begin = 0, end = 0; begin < label.size(); begin = ++end) {
    while (end < label.size() && label[end] != ' ' && label[end] != '|') ++end;
    if (end == begin) continue;
    const auto base = calculus.find_exact(label.substr(begin, end - begin));
    if (!base) return std::nullopt;
    relation |= Relation::of(*base);
  }
  return relation;
}

CalculusPtr likeliest_calculus(const Labels& labels) {
  CalculusPtr best;
  std::ptrdiff_t most = -1;
  for (const CalculusPtr& calculus : built_in_calculi()) {
    const auto known = std::ranges::count_if(
        labels, [&](const auto& label) { return relation_of_label(*calculus, label.text).has_value(); });
    if (known == std::ssize(labels)) return calculus;
    if (known > most) best = calculus;
    most = std::max(most, known);
  }
  return best;
}

// In English "starts before" compares two endpoints. Read as two names, it would mean starts or before.
bool compares_endpoints(std::string_view one, std::string_view next) {
  return is_one_of(lower_case(one), {"starts", "begins", "ends", "finishes"}) &&
         is_one_of(lower_case(next), {"before", "after", "during"});
}

std::string known_names(const Calculus& calculus) {
  std::string symbols = join(calculus.names_of(calculus.universal()), " ");
  if (calculus.kind() != CalculusKind::allen) return symbols;
  return "before, after, meets, met-by, overlaps, overlapped-by, starts, started-by, during, contains, "
         "finishes, "
         "finished-by and equals (or " +
         symbols + ")";
}

// One word of another calculus can turn a whole timeline into a map.
void warn_if_mostly_intervals(const std::string& file, const Labels& labels, ResolvedLabels& resolved) {
  const auto spatial = [](const auto& label) { return !relation_of_label(*allen_calculus(), label.text); };
  const std::ptrdiff_t count = std::ranges::count_if(labels, spatial);
  if (count == 0 || 2 * count > std::ssize(labels)) return;
  const auto& [label, line] = *std::ranges::find_if(labels, spatial);
  resolved.warnings.emplace_back(
      InputError(file, line,
                 "read as " + resolved.calculus->name() + " because of " + quote(label) +
                     ", though most other relations also fit allen (choose with --calculus)")
          .what());
}

// Words such as "before" speak of events. Bare symbols that fit two calculi deserve a remark.
void warn_if_symbols_fit_another(const std::string& file, const Labels& labels, ResolvedLabels& resolved) {
  for (const CalculusPtr& other : built_in_calculi()) {
    const auto fits = [&](const auto& label) {
      return relation_of_label(*other, label.text) &&
             std::ranges::all_of(pieces_of(label.text, "|,; \t"), is_symbol);
    };
    if (other == resolved.calculus || !std::ranges::all_of(labels, fits)) continue;
    const std::string cause = "read as " + resolved.calculus->name() + ", though its relations also fit " +
                              other->name() + " (choose with --calculus)";
    resolved.warnings.emplace_back(InputError(file, labels.front().line, cause).what());
    return;
  }
}

// In TDDiscourse's labels `s` is simultaneous; in Allen's it is starts. The other labels tell which.
void settle_s(const std::string& file, const Labels& labels, bool likely, ResolvedLabels& resolved) {
  std::optional<std::uint32_t> s_line;
  bool annotation = false;
  bool algebra = false;
  for (const auto& [label, line] : labels) {
    for (const std::string_view piece : pieces_of(label, "|,; ")) {
      const std::string word = lower_case(piece);
      if (word == "s" && !s_line) s_line = line;
      annotation = annotation || is_one_of(word, {"a", "i", "ii", "v"});
      algebra = algebra || is_one_of(word, {"=", "<", ">", "e", "eq", "p", "pi", "bi", "d", "di", "o", "oi",
                                            "m", "mi", "si", "f", "fi"});
    }
  }
  if (!s_line || (algebra && !annotation)) return;
  if (algebra || !(annotation || likely)) {
    throw InputError(
        file, *s_line,
        "'s' could mean simultaneous, as in TDDiscourse, or starts, as in Allen's calculus; write "
        "'simultaneous' or 'starts'");
  }
  for (std::size_t i = 0; i < labels.size(); ++i) {
    std::vector<std::string> names;
    for (const std::string_view piece : pieces_of(labels[i].text, "|,; ")) {
      names.emplace_back(lower_case(piece) == "s" ? "simultaneous" : piece);
    }
    if (std::ranges::count(names, "simultaneous") == 0) continue;
    resolved.relations[i] =
        relation_of_label(*resolved.calculus, join(names, "|")).value_or(resolved.relations[i]);
  }
}

}  // namespace

std::optional<Relation> relation_of_label(const Calculus& calculus, std::string_view label,
                                          std::string* unknown) {
  if (const auto exact = relation_of_exact_names(calculus, label)) return exact;
  Relation relation;
  for (const std::string_view piece : pieces_of(label, "|,;(){}[]")) {
    // Spaces part names, except within one such as "met by". Run together, "d i" must not become "di".
    const auto words = pieces_of(piece, " \t\r\n");
    const bool short_names = std::ranges::all_of(words, is_symbol);
    if (const auto whole = short_names ? std::nullopt : relation_of_name(calculus, piece)) {
      relation |= *whole;
      continue;
    }
    if (!short_names && std::ranges::adjacent_find(words, compares_endpoints) != words.end()) {
      if (unknown != nullptr) *unknown = piece;
      return std::nullopt;
    }
    for (const std::string_view word : words) {
      const auto named = relation_of_name(calculus, word);
      if (!named && lower_case(word) == "or" && words.size() > 2) continue;
      if (!named && unknown != nullptr) *unknown = short_names ? word : piece;
      if (!named) return std::nullopt;
      relation |= *named;
    }
  }
  return relation;
}

ResolvedLabels resolve_labels(const std::string& file, const Labels& labels, CalculusPtr calculus,
                              LetterS letter_s) {
  const bool recognised = !calculus;
  ResolvedLabels resolved{recognised ? likeliest_calculus(labels) : std::move(calculus), {}, {}};
  const Calculus& chosen = *resolved.calculus;
  Relation used;
  for (const auto& [label, line] : labels) {
    std::string unknown;
    const auto relation = relation_of_label(chosen, label, &unknown);
    if (!relation) {
      throw InputError(file, line,
                       "unknown relation " + quote(unknown) + "; the calculus " + chosen.name() + " has " +
                           known_names(chosen) + "; join alternatives with '|'" +
                           (recognised ? ", or name another calculus with --calculus" : ""));
    }
    resolved.relations.push_back(*relation);
    used |= *relation;
  }
  if (letter_s != LetterS::starts && chosen.kind() == CalculusKind::allen) {
    settle_s(file, labels, letter_s == LetterS::likely_simultaneous, resolved);
  }
  if (recognised && (chosen.kind() == CalculusKind::rcc8 || chosen.kind() == CalculusKind::rcc5))
    warn_if_mostly_intervals(file, labels, resolved);
  if (recognised && !used.empty()) warn_if_symbols_fit_another(file, labels, resolved);
  return resolved;
}

bool names_tell_calculus(std::span<const Network> networks) {
  Relation used;
  for (const Network& network : networks) {
    for (const Constraint& constraint : network.constraints) used |= constraint.relation;
  }
  const CalculusPtr& calculus = networks.front().calculus;
  return likeliest_calculus({{join(calculus->names_of(used), "|"), 0}}) == calculus;
}

}  // namespace maxqcn
