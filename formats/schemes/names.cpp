// A file from a program may hold thousands of distinct labels, so exact names are tried before any folding.
#include "formats/schemes/names.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::optional<Relation> relation_of_name(const Calculus& calculus, std::string_view name) {
  if (const auto base = calculus.find(name)) return Relation::of(*base);
  const std::string word = folded_spelling(name);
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
  return relation_of_common_word(calculus, name);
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

// In English "starts before" compares two endpoints. Read as two names, it would mean starts or before.
bool compares_endpoints(std::string_view one, std::string_view next) {
  return is_one_of(lower_case(one), {"starts", "begins", "ends", "finishes"}) &&
         is_one_of(lower_case(next), {"before", "after", "during"});
}

}  // namespace

std::optional<Relation> relation_of_label(const Calculus& calculus, std::string_view label,
                                          std::string* unknown) {
  if (const auto exact = relation_of_exact_names(calculus, label)) return exact;
  Relation relation;
  for (const std::string_view piece : pieces_of(label, alternative_marks)) {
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

std::optional<Relation> relation_of_common_word(const Calculus& calculus, std::string_view word) {
  const std::string folded = folded_spelling(word);
  if (is_one_of(folded, {"vague", "v", "none", "unknown", "any", "*", "?"})) return calculus.universal();
  if (folded == "impossible") return Relation();
  return std::nullopt;
}

std::string word_for(const Calculus& calculus, Base base) {
  constexpr std::array<const char*, allen::count> words{
      "equals", "before", "after",  "during",     "contains", "overlaps",   "overlapped-by",
      "meets",  "met-by", "starts", "started-by", "finishes", "finished-by"};
  return calculus.kind() == CalculusKind::allen ? words[base] : calculus.name_of(base);
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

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

}  // namespace maxqcn
