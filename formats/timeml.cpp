// TimeML: each TLINK is a constraint between event instances or times.
#include <algorithm>
#include <array>
#include <pugixml.hpp>
#include <sstream>
#include <unordered_map>
#include <unordered_set>

#include "formats/readers.hpp"
#include "qcn/allen.hpp"
#include "qcn/calculi.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// TempEval-3 reads DURING and DURING_INV as equality. The other names mean what they do everywhere.
std::string_view timeml_label(std::string_view rel_type) {
  const std::string word = folded_spelling(rel_type);
  return word == "during" || word == "duringinv" ? "simultaneous" : rel_type;
}

class TimeMlReader : pugi::xml_tree_walker {
 public:
  explicit TimeMlReader(DocumentBuilder& builder) : builder_(builder), text_(builder.source().text()) {}

  void read() {
    const auto parsed =
        xml_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed)
      builder_.source().fail(from_offset(parsed.offset), std::string("bad XML: ") + parsed.description());
    xml_.traverse(*this);
    if (links_.empty() && lower_case(xml_.document_element().name()) != "timeml") {
      builder_.source().fail(tag_of(xml_.document_element()), "this XML is not TimeML and has no TLINK");
    }
    builder_.declare_calculus("allen", text_);
    builder_.start_network(builder_.default_name());
    for (const pugi::xml_node link : links_) read_link(link);
    builder_.finish();
  }

 private:
  std::string_view from_offset(std::ptrdiff_t offset) const {
    return text_.substr(std::min(static_cast<std::size_t>(offset), text_.size()));
  }

  // pugixml tells where an element's name starts, and no more.
  std::string_view tag_of(pugi::xml_node node) const {
    const std::string_view rest = from_offset(node.offset_debug() - 1);
    std::size_t end = 0;
    while ((end = rest.find_first_of("\"'>", end + 1)) != std::string_view::npos && rest[end] != '>') {
      end = std::min(rest.find(rest[end], end + 1), rest.size());
    }
    return rest.substr(0, std::min(end, rest.size() - 1) + 1);
  }

  std::string_view element_of(pugi::xml_node node) const {
    const std::string_view tag = tag_of(node);
    if (tag.ends_with("/>")) return tag;
    const std::string_view rest = from_offset(node.offset_debug() - 1);
    return rest.substr(0, rest.find('>', rest.find(std::string("</") + node.name())) + 1);
  }

  // The text between the quotes of the tag's attribute number `index`.
  static std::string_view value_text(std::string_view tag, std::ptrdiff_t index) {
    for (;; --index) {
      const std::size_t open = tag.find_first_of("\"'");
      const std::size_t close = tag.find(tag[open], open + 1);
      if (index == 0) return tag.substr(open + 1, close - open - 1);
      tag.remove_prefix(close + 1);
    }
  }

  static pugi::xml_attribute attribute(pugi::xml_node node, std::string_view lower_name) {
    return node.find_attribute(
        [&](pugi::xml_attribute each) { return lower_case(each.name()) == lower_name; });
  }
  static std::string value(pugi::xml_node node, std::string_view lower_name) {
    return std::string(trim(attribute(node, lower_name).value()));
  }

  bool for_each(pugi::xml_node& node) override {
    if (node.type() != pugi::node_element) return true;
    if (static_cast<std::size_t>(depth()) >= limits::nesting) {
      builder_.source().fail(tag_of(node),
                             "nested more than " + count_of(limits::nesting, "level") + " deep");
    }
    const std::string name = lower_case(node.name());
    if (name == "tlink") links_.push_back(node);
    if (name == "makeinstance") event_of_[value(node, "eiid")] = value(node, "eventid");
    if (name == "event" || name == "timex3") {
      const pugi::xml_node words =
          node.find_node([](pugi::xml_node each) { return each.type() == pugi::node_pcdata; });
      for (const char* id : {"eid", "eiid", "tid"}) words_[value(node, id)] = trim(words.value());
    }
    return true;
  }

  Variable end_of(pugi::xml_node link, std::initializer_list<const char*> attributes) {
    std::vector<std::string> ids;
    for (const char* name : attributes) ids.push_back(value(link, lower_case(name)));
    std::erase(ids, "");
    if (ids.size() != 1) {
      builder_.source().fail(tag_of(link), std::string("a TLINK needs exactly one of ") +
                                               *attributes.begin() + " and " + *(attributes.begin() + 1));
    }
    const Variable variable = builder_.variable(ids[0], tag_of(link));
    std::vector<std::string>& words = builder_.network().variable_words;
    if (variable < words.size()) return variable;
    const auto event = event_of_.find(ids[0]);
    const auto known = words_.find(event == event_of_.end() ? ids[0] : event->second);
    if (known == words_.end())
      builder_.warn(tag_of(link), quote(ids[0]) + " is never declared; its links are kept");
    words.push_back(known == words_.end() ? "" : known->second);
    return variable;
  }

  void read_link(pugi::xml_node link) {
    const Variable from = end_of(link, {"eventInstanceID", "timeID", "eventID"});
    const Variable to = end_of(link, {"relatedToEventInstance", "relatedToTime", "relatedToEvent"});
    const std::string rel_type = value(link, "reltype");
    if (rel_type.empty()) builder_.source().fail(tag_of(link), "this TLINK has no relType");
    const auto attributes = link.attributes();
    const auto position = std::find(attributes.begin(), attributes.end(), attribute(link, "reltype"));
    builder_.add({from,
                  to,
                  timeml_label(rel_type),
                  element_of(link),
                  value_text(tag_of(link), std::distance(attributes.begin(), position)),
                  {},
                  value(link, "lid")});
  }

  DocumentBuilder& builder_;
  std::string_view text_;
  pugi::xml_document xml_;
  std::vector<pugi::xml_node> links_;
  std::unordered_map<std::string, std::string> event_of_, words_;
};

}  // namespace

void read_timeml(DocumentBuilder& builder) { TimeMlReader(builder).read(); }

std::string_view timeml_name(Relation relation) {
  constexpr std::array<std::string_view, allen::count> names{
      "SIMULTANEOUS", "BEFORE", "AFTER",  "IS_INCLUDED", "INCLUDES", "OVERLAP", "",
      "IBEFORE",      "IAFTER", "BEGINS", "BEGUN_BY",    "ENDS",     "ENDED_BY"};
  if (relation.is_base()) return names[relation.first()];
  if (relation == relation_of(allen::before, allen::meets, allen::overlaps)) return "BEFORE-OR-OVERLAP";
  if (relation == relation_of(allen::after, allen::met_by, allen::overlapped_by)) return "OVERLAP-OR-AFTER";
  return relation == allen_calculus()->universal() ? "VAGUE" : "";
}

Written write_timeml(std::span<const Network> networks) {
  const Network& network = networks.front();
  if (networks.size() > 1)
    throw UserError("a TimeML file holds one network, not " + std::to_string(networks.size()));
  if (network.calculus != allen_calculus())
    throw UserError("TimeML holds Allen's calculus, not " + network.calculus->name());
  Written written = losses_in({.format = "TimeML",
                               .repeated_pairs = true,
                               .variable_names = true,
                               .ids = true,
                               .lone_variables = true},
                              networks);
  pugi::xml_document xml;
  pugi::xml_node root = xml.append_child("TimeML");
  root.append_child("DOCID").text() = printable(network.name).c_str();
  pugi::xml_node text = root.append_child("TEXT");
  const auto add = [](pugi::xml_node parent, const char* name,
                      std::initializer_list<std::pair<const char*, std::string>> attributes) {
    pugi::xml_node node = parent.append_child(name);
    for (const auto& [key, value] : attributes) node.append_attribute(key) = printable(value).c_str();
    return node;
  };
  const auto id = [](const char* prefix, std::size_t index) { return prefix + std::to_string(index + 1); };
  for (Variable v = 0; v < network.size; ++v) {
    const bool has_words = !network.variable_words.empty() && !network.variable_words[v].empty();
    add(text, "EVENT", {{"eid", id("e", v)}, {"class", "OCCURRENCE"}}).text() =
        printable(has_words ? network.variable_words[v] : variable_name(network, v)).c_str();
    add(root, "MAKEINSTANCE", {{"eventID", id("e", v)}, {"eiid", id("ei", v)}});
  }
  std::size_t left_out = 0;
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    Constraint c = network.constraints[i];
    if (timeml_name(c.relation).empty()) {
      std::swap(c.from, c.to);
      c.relation = network.calculus->converse(c.relation);
    }
    if (timeml_name(c.relation).empty()) {
      ++left_out;
      continue;
    }
    add(root, "TLINK",
        {{"lid", c.origin.id.empty() ? id("l", i) : c.origin.id},
         {"relType", std::string(timeml_name(c.relation))},
         {"eventInstanceID", id("ei", c.from)},
         {"relatedToEventInstance", id("ei", c.to)}});
  }
  if (left_out > 0) {
    written.changes_costs.push_back("TimeML has no name for the relation of " +
                                    count_of(left_out, "constraint") + ", left out");
  }
  std::ostringstream out;
  xml.save(out, "  ");
  written.text = out.str();
  return written;
}

}  // namespace maxqcn
