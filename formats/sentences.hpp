// Constraints in words.
#pragma once

#include <string>

#include "qcn/network.hpp"

namespace maxqcn {

/// The variable's name, with the text's words for it where they are known: `"exploded" (ei1)`.
std::string variable_label(const Network& network, Variable variable);

/// "lunch is before or meets keynote".
std::string sentence(const Network& network, Variable from, Relation relation, Variable to);

/// The constraint in its file's own label, where that is a scheme's: "lunch IBEFORE keynote".
std::string sentence(const Network& network, std::size_t constraint);

/// That this base relation holds between the constraint's variables, in a label of its file if one says so.
std::string sentence_instead(const Network& network, std::size_t constraint, Base holds);

/// The constraint's origin and its sentence, with its weight unless that is 1.
std::string cited(const Network& network, std::size_t constraint);

/// Safe as XML or HTML text, and inside a quoted attribute.
std::string xml_text(std::string_view text);

}  // namespace maxqcn
