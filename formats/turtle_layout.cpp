// The scanner knows only where Turtle's terms end and what its punctuation does. It keeps its own stack, and
// runs before Serd, whose parser recurses without a limit.
#include "formats/turtle_layout.hpp"

#include <algorithm>
#include <map>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

// Each gives the length of the term at the start of the text.
std::size_t length_through(std::string_view text, std::size_t from, std::string_view closer) {
  for (std::size_t i = from; i < text.size(); i += text[i] == '\\' ? 2U : 1U) {
    if (text.substr(i).starts_with(closer)) return i + closer.size();
  }
  return text.size();
}

std::size_t name_length(std::string_view text) {
  if (text.starts_with('<')) return length_through(text, 1, ">");
  constexpr std::string_view ends = " \t\r\n;,[]()<\"'#";
  std::size_t length = 0;  // A name may have dots, but not at its end.
  for (std::size_t i = 0; i < text.size() && ends.find(text[i]) == std::string_view::npos; ++i) {
    if (text[i] == '.') continue;
    if (text[i] == '\\') ++i;
    length = i + 1;
  }
  return std::min(length, text.size());
}

std::size_t term_length(std::string_view text) {
  if (text[0] != '"' && text[0] != '\'') return std::max<std::size_t>(name_length(text), 1);
  const std::string quotes(text.starts_with(std::string(3, text[0])) ? 3 : 1, text[0]);
  std::size_t length = length_through(text, quotes.size(), quotes);
  const bool has_type = text.substr(length).starts_with("^^");
  if (has_type) length += 2;
  return has_type || text.substr(length).starts_with('@') ? length + name_length(text.substr(length))
                                                          : length;
}

class TurtleScanner {
 public:
  TurtleScanner(const Source& source, TurtleLayout& layout) : source_(source), layout_(layout) {}

  void scan() {
    for (std::string_view rest = source_.text(); !rest.empty();) {
      const char c = rest[0];
      if (c == '#') {
        take_line(rest);
        continue;
      }
      const bool starts_number = c == '.' && rest.size() > 1 && rest[1] >= '0' && rest[1] <= '9';
      const bool is_mark =
          std::string_view(" \t\r\n;,[]().").find(c) != std::string_view::npos && !starts_number;
      const std::string_view token = rest.substr(0, is_mark ? 1 : term_length(rest));
      if (is_mark) {
        on_mark(token);
      } else if (!skips_directive(token)) {
        on_term(source_.span_of(token), false);
      }
      rest.remove_prefix(token.size());
    }
  }

 private:
  enum class Expect { subject, predicate, object, mark, list_item, directive_iri };
  struct Level {
    Expect expect = Expect::subject;
    std::size_t subject = 0, predicate = 0, object = 0;
    std::uint32_t comma = 0;
  };

  bool skips_directive(std::string_view token) {
    Expect& expect = levels_.back().expect;
    if (expect == Expect::directive_iri) {
      if (token.starts_with('<')) expect = Expect::subject;
      return true;
    }
    if (expect != Expect::subject) return false;
    if (token[0] == '@' || lower_case(token) == "prefix" || lower_case(token) == "base")
      expect = Expect::directive_iri;
    return expect == Expect::directive_iri;
  }

  void on_term(Span span, bool nested) {
    Level& level = levels_.back();
    if (level.expect == Expect::subject) {
      level.subject = layout_.subjects.size();
      layout_.subjects.push_back({span, !nested});
      level.expect = Expect::predicate;
    } else if (level.expect == Expect::predicate) {
      level.predicate = layout_.predicates.size();
      layout_.predicates.push_back({span, span.end, level.subject});
      level.expect = Expect::object;
    } else if (level.expect == Expect::object) {
      level.object = layout_.objects.size();
      layout_.objects.push_back({span, level.comma, level.predicate, nested});
      layout_.predicates[level.predicate].end = span.end;
      ++layout_.subjects[level.subject].triples;
      level.expect = Expect::mark;
    }
  }

  void open(std::string_view bracket) {
    if (levels_.size() > limits::nesting)
      source_.fail(bracket, "nested more than " + count_of(limits::nesting, "level") + " deep");
    on_term(source_.span_of(bracket), true);
    levels_.push_back({bracket == "[" ? Expect::subject : Expect::list_item});
    on_term(source_.span_of(bracket), true);
  }

  void on_mark(std::string_view mark) {
    const Span span = source_.span_of(mark);
    if (mark == "[" || mark == "(") open(mark);
    if ((mark == "]" || mark == ")") && levels_.size() > 1) {
      levels_.pop_back();
      if (levels_.back().expect == Expect::mark) layout_.objects[levels_.back().object].span.end = span.end;
    }
    Level& level = levels_.back();
    if (mark == "," && level.expect == Expect::mark) {
      level.comma = span.begin;
      level.expect = Expect::object;
    } else if (mark == ";" && (level.expect == Expect::mark || level.expect == Expect::predicate)) {
      // Several may follow one another.
      if (layout_.subjects[level.subject].triples > 0) layout_.predicates[level.predicate].end = span.end;
      level.expect = Expect::predicate;
    } else if (mark == "." && levels_.size() == 1 && level.expect != Expect::subject) {
      if (level.expect != Expect::directive_iri) layout_.subjects[level.subject].whole.end = span.end;
      level.expect = Expect::subject;
    }
  }

  const Source& source_;
  TurtleLayout& layout_;
  std::vector<Level> levels_{1};
};

// The edits within one predicate's list of objects. `new_predicates` has one for each, or nothing to remove
// it.
void edit_objects(const TurtleLayout::Predicate& predicate, std::string_view spelling,
                  const std::vector<const TurtleLayout::Object*>& objects,
                  const std::vector<std::optional<std::string>>& new_predicates,
                  std::vector<TextEdit>& edits) {
  const std::string* in_force = nullptr;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const std::optional<std::string>& own = new_predicates[i];
    if (!own) {
      if (in_force != nullptr) edits.push_back({{objects[i - 1]->span.end, objects[i]->span.end}, ""});
      continue;
    }
    if (in_force == nullptr && i > 0) {
      edits.push_back({{predicate.span.begin, objects[i]->span.begin}, *own + " "});
    } else if (in_force == nullptr && *own != spelling) {
      edits.push_back({predicate.span, *own});
    } else if (in_force != nullptr && *own != *in_force) {
      edits.push_back({{objects[i]->comma, objects[i]->comma + 1}, " ; " + *own + " "});
    }
    in_force = &*own;
  }
  if (in_force == nullptr) edits.push_back({{predicate.span.begin, predicate.end}, ""});
}

}  // namespace

TurtleLayout::TurtleLayout(const Source& source) { TurtleScanner(source, *this).scan(); }

const TurtleLayout::Object* TurtleLayout::object_before(std::size_t offset) const {
  const auto after =
      std::ranges::partition_point(objects, [&](const Object& each) { return each.span.begin < offset; });
  return after == objects.begin() ? nullptr : &*(after - 1);
}

std::vector<TextEdit> turtle_edits(const Source& source, const std::vector<TripleChange>& changes,
                                   std::vector<std::string>& warnings) {
  constexpr std::string_view no_constraint = "<http://www.w3.org/2000/01/rdf-schema#seeAlso>";
  const TurtleLayout layout(source);
  std::map<const TurtleLayout::Object*, std::optional<std::string>> changed;
  std::map<std::size_t, std::vector<const TurtleLayout::Object*>> objects_of;  // By changed predicate.
  std::vector<std::size_t> removals(layout.subjects.size());
  for (const TripleChange& change : changes) {
    const TurtleLayout::Object* object = layout.object_before(change.object.begin + 1);
    changed[object] = change.predicate;
    objects_of[object->predicate] = {};
    if (!change.predicate && !object->nested) ++removals[layout.predicates[object->predicate].subject];
  }
  for (const TurtleLayout::Object& object : layout.objects) {
    if (objects_of.contains(object.predicate)) objects_of[object.predicate].push_back(&object);
  }

  std::vector<TextEdit> edits;
  for (const auto& [index, objects] : objects_of) {
    const TurtleLayout::Predicate& predicate = layout.predicates[index];
    const TurtleLayout::Subject& subject = layout.subjects[predicate.subject];
    const bool emptied = removals[predicate.subject] == subject.triples;
    if (emptied && subject.named) {
      edits.push_back({subject.whole, ""});
      continue;
    }
    const std::string spelling(
        source.whole_text().substr(predicate.span.begin, predicate.span.end - predicate.span.begin));
    std::vector<std::optional<std::string>> new_predicates;
    for (const TurtleLayout::Object* object : objects) {
      std::optional<std::string>& own =
          new_predicates.emplace_back(changed.contains(object) ? changed[object] : spelling);
      if (own || !(emptied || object->nested)) continue;
      own = no_constraint;
      warnings.emplace_back(
          InputError(source.name(), source.line_at(object->span.begin),
                     "this triple holds a blank node in place, so it stays, with the predicate rdfs:seeAlso")
              .what());
    }
    edit_objects(predicate, spelling, objects, new_predicates, edits);
  }
  return edits;
}

}  // namespace maxqcn
