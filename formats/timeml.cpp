// Writes TimeML that the schema of TempEval-3's validator accepts. formats/xml_links.cpp reads it.
#include <algorithm>
#include <pugixml.hpp>
#include <sstream>
#include <unordered_set>

#include "formats/readers.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

struct NamedLink {
  const Label* label = nullptr;  // Null if the scheme has none for the constraint.
  bool reversed = false;
};

std::vector<NamedLink> links_in(const Scheme& scheme, const Network& network) {
  const auto exactly = [&](Relation relation) {
    const auto found = std::ranges::find(scheme.labels(), relation, &Label::relation);
    return found == scheme.labels().end() ? nullptr : &*found;
  };
  std::vector<NamedLink> links;
  for (const Constraint& c : network.constraints) {
    const Label* forward = exactly(c.relation);
    links.push_back(
        {forward != nullptr ? forward : exactly(network.calculus->converse(c.relation)), forward == nullptr});
  }
  return links;
}

std::size_t unnamed(const std::vector<NamedLink>& links) {
  return static_cast<std::size_t>(std::ranges::count(links, nullptr, &NamedLink::label));
}

// The schema wants "l" and a number, and no two alike. An id of that form stays.
std::vector<std::string> link_ids(const Network& network, Written& written) {
  std::vector<std::string> ids;
  std::unordered_set<std::string> taken;
  bool renamed = false;
  for (const Constraint& c : network.constraints) {
    const std::string& id = c.origin.id;
    const bool valid =
        id.size() > 1 && id[0] == 'l' && id.find_first_not_of("0123456789", 1) == std::string::npos;
    ids.push_back(valid && taken.insert(id).second ? id : "");
    renamed = renamed || ids.back() != id;
  }
  std::size_t number = 0;
  for (std::string& id : ids) {
    while (id.empty() && taken.contains("l" + std::to_string(number + 1))) ++number;
    if (id.empty()) id = "l" + std::to_string(++number);
  }
  if (renamed)
    written.loses_names.emplace_back("TimeML's link ids are 'l' and a number, so other ids are replaced");
  return ids;
}

// A confidence lies between 0 and 1.
bool weights_are_confidences(const Network& network) {
  Cost one = 1;
  for (int i = 0; i < network.decimals; ++i) one *= 10;
  return std::ranges::all_of(network.constraints,
                             [&](const Constraint& c) { return !c.hard && c.weight <= one; }) &&
         std::ranges::any_of(network.constraints, [&](const Constraint& c) { return c.weight != one; });
}

pugi::xml_node add_element(pugi::xml_node parent, const char* name,
                           std::initializer_list<std::pair<const char*, std::string>> attributes) {
  pugi::xml_node node = parent.append_child(name);
  for (const auto& [key, value] : attributes) node.append_attribute(key) = value.c_str();
  return node;
}

}  // namespace

Written write_timeml(std::span<const Network> networks) {
  const Network& network = networks.front();
  if (networks.size() > 1)
    throw UserError("a TimeML file holds one network, not " + std::to_string(networks.size()));
  if (network.calculus != allen_calculus())
    throw UserError("TimeML holds Allen's calculus, not " + network.calculus->name());
  const bool rated = weights_are_confidences(network);
  Written written = losses_in({.format = "TimeML",
                               .weights = rated,
                               .repeated_pairs = true,
                               .variable_names = true,
                               .ids = true,
                               .lone_variables = true},
                              networks);
  pugi::xml_document xml;
  std::vector<NamedLink> links = links_in(*find_built_in_scheme("timeml"), network);
  if (auto directed = links_in(*find_built_in_scheme("tieval"), network);
      unnamed(directed) < unnamed(links)) {
    links = std::move(directed);
    xml.append_child(pugi::node_comment).set_value(" labels: tieval ");
    written.loses_names.emplace_back(
        "OVERLAP is written for Allen's overlaps, as tieval reads it; other tools give it no direction");
  }
  pugi::xml_node root = xml.append_child("TimeML");
  root.append_child("DOCID").text() = printable(network.name).c_str();
  const pugi::xml_node text = root.append_child("TEXT");
  const auto id = [](const char* prefix, std::size_t index) { return prefix + std::to_string(index + 1); };
  for (Variable v = 0; v < network.size; ++v) {
    const bool has_words = !network.variable_words.empty() && !network.variable_words[v].empty();
    add_element(text, "EVENT", {{"eid", id("e", v)}, {"class", "OCCURRENCE"}}).text() =
        printable(has_words ? network.variable_words[v] : variable_name(network, v)).c_str();
    add_element(root, "MAKEINSTANCE",
                {{"eventID", id("e", v)},
                 {"eiid", id("ei", v)},
                 {"tense", "NONE"},
                 {"aspect", "NONE"},
                 {"pos", "OTHER"}});
  }
  const std::vector<std::string> ids = link_ids(network, written);
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Constraint& c = network.constraints[i];
    if (links[i].label == nullptr) continue;
    add_element(root, "TLINK",
                {{"lid", ids[i]},
                 {"relType", links[i].label->name},
                 {"eventInstanceID", id("ei", links[i].reversed ? c.to : c.from)},
                 {"relatedToEventInstance", id("ei", links[i].reversed ? c.from : c.to)}});
    if (rated)
      add_element(root, "CONFIDENCE",
                  {{"tagType", "TLINK"},
                   {"tagID", ids[i]},
                   {"confidenceValue", format_cost(c.weight, network.decimals)}});
  }
  if (unnamed(links) > 0)
    written.changes_costs.push_back("TimeML has no name for the relation of " +
                                    count_of(unnamed(links), "constraint") + ", left out");
  std::ostringstream out;
  xml.save(out, "  ");
  written.text = out.str();
  return written;
}

}  // namespace maxqcn
