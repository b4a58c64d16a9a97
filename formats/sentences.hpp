// Constraints in words.
#pragma once

#include <string>

#include "qcn/network.hpp"

namespace maxqcn {

/// The variable's name, with the text's words for it where they are known: `"exploded" (ei1)`.
std::string variable_label(const Network& network, Variable variable);

/// "lunch is before or meets keynote".
std::string sentence(const Network& network, Variable from, Relation relation, Variable to);

/// The constraint's origin and its sentence, with its weight unless that is 1.
std::string cited(const Network& network, std::size_t constraint);

/// Safe as XML or HTML text, and inside a quoted attribute.
std::string xml_text(std::string_view text);

}  // namespace maxqcn
