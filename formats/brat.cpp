// BRAT's standoff files: a line for each annotation, with its id, a tab and its fields. Relations (R) and
// equivalences (*) are links; entities (T) and events (E) are variables.
#include <algorithm>
#include <set>
#include <unordered_map>

#include "formats/readers.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

struct Annotation {
  std::string_view line;  // With its line end.
  std::string_view id;
  std::vector<std::string_view> fields;
  std::string_view words;

  bool is_link() const { return id.starts_with('R') || id == "*"; }
};

// "T1" of "Arg1:T1".
std::string_view argument(std::string_view field) { return field.substr(field.rfind(':') + 1); }

class BratReader {
 public:
  explicit BratReader(DocumentBuilder& builder) : builder_(builder), source_(builder.source()) {}

  void read() {
    for (std::string_view rest = source_.text(); !rest.empty();) {
      const std::string_view line = take_line(rest);
      if (!trim(line).empty()) builder_.attempt(line, [&] { read_line({line.data(), rest.data()}); });
    }
    builder_.start_network(builder_.default_name());
    find_label_types();
    for (const Annotation& each : annotations_) {
      if (each.is_link() && types_.contains(each.fields[0]))
        builder_.attempt(each.line, [&] { read_link(each); });
    }
    // BRAT refuses a file with a note or an attribute on something that is gone.
    for (const Annotation& each : annotations_) {
      const auto target =
          each.is_link() || each.fields.size() < 2 ? statement_of_.end() : statement_of_.find(each.fields[1]);
      if (target != statement_of_.end()) builder_.attach(target->second, each.line);
    }
    builder_.finish();
  }

 private:
  void read_line(std::string_view line) {
    const std::string_view content = trim(line);
    const std::size_t gap = std::min(content.find_first_of("\t "), content.size());
    const std::string_view rest = trim(content.substr(gap));
    const std::size_t tab = std::min(rest.find('\t'), rest.size());
    Annotation annotation{line, content.substr(0, gap), pieces_of(rest.substr(0, tab), " "),
                          trim(rest.substr(tab))};
    if (annotation.fields.empty() ||
        std::string_view("TERAMN#*").find(annotation.id[0]) == std::string_view::npos)
      source_.fail(line, "expected a BRAT annotation, such as 'R1<tab>BEFORE Arg1:T1 Arg2:T2'");
    const auto names_nothing = [](std::string_view field) { return argument(field).empty(); };
    const std::size_t count = annotation.fields.size();
    if (annotation.is_link() && (count < 3 || (count > 3 && annotation.id != "*") ||
                                 std::ranges::any_of(annotation.fields, names_nothing)))
      source_.fail(line, "a relation has a type and two arguments");
    by_id_.emplace(annotation.id, annotations_.size());
    annotations_.push_back(std::move(annotation));
  }

  // A project may annotate causes and much else in the same file. The scheme that has most of the types says
  // which are ours.
  void find_label_types() {
    std::vector<std::string> types;
    std::vector<const Annotation*> first_uses;
    for (const Annotation& each : annotations_) {
      if (!each.is_link() || !types_.insert(each.fields[0]).second) continue;
      types.emplace_back(each.fields[0]);
      first_uses.push_back(&each);
    }
    for (const LabelNote& fault : read_labels(types, builder_.clues()).faults) {
      builder_.warn(first_uses[fault.label]->line,
                    fault.text + "; relations of this type are left out (see --labels)");
      types_.erase(first_uses[fault.label]->fields[0]);
    }
  }

  const Annotation* declared(std::string_view id) const {
    const auto found = by_id_.find(id);
    return found == by_id_.end() ? nullptr : &annotations_[found->second];
  }

  Variable variable_for(std::string_view field) {
    const std::string_view id = argument(field);
    const Variable known = builder_.network().size;
    const Variable variable = builder_.variable(id, field);
    if (variable < known) return variable;
    const Annotation* mention = declared(id);
    if (mention != nullptr && id.starts_with('E')) mention = declared(argument(mention->fields[0]));
    if (mention == nullptr) builder_.warn(field, quote(id) + " is never declared; its links are kept");
    if (mention != nullptr && !variable_of_mention_.emplace(mention->id, id).second &&
        (id == mention->id || variable_of_mention_[mention->id] == mention->id)) {
      builder_.warn(field, quote(id) + " and " + quote(variable_of_mention_[mention->id]) +
                               " are an event and its trigger, and are kept apart");
    }
    builder_.describe(variable, mention == nullptr ? "" : mention->words);
    return variable;
  }

  void read_link(const Annotation& link) {
    std::vector<std::string_view> fields = link.fields;
    if (link.id != "*") {
      if (lower_case(fields[1]).starts_with("arg2:") && lower_case(fields[2]).starts_with("arg1:"))
        std::swap(fields[1], fields[2]);
      statement_of_.emplace(link.id, builder_.statements());
      const Variable from = variable_for(fields[1]);
      builder_.add(
          {from, variable_for(fields[2]), fields[0], link.line, fields[0], {}, std::string(link.id)});
      return;
    }
    // An equivalence ties each member to the first. A member can leave it, but cannot be given another type.
    const Variable first = variable_for(fields[1]);
    for (std::size_t i = 2; i < fields.size(); ++i) {
      const std::string_view whole =
          fields.size() == 3 ? link.line : std::string_view(fields[i - 1].end(), fields[i].end());
      builder_.add({first, variable_for(fields[i]), fields[0], whole, fields[i].substr(0, 0)});
    }
  }

  DocumentBuilder& builder_;
  const Source& source_;
  std::vector<Annotation> annotations_;
  std::unordered_map<std::string_view, std::size_t> by_id_, statement_of_;
  std::unordered_map<std::string_view, std::string_view> variable_of_mention_;
  std::set<std::string_view> types_;
};

}  // namespace

void read_brat(DocumentBuilder& builder) { BratReader(builder).read(); }

}  // namespace maxqcn
