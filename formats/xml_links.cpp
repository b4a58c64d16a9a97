// Temporal links in XML. TimeML, CAT, Anafora and i2b2 differ only in where they keep a link's ends, its
// label and its events' words, so one reader serves them all.
#include <algorithm>
#include <unordered_map>

#include "formats/dates.hpp"
#include "formats/readers.hpp"
#include "formats/recognition.hpp"
#include "formats/score_header.hpp"
#include "formats/xml_file.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

enum class Dialect { timeml, cat, anafora, i2b2 };

// A link as any dialect has it. A part that is missing is empty.
struct XmlLink {
  std::string_view from, to, label, label_text, id;
};

// Many variables may share one stretch of text, so without these limits memory could outgrow the file.
constexpr std::size_t longest_words = 500;
constexpr std::size_t most_tokens = 20;

// Cut between characters: in UTF-8, the bytes of one after its first are 10xxxxxx.
std::string_view shortened(std::string_view text, std::size_t length) {
  while (length > 0 && length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80)
    --length;
  return text.substr(0, length);
}

bool is_link(pugi::xml_node node) {
  return is_named(node, "tlink") ||
         (is_named(node, "relation") && lower_case(first_words(child_named(node, "type"))) == "tlink");
}

std::optional<Dialect> dialect_of(pugi::xml_node root, pugi::xml_node first_link) {
  if (is_named(root, "timeml")) return Dialect::timeml;
  if (is_named(first_link, "relation") ||
      (is_named(root, "data") && !child_named(root, "annotations").empty()))
    return Dialect::anafora;
  if (!child_named(first_link, "source").empty() || !child_named(root, "markables").empty())
    return Dialect::cat;
  if (!attribute_value(first_link, {"fromID"}).empty() ||
      is_named(root, "ClinicalNarrativeTemporalAnnotation"))
    return Dialect::i2b2;
  if (first_link.empty()) return std::nullopt;
  return Dialect::timeml;
}

class XmlReader {
 public:
  explicit XmlReader(DocumentBuilder& builder)
      : builder_(builder), source_(builder.source()), xml_(source_) {}

  void read(bool dates) {
    const std::string_view root_tag = xml_.tag_of(xml_.root());
    refuse_xml_root(source_, xml_.root().name(), root_tag);
    std::ranges::copy_if(xml_.elements(), std::back_inserter(links_), is_link);
    const auto dialect = dialect_of(xml_.root(), links_.empty() ? pugi::xml_node() : links_.front());
    if (!dialect) source_.fail(root_tag, "this XML is not TimeML, CAT, Anafora or i2b2, and has no TLINK");
    dialect_ = *dialect;
    for (const std::string_view comment : xml_.comments()) builder_.read_comment(comment);
    builder_.declare_calculus("allen", root_tag);
    builder_.clues().usual = find_built_in_scheme(dialect_ == Dialect::anafora ? "thyme"
                                                  : dialect_ == Dialect::i2b2  ? "i2b2"
                                                                               : "timeml");
    builder_.clues().format_says = true;
    builder_.start_network(builder_.default_name());
    for (const pugi::xml_node node : xml_.elements()) note_declaration(node);
    for (const pugi::xml_node link : links_) builder_.attempt(xml_.tag_of(link), [&] { read_link(link); });
    if (any_weighted_ && !first_unweighted_.empty())
      builder_.warn(first_unweighted_, "links without a confidence, such as this one, weigh 1");
    if (dates) add_dates();
    builder_.finish();
  }

 private:
  using ById = std::unordered_map<std::string_view, pugi::xml_node>;

  static pugi::xml_node found_in(const ById& nodes, std::string_view id) {
    const auto found = nodes.find(id);
    return found == nodes.end() ? pugi::xml_node() : found->second;
  }

  void note_declaration(pugi::xml_node node) {
    const auto enter = [&](ById& nodes, std::string_view id) {
      if (!id.empty()) nodes[id] = node;
    };
    switch (dialect_) {
      case Dialect::timeml:
        if (is_named(node, "makeinstance")) enter(instances_, attribute_value(node, {"eiid"}));
        if (is_named(node, "confidence") &&
            is_one_of(attribute_value(node, {"attributeName"}), {"", "relType"}))
          enter(confidences_, attribute_value(node, {"tagID"}));
        if (!is_named(node, "event") && !is_named(node, "timex3")) return;
        for (const char* name : {"eid", "eiid", "tid"}) enter(mentions_, attribute_value(node, {name}));
        return;
      case Dialect::cat:
        if (is_named(node, "token")) enter(tokens_, attribute_value(node, {"t_id", "id"}));
        if (is_named(node.parent(), "markables")) enter(mentions_, attribute_value(node, {"m_id", "id"}));
        return;
      case Dialect::anafora:
        if (is_named(node.parent(), "annotations")) enter(mentions_, first_words(child_named(node, "id")));
        return;
      case Dialect::i2b2:
        if (!is_link(node)) enter(mentions_, attribute_value(node, {"id"}));
    }
  }

  pugi::xml_node mention_of(std::string_view id) const {
    const pugi::xml_node instance = found_in(instances_, id);
    return found_in(mentions_, instance.empty() ? id : attribute_value(instance, {"eventID"}));
  }

  // Anafora keeps the text in another file, which is not opened.
  std::string words_of(pugi::xml_node mention) const {
    if (dialect_ == Dialect::timeml) return std::string(shortened(first_words(mention), longest_words));
    if (dialect_ == Dialect::i2b2) return std::string(attribute_value(mention, {"text"}));
    std::vector<std::string> words;
    for (const pugi::xml_node anchor : mention.children()) {
      const pugi::xml_node token = found_in(tokens_, attribute_value(anchor, {"t_id", "id"}));
      if (!token.empty()) words.emplace_back(shortened(first_words(token), longest_words));
      if (words.size() == most_tokens) break;
    }
    return join(words, " ");
  }

  std::string_view timeml_end(pugi::xml_node link, std::initializer_list<const char*> names) const {
    if (std::ranges::count_if(
            names, [&](const char* name) { return !attribute_value(link, {name}).empty(); }) != 1) {
      source_.fail(xml_.tag_of(link), std::string("a TLINK needs exactly one of ") + *names.begin() +
                                          " and " + *(names.begin() + 1));
    }
    return attribute_value(link, names);
  }

  std::string_view cat_end(pugi::xml_node link, const char* name) const {
    const auto children = link.children();
    if (std::count_if(children.begin(), children.end(),
                      [&](pugi::xml_node child) { return is_named(child, name); }) > 1)
      source_.fail(xml_.tag_of(link), std::string("this TLINK has more than one ") + name);
    return attribute_value(child_named(link, name), {"m_id", "id"});
  }

  XmlLink parts_of(pugi::xml_node node) const {
    if (dialect_ == Dialect::anafora) {
      const auto property = [&](const char* name) {
        return child_named(child_named(node, "properties"), name);
      };
      const pugi::xml_node type = property("type");
      return {first_words(property("source")), first_words(property("target")), first_words(type),
              type.empty() ? "" : xml_.content_of(type), first_words(child_named(node, "id"))};
    }
    XmlLink link;
    if (dialect_ == Dialect::timeml) {
      link.from = timeml_end(node, {"eventInstanceID", "timeID", "eventID"});
      link.to = timeml_end(node, {"relatedToEventInstance", "relatedToTime", "relatedToEvent"});
    } else {
      link.from = dialect_ == Dialect::cat ? cat_end(node, "source") : attribute_value(node, {"fromID"});
      link.to = dialect_ == Dialect::cat ? cat_end(node, "target") : attribute_value(node, {"toID"});
    }
    const pugi::xml_attribute label =
        attribute_named(node, {"relType", dialect_ == Dialect::i2b2 ? "type" : "relType"});
    link.label = trim(label.value());
    if (!label.empty()) link.label_text = xml_.value_text(node, label);
    link.id = attribute_value(node, {"lid", "r_id", "id"});
    return link;
  }

  Variable variable_for(std::string_view id, std::string_view where) {
    const Variable known = builder_.network().size;
    const Variable variable = builder_.variable(id, where);
    if (variable < known) return variable;
    const pugi::xml_node mention = mention_of(id);
    if (mention.empty()) builder_.warn(where, quote(id) + " is never declared; its links are kept");
    if (dialect_ != Dialect::anafora) builder_.describe(variable, words_of(mention));
    return variable;
  }

  void read_link(pugi::xml_node node) {
    const std::string_view tag = xml_.tag_of(node);
    for (pugi::xml_node outer = node.parent(); !outer.empty(); outer = outer.parent()) {
      if (is_named(outer, node.name())) source_.fail(tag, "this link lies within another");
    }
    const XmlLink parts = parts_of(node);
    if (parts.label.empty() && dialect_ == Dialect::timeml) source_.fail(tag, "this TLINK has no relType");
    // The tools that write the other dialects save a link that its annotator has not finished.
    if (parts.from.empty() || parts.to.empty() || parts.label.empty()) {
      builder_.warn(tag, "this link lacks an end or a label, so it constrains nothing");
      return;
    }
    const Variable from = variable_for(parts.from, tag);
    Link link{from, variable_for(parts.to, tag), parts.label, xml_.element_of(node), parts.label_text,
              {},   std::string(parts.id)};
    const pugi::xml_node rating = found_in(confidences_, parts.id);
    std::string_view confidence = attribute_value(node, {"confidence"});
    if (confidence.empty()) confidence = attribute_value(rating, {"confidenceValue"});
    if (!confidence.empty() && lower_case(confidence) != "hard" && !is_number(confidence)) {
      if (!std::exchange(warned_of_words_, true))
        builder_.warn(tag,
                      "a confidence such as " + quote(confidence) + " is no number, so its link weighs 1");
      confidence = {};
    }
    if (!confidence.empty()) link.weight = builder_.weight(confidence, tag);
    any_weighted_ = any_weighted_ || !confidence.empty();
    if (confidence.empty() && first_unweighted_.empty()) first_unweighted_ = tag;
    if (!rating.empty()) builder_.attach(builder_.statements(), xml_.element_of(rating));
    builder_.add(std::move(link));
  }

  // A time that no link mentions can contradict nothing.
  void add_dates() {
    const auto& clues = builder_.clues();
    if ((clues.scheme ? clues.scheme->calculus() : clues.calculus)->kind() != CalculusKind::allen)
      source_.fail(source_.text(), "--dates needs labels in Allen's calculus");
    if (dialect_ == Dialect::anafora)
      builder_.warn(source_.text(), "--dates adds nothing, since Anafora's times have no values");
    std::vector<DatedVariable> dated;
    for (Variable v = 0; v < builder_.network().size; ++v) {
      const pugi::xml_node time = mention_of(builder_.network().variable_names[v]);
      if (!is_named(time, "timex3")) continue;
      const std::string_view value = attribute_value(time, {"value", "val"});
      const std::string words = words_of(time);
      const bool relative =
          lower_case(attribute_value(time, {"temporalFunction"})) == "true" ||
          !is_one_of(lower_case(attribute_value(time, {"functionInDocument"})), {"", "none"});
      const auto span = calendar_span(
          {value, attribute_value(time, {"type"}), attribute_value(time, {"mod"}), words, relative});
      if (span) dated.push_back({v, *span, value, xml_.tag_of(time)});
    }
    add_date_order(builder_, std::move(dated));
  }

  DocumentBuilder& builder_;
  const Source& source_;
  XmlFile xml_;
  Dialect dialect_ = Dialect::timeml;
  std::vector<pugi::xml_node> links_;
  ById mentions_, instances_, tokens_, confidences_;
  bool any_weighted_ = false, warned_of_words_ = false;
  std::string_view first_unweighted_;
};

}  // namespace

void read_xml(DocumentBuilder& builder, bool dates) { XmlReader(builder).read(dates); }

}  // namespace maxqcn
