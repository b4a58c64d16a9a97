// The labels that one file uses, as it spells them, so that answers and repairs can speak as the file does.
#pragma once

#include <array>

#include "formats/schemes/scheme.hpp"
#include "qcn/limits.hpp"
#include "qcn/network.hpp"

namespace maxqcn {

class Vocabulary {
 public:
  explicit Vocabulary(SchemePtr scheme) : scheme_(std::move(scheme)) {}

  const SchemePtr& scheme() const { return scheme_; }
  /// Gives the number for `Origin::label`. The same text gets the same number.
  std::uint32_t add(std::string_view text, Relation relation);
  const Label& label(std::uint32_t number) const { return labels_[number - 1]; }
  /// The label that says most truly that this relation holds. Null if neither file nor scheme has any.
  const Label* label_for(Base base) const;

 private:
  SchemePtr scheme_;
  std::vector<Label> labels_;
  std::unordered_map<std::string, std::uint32_t> numbers_;
  /// For each base relation, the number of the tightest label that allows it; or 0.
  std::array<std::uint32_t, limits::base_relations> tightest_{};
};

/// The scheme in which the network was read, or else its calculus.
std::string scheme_name(const Network& network);

/// The constraint's label in its file. Empty if the file uses the calculus's own names.
std::string label_of(const Network& network, std::size_t constraint);

/// `Vocabulary::label_for`, as text. Empty if there is none, or the file uses the calculus's own names.
std::string label_for(const Network& network, Base base);

}  // namespace maxqcn
