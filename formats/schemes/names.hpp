// Relations written in a calculus's own names, as programs and people spell and join them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qcn/calculus.hpp"

namespace maxqcn {

/// What may stand between, or round, the alternatives in a label.
inline constexpr std::string_view alternative_marks = "|,;(){}[]";

/// Nothing if some name in the label is not of the calculus; `unknown` then gets that name.
std::optional<Relation> relation_of_label(const Calculus& calculus, std::string_view label,
                                          std::string* unknown = nullptr);

/// For the words that every scheme has, such as "vague" and "impossible".
std::optional<Relation> relation_of_common_word(const Calculus& calculus, std::string_view word);

/// "met-by" in Allen's calculus, and the symbol in others.
std::string word_for(const Calculus& calculus, Base base);

/// As "<" or "di" is, and no English word for a relation.
inline bool is_symbol(std::string_view name) { return name.size() <= 2; }

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// The non-empty pieces between any of the separators, trimmed.
std::vector<std::string_view> pieces_of(std::string_view text, std::string_view separators);

}  // namespace maxqcn
