// Typed access to an experiment file, in which every mistake is named with its line.
#pragma once

#include <toml++/toml.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/experiment.hpp"
#include "qcn/error.hpp"

namespace maxqcn {

inline constexpr std::uint64_t most_items = 1'000'000;  ///< Of models, networks or repetitions.
inline constexpr std::uint64_t largest_number = std::uint64_t{1} << 62U;  ///< For a seed or a budget.

/// Any value may be given for each profile, as in `{ quick = 1, standard = 10 }`. A profile that is left
/// out takes the value of the nearest smaller one, or else the nearest larger.
class Field {
 public:
  Field(const toml::node& node, std::string name, const std::string& file, Profile profile);

  std::size_t line() const { return node_->source().begin.line; }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(*file_, line(), cause); }
  /// Gives a UserError from `read` this field's line.
  template <class Read>
  auto located(Read&& read) const {
    try {
      return read();
    } catch (const UserError& error) {
      if (std::string_view(error.what()).starts_with(*file_ + ":")) throw;
      fail(error.what());
    }
  }

  bool is_table() const { return node_->is_table(); }
  bool is_list() const { return node_->is_array(); }
  std::string text() const;
  /// A string, a number or a Boolean, as an option's value or a key's would be written.
  std::string scalar() const;
  bool flag() const;
  double number() const;
  std::uint64_t count(std::uint64_t least, std::uint64_t most) const;
  /// The position of the text among the choices.
  std::size_t choice(const std::vector<std::string>& choices) const;
  /// A single value counts as a list of one.
  std::vector<Field> items() const;
  std::vector<std::string> scalars() const;
  /// A path, relative to the experiment file.
  std::filesystem::path path() const;
  std::filesystem::path existing_path() const;

  /// In the file's order.
  std::vector<std::pair<std::string, Field>> entries() const;
  void allow_only(const std::vector<std::string>& keys, const std::string& noun = "key") const;
  std::optional<Field> find(const std::string& key) const;
  /// Without picking a profile's value: for a table whose keys are the user's own names, which may be
  /// profiles' too.
  Field unpicked() const;
  /// Whether it was a table with only profiles as keys.
  bool is_picked() const { return node_ != whole_; }
  Field operator[](const std::string& key) const;
  std::string text_or(const std::string& key, const std::string& fallback = "") const;
  bool flag_at(const std::string& key) const;
  std::vector<Field> items_at(const std::string& key) const;

 private:
  [[noreturn]] void expected(const std::string& what) const;
  void refuse_mistyped_profile() const;

  const toml::node* whole_;
  const toml::node* node_;
  std::string name_;
  const std::string* file_;
  Profile profile_;
};

/// One [[runs]], given the suites and the earlier studies.
Study read_study(const Field& field, const Experiment& experiment);

/// The tables, figures and claims of the file. Without any table or figure, a standard set.
void read_outputs(const Field& root, Experiment& experiment);

}  // namespace maxqcn
