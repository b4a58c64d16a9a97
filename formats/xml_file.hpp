// An XML file as pugixml parses it, with the way back from each element to its text, which messages and
// repairs need. No entity or DTD is ever fetched. Names match in any letter case.
#pragma once

#include <initializer_list>
#include <pugixml.hpp>
#include <string_view>
#include <vector>

#include "formats/source.hpp"

namespace maxqcn {

class XmlFile {
 public:
  /// Throws InputError if the text is not XML, or is nested too deeply.
  explicit XmlFile(const Source& source);

  pugi::xml_node root() const { return xml_.document_element(); }
  /// In the file's order.
  const std::vector<pugi::xml_node>& elements() const { return elements_; }
  /// Each comment's text, within the source's.
  const std::vector<std::string_view>& comments() const { return comments_; }

  /// Within the source's text: the opening tag; the whole element; what is between its tags; and what is
  /// between an attribute's quotes.
  std::string_view tag_of(pugi::xml_node node) const;
  std::string_view element_of(pugi::xml_node node) const;
  std::string_view content_of(pugi::xml_node node) const;
  std::string_view value_text(pugi::xml_node node, pugi::xml_attribute attribute) const;

 private:
  std::string_view from_offset(std::ptrdiff_t offset) const;

  std::string_view text_;
  pugi::xml_document xml_;
  std::vector<pugi::xml_node> elements_;
  std::vector<std::string_view> comments_;
};

bool is_named(pugi::xml_node node, const char* name);
pugi::xml_node child_named(pugi::xml_node node, const char* name);
/// The first of these attributes that has a value.
pugi::xml_attribute attribute_named(pugi::xml_node node, std::initializer_list<const char*> names);
/// Trimmed. Empty if there is none.
std::string_view attribute_value(pugi::xml_node node, std::initializer_list<const char*> names);
std::string_view first_words(pugi::xml_node node);

}  // namespace maxqcn
