// What tables, figures and claims have in common in an experiment file: keys, selections and measures.
#pragma once

#include <set>

#include "harness/toml_fields.hpp"

namespace maxqcn {

/// Refuses a key or a value that none of the experiment's runs has.
class KeyReader {
 public:
  explicit KeyReader(const Experiment& experiment);

  std::string key(const Field& field) const { return checked(field, field.text()); }
  /// One key or a list, of which "none" is the empty one.
  std::vector<std::string> keys(const std::optional<Field>& field,
                                std::vector<std::string> fallback = {}) const;
  Selection selection(const std::optional<Field>& field) const;

 private:
  std::string checked(const Field& where, const std::string& name) const;

  std::set<std::string> open_keys_;  ///< Their values are known only once the networks are made.
  std::map<std::string, std::set<std::string>> values_;
};

/// The keys that `read_measure` reads.
std::vector<std::string> with_measure_keys(std::vector<std::string> others);
/// `find` gives the field of a key, if there is one; `owner` is blamed if there is no measure.
Measure read_measure(const Field& owner, const std::function<std::optional<Field>(const std::string&)>& find);

std::vector<Claim> read_claims(const Field& root, const KeyReader& reader);

/// No count of networks, groups or runs in a file is larger.
inline constexpr std::uint64_t most_counted = 1'000'000'000;

}  // namespace maxqcn
