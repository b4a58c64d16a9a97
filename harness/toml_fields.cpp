// A field picks its profile's value when it is made, so no reader has to know about profiles.
#include "harness/toml_fields.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr std::array<std::string_view, 3> profile_names{"quick", "standard", "paper"};

const toml::node* under_profile(const toml::node& node, Profile profile) {
  const toml::table* table = node.as_table();
  if (table == nullptr || table->empty()) return &node;
  for (const auto& [key, value] : *table) {
    if (std::ranges::count(profile_names, key.str()) == 0) return &node;
  }
  const toml::node* chosen = nullptr;
  for (std::size_t i = 0; i < profile_names.size(); ++i) {
    const toml::node* given = table->get(profile_names[i]);
    if (given != nullptr && (chosen == nullptr || i <= static_cast<std::size_t>(profile))) chosen = given;
  }
  return chosen;
}

}  // namespace

Profile profile_named(std::string_view name) {
  const auto* found = std::ranges::find(profile_names, lower_case(name));
  if (found == profile_names.end())
    throw UserError("unknown profile " + quote(name) + "; choose from quick, standard, paper");
  return static_cast<Profile>(found - profile_names.begin());
}

std::string_view to_string(Profile profile) { return profile_names[static_cast<std::size_t>(profile)]; }

Field::Field(const toml::node& node, std::string name, const std::string& file, Profile profile)
    : whole_(&node),
      node_(under_profile(node, profile)),
      name_(std::move(name)),
      file_(&file),
      profile_(profile) {}

Field Field::unpicked() const {
  Field field = *this;
  field.node_ = whole_;
  return field;
}

// A table that makes no sense, and has a profile among its keys, was meant to have nothing else.
void Field::refuse_mistyped_profile() const {
  if (!is_table()) return;
  const auto is_profile = [](const auto& entry) {
    return std::ranges::count(profile_names, entry.first) > 0;
  };
  const auto all = entries();
  if (std::ranges::none_of(all, is_profile)) return;
  for (const auto& entry : all) {
    if (!is_profile(entry))
      entry.second.fail("unknown profile " + quote(entry.first) + "; choose from quick, standard, paper");
  }
}

void Field::expected(const std::string& what) const {
  refuse_mistyped_profile();
  fail("'" + name_ + "' must be " + what);
}

std::string Field::text() const {
  if (!node_->is_string()) expected("text in quotes");
  return node_->as_string()->get();
}

std::string Field::scalar() const {
  if (node_->is_boolean()) return flag() ? "on" : "off";
  if (node_->is_integer()) return std::to_string(node_->as_integer()->get());
  if (node_->is_floating_point()) return fmt::format("{}", number());
  if (!node_->is_string()) expected("text or a number");
  return text();
}

bool Field::flag() const {
  if (!node_->is_boolean()) expected("true or false");
  return node_->as_boolean()->get();
}

double Field::number() const {
  if (node_->is_integer()) return static_cast<double>(node_->as_integer()->get());
  if (!node_->is_floating_point() || std::isnan(node_->as_floating_point()->get())) expected("a number");
  return node_->as_floating_point()->get();
}

std::uint64_t Field::count(std::uint64_t least, std::uint64_t most) const {
  const double value = number();
  if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most)) {
    expected(fmt::format("a whole number from {} to {}", least, most));
  }
  return node_->is_integer() ? static_cast<std::uint64_t>(node_->as_integer()->get())
                             : static_cast<std::uint64_t>(value);
}

std::size_t Field::choice(const std::vector<std::string>& choices) const {
  const auto found = std::ranges::find(choices, lower_case(text()));
  if (found == choices.end()) expected("one of " + join(choices, ", ") + ", not " + quote(text()));
  return static_cast<std::size_t>(found - choices.begin());
}

std::vector<Field> Field::items() const {
  if (!node_->is_array()) return {*this};
  std::vector<Field> items;
  for (const toml::node& item : *node_->as_array()) items.emplace_back(item, name_, *file_, profile_);
  if (items.empty()) expected("a list with something in it");
  return items;
}

std::vector<std::string> Field::scalars() const {
  std::vector<std::string> values;
  for (const Field& item : items()) values.push_back(item.scalar());
  return values;
}

std::filesystem::path Field::path() const {
  return (std::filesystem::path(*file_).parent_path() / text()).lexically_normal();
}

std::filesystem::path Field::existing_path() const {
  if (std::error_code error; !std::filesystem::exists(path(), error))
    fail("there is no file " + path().string());
  return path();
}

std::vector<std::pair<std::string, Field>> Field::entries() const {
  if (!is_table()) expected("a table");
  std::vector<std::pair<toml::source_position, std::string>> keys;
  for (const auto& [key, value] : *node_->as_table()) keys.emplace_back(key.source().begin, key.str());
  std::sort(keys.begin(), keys.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<std::pair<std::string, Field>> entries;
  entries.reserve(keys.size());
  for (const auto& [position, key] : keys) entries.emplace_back(key, (*this)[key]);
  return entries;
}

void Field::allow_only(const std::vector<std::string>& keys, const std::string& noun) const {
  for (const auto& [key, value] : entries()) {
    if (std::ranges::count(keys, key) > 0) continue;
    const auto is_allowed = [&](const std::string& allowed) { return find(allowed).has_value(); };
    if (std::ranges::none_of(keys, is_allowed)) refuse_mistyped_profile();
    value.fail("unknown " + noun + " " + quote(key) + "; choose from " + join(keys, ", "));
  }
}

std::optional<Field> Field::find(const std::string& key) const {
  if (!is_table()) expected("a table");
  const toml::node* value = node_->as_table()->get(key);
  if (value == nullptr) return std::nullopt;
  return Field(*value, key, *file_, profile_);
}

Field Field::operator[](const std::string& key) const {
  if (auto value = find(key)) return std::move(*value);
  fail(quote(key) + " is missing from " + name_);
}

std::string Field::text_or(const std::string& key, const std::string& fallback) const {
  return find(key) ? (*this)[key].text() : fallback;
}

bool Field::flag_at(const std::string& key) const { return find(key) && (*this)[key].flag(); }

std::vector<Field> Field::items_at(const std::string& key) const {
  return find(key) ? (*this)[key].items() : std::vector<Field>();
}

}  // namespace maxqcn
