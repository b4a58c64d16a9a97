// pugixml tells where a node starts, and no more, so the ends are found by scanning text that it has
// accepted.
#include "formats/xml_file.hpp"

#include <strings.h>

#include <algorithm>

#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

XmlFile::XmlFile(const Source& source) : text_(source.text()) {
  const auto parsed = xml_.load_buffer(text_.data(), text_.size(), pugi::parse_default | pugi::parse_comments,
                                       pugi::encoding_utf8);
  if (!parsed) source.fail(from_offset(parsed.offset), std::string("bad XML: ") + parsed.description());
  std::size_t depth = 0;
  for (pugi::xml_node node = xml_.first_child(); !node.empty();) {
    if (node.type() == pugi::node_comment) {
      const std::string_view rest = from_offset(node.offset_debug());
      comments_.push_back(rest.substr(0, rest.find("-->")));
    } else if (node.type() == pugi::node_element) {
      if (depth >= limits::nesting)
        source.fail(tag_of(node), "nested more than " + count_of(limits::nesting, "level") + " deep");
      elements_.push_back(node);
    }
    if (!node.first_child().empty()) {
      node = node.first_child();
      ++depth;
      continue;
    }
    for (; depth > 0 && node.next_sibling().empty(); --depth) node = node.parent();
    node = node.next_sibling();
  }
}

std::string_view XmlFile::from_offset(std::ptrdiff_t offset) const {
  return text_.substr(std::min(static_cast<std::size_t>(offset), text_.size()));
}

std::string_view XmlFile::tag_of(pugi::xml_node node) const {
  const std::string_view rest = from_offset(node.offset_debug() - 1);
  std::size_t end = 0;
  while ((end = rest.find_first_of("\"'>", end + 1)) != std::string_view::npos && rest[end] != '>')
    end = std::min(rest.find(rest[end], end + 1), rest.size());
  return rest.substr(0, std::min(end, rest.size() - 1) + 1);
}

std::string_view XmlFile::content_of(pugi::xml_node node) const {
  const std::string_view tag = tag_of(node);
  if (tag.ends_with("/>")) return tag.substr(tag.size());
  // The closing tag is the first one after the last child.
  const char* after = tag.end();
  const pugi::xml_node last = node.last_child();
  if (last.type() == pugi::node_element) {
    after = element_of(last).end();
  } else if (last.type() == pugi::node_comment || last.type() == pugi::node_cdata) {
    const std::string_view rest = from_offset(last.offset_debug());
    after = rest.substr(0, rest.find(last.type() == pugi::node_comment ? "-->" : "]]>")).end();
  } else if (!last.empty()) {
    after = from_offset(last.offset_debug()).begin();
  }
  const std::string_view rest(after, text_.end());
  return {tag.end(), rest.substr(0, rest.find("</")).end()};
}

std::string_view XmlFile::element_of(pugi::xml_node node) const {
  const std::string_view tag = tag_of(node);
  if (tag.ends_with("/>")) return tag;
  const std::string_view rest(content_of(node).end(), text_.end());
  return {tag.begin(), rest.substr(0, rest.find('>') + 1).end()};
}

std::string_view XmlFile::value_text(pugi::xml_node node, pugi::xml_attribute attribute) const {
  std::string_view tag = tag_of(node);
  for (pugi::xml_attribute each = node.first_attribute();; each = each.next_attribute()) {
    const std::size_t open = tag.find_first_of("\"'");
    const std::size_t close = tag.find(tag[open], open + 1);
    if (each == attribute) return tag.substr(open + 1, close - open - 1);
    tag.remove_prefix(close + 1);
  }
}

bool is_named(pugi::xml_node node, const char* name) { return strcasecmp(node.name(), name) == 0; }

pugi::xml_node child_named(pugi::xml_node node, const char* name) {
  return node.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

pugi::xml_attribute attribute_named(pugi::xml_node node, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (strcasecmp(attribute.name(), name) == 0 && !trim(attribute.value()).empty()) return attribute;
    }
  }
  return {};
}

std::string_view attribute_value(pugi::xml_node node, std::initializer_list<const char*> names) {
  return trim(attribute_named(node, names).value());
}

std::string_view first_words(pugi::xml_node node) {
  const auto is_text = [](pugi::xml_node each) {
    return each.type() == pugi::node_pcdata || each.type() == pugi::node_cdata;
  };
  return trim(node.find_node(is_text).value());
}

}  // namespace maxqcn
