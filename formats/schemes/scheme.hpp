// A label scheme: what each label of an annotation project means, in which calculus. The same word means
// different things in different projects, so meanings are data, and no reader has any of its own.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "qcn/calculus.hpp"

namespace maxqcn {

struct Label {
  std::string name;
  Relation relation;
};

struct SchemeDefinition {
  std::string name;  ///< Or the path of its file.
  std::string summary;
  CalculusPtr calculus;
  std::vector<Label> labels;  ///< With none, the labels are the calculus's own names.
  /// For a stricter reading of another scheme's labels, that scheme's name. It is used only when asked for.
  std::string variant_of = {};
  /// For an RDF vocabulary, the IRI that comes before each label.
  std::string iri = {};
};

class Scheme {
 public:
  explicit Scheme(SchemeDefinition definition);

  const std::string& name() const { return definition_.name; }
  const std::string& summary() const { return definition_.summary; }
  const CalculusPtr& calculus() const { return definition_.calculus; }
  const std::vector<Label>& labels() const { return definition_.labels; }
  const std::string& variant_of() const { return definition_.variant_of; }
  const std::string& iri() const { return definition_.iri; }
  /// Whether its labels are just the calculus's own names.
  bool is_plain() const { return labels().empty(); }

  /// One of `labels()`, whatever its letter case, hyphens, underscores and RDF prefix. Null if it is none.
  const Label* find(std::string_view text) const;
  /// Also takes alternatives joined by '|', and words such as "vague".
  std::optional<Relation> relation_of(std::string_view text) const;
  /// The label that allows this base relation and the fewest others. Null if none allows it.
  const Label* label_for(Base base) const;

  /// Why `relation_of` refuses the text, with the label that was perhaps meant.
  std::string unknown(std::string_view text) const;
  /// "the scheme matres has BEFORE, AFTER, EQUAL, VAGUE".
  std::string contents() const;

 private:
  SchemeDefinition definition_;
  std::unordered_map<std::string, std::size_t> by_spelling_;
};

using SchemePtr = std::shared_ptr<const Scheme>;

/// In the order that recognition prefers them.
const std::vector<SchemePtr>& built_in_schemes();
/// The scheme whose labels are the calculus's own names.
SchemePtr plain_scheme(const CalculusPtr& calculus);
/// A built-in scheme, or a built-in calculus's plain one. Null if there is none of that name.
SchemePtr find_built_in_scheme(std::string_view name);
/// The names that `find_built_in_scheme` knows.
std::vector<std::string> scheme_names();

/// The first of the labels that allow the base relation and the fewest others. Null if none allows it.
const Label* tightest_label(const std::vector<Label>& labels, Base base);

/// What follows the prefix of `time:before`, or the namespace of a whole IRI.
std::string_view local_name(std::string_view text);

}  // namespace maxqcn
