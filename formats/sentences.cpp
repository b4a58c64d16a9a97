// The terminal, JSON and pictures all word a constraint here, so that they agree.
#include "formats/sentences.hpp"

#include <boost/locale/encoding_utf.hpp>

#include "qcn/text.hpp"

namespace maxqcn {

std::string variable_label(const Network& network, Variable variable) {
  const std::string name = variable_name(network, variable);
  const bool has_words = !network.variable_words.empty() && !network.variable_words[variable].empty();
  return printable(has_words ? "\"" + network.variable_words[variable] + "\" (" + name + ")" : name);
}

std::string sentence(const Network& network, Variable from, Relation relation, Variable to) {
  return join({variable_label(network, from), printable(network.calculus->phrase_of(relation)),
               variable_label(network, to)},
              " ");
}

std::string cited(const Network& network, std::size_t constraint) {
  const Constraint& c = network.constraints[constraint];
  const std::string weight = format_cost(c.weight, network.decimals);
  const std::string note = c.hard ? " [hard]" : weight == "1" ? "" : " [weight " + weight + "]";
  return printable(origin_of(network, constraint)) + ": " + sentence(network, c.from, c.relation, c.to) +
         note;
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  // The conversion skips bytes that are not UTF-8, as a file's name may have.
  for (const char c : boost::locale::conv::utf_to_utf<char>(printable(text))) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      case '\'': escaped += "&#39;"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

}  // namespace maxqcn
