// Where the triples of a Turtle file stand in its text. Serd tells what they mean but not where they are, and
// a repair must leave the rest of the file as it is.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/source.hpp"

namespace maxqcn {

struct TextEdit {
  Span span;
  std::string text;
};

/// Turtle writes a subject once for many predicates, and a predicate once for many objects.
struct TurtleLayout {
  struct Subject {
    Span whole;          ///< With its predicates and the final dot.
    bool named = false;  ///< Not written as [ ... ] or ( ... ).
    std::size_t triples = 0;
  };
  struct Predicate {
    Span span;
    std::uint32_t end = 0;  ///< After its last object, and any ';' that follows.
    std::size_t subject = 0;
  };
  struct Object {
    Span span;
    std::uint32_t comma = 0;  ///< Before it, unless it is its predicate's first.
    std::size_t predicate = 0;
    bool nested = false;  ///< Written as [ ... ] or ( ... ).
  };
  std::vector<Subject> subjects;
  std::vector<Predicate> predicates;
  std::vector<Object> objects;  ///< In the order in which they start.

  /// Passes over bad syntax, which is for Serd to report. Throws InputError if the text is nested too deeply.
  explicit TurtleLayout(const Source& source);
  /// The last object that starts before the offset. Null if there is none.
  const Object* object_before(std::size_t offset) const;
};

struct TripleChange {
  Span object;
  std::optional<std::string> predicate;  ///< Nothing to remove the triple.
};

/// A triple that holds a [ ... ] together cannot be removed. It gets a predicate that constrains nothing, and
/// a line in `warnings`.
std::vector<TextEdit> turtle_edits(const Source& source, const std::vector<TripleChange>& changes,
                                   std::vector<std::string>& warnings);

}  // namespace maxqcn
