// The terminal, JSON and pictures all word a constraint here, so that they agree.
#include "formats/sentences.hpp"

#include <boost/locale/encoding_utf.hpp>

#include "formats/schemes/vocabulary.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

std::string with_verb(const Network& network, Variable from, const std::string& verb, Variable to) {
  return join({variable_label(network, from), printable(verb), variable_label(network, to)}, " ");
}

}  // namespace

std::string variable_label(const Network& network, Variable variable) {
  const std::string name = variable_name(network, variable);
  const bool has_words = !network.variable_words.empty() && !network.variable_words[variable].empty();
  return printable(has_words ? "\"" + network.variable_words[variable] + "\" (" + name + ")" : name);
}

std::string sentence(const Network& network, Variable from, Relation relation, Variable to) {
  return with_verb(network, from, network.calculus->phrase_of(relation), to);
}

std::string sentence(const Network& network, std::size_t constraint) {
  const Constraint& c = network.constraints[constraint];
  const std::string label = label_of(network, constraint);
  return label.empty() ? sentence(network, c.from, c.relation, c.to)
                       : with_verb(network, c.from, label, c.to);
}

std::string sentence_instead(const Network& network, std::size_t constraint, Base holds) {
  const Constraint& c = network.constraints[constraint];
  const Label* label = network.vocabulary ? network.vocabulary->label_for(holds) : nullptr;
  if (label == nullptr || label->relation == network.calculus->universal())
    return sentence(network, c.from, Relation::of(holds), c.to);
  return with_verb(network, c.from, label->name, c.to);
}

std::string cited(const Network& network, std::size_t constraint) {
  const Constraint& c = network.constraints[constraint];
  const std::string weight = format_cost(c.weight, network.decimals);
  const std::string note = c.hard ? " [hard]" : weight == "1" ? "" : " [weight " + weight + "]";
  return printable(origin_of(network, constraint)) + ": " + sentence(network, constraint) + note;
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
