// Each kind of option is a function that checks a value and gives its canonical spelling.
#include "search/options.hpp"

#include <algorithm>
#include <stdexcept>

#include "qcn/error.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

[[noreturn]] void refuse_value(const Option& option, std::string_view value) {
  throw UserError("option " + option.name + " takes " + option.values + ", not " + quote(value));
}

std::string check_choice(const Option& option, std::string_view value) {
  for (const std::string_view choice : split(option.values, '|')) {
    if (choice == lower_case(value)) return std::string(choice);
  }
  refuse_value(option, value);
}

std::string check_integer(const Option& option, std::string_view value) {
  const auto number = parse_number<std::uint64_t>(value);
  if (!number || *number < option.least || *number > option.most) refuse_value(option, value);
  return std::to_string(*number);
}

std::string check_text(const Option& option, std::string_view value) {
  if (value.empty()) refuse_value(option, value);
  return std::string(value);
}

}  // namespace

Option Option::choice(std::string name, std::string values, std::string help) {
  std::string first(split(values, '|').front());
  return {std::move(name), std::move(first), std::move(values), std::move(help), check_choice};
}

Option Option::integer(std::string name, std::uint64_t default_value, std::uint64_t least, std::uint64_t most,
                       std::string help) {
  return {std::move(name),
          std::to_string(default_value),
          std::to_string(least) + ".." + std::to_string(most),
          std::move(help),
          check_integer,
          least,
          most};
}

Option Option::text(std::string name, std::string default_value) {
  return {std::move(name), std::move(default_value), "VALUE", "", check_text};
}

Option Option::command(std::string name, std::string help) {
  return {std::move(name), "", "PROGRAM", std::move(help), check_text, 0, 0, true};
}

Options::Options(const std::vector<Option>& declared) : declared_(&declared) {
  for (const Option& option : declared) values_[option.name] = option.default_value;
}

const Option& Options::declaration(const std::string& name) const {
  const auto found = std::ranges::find(*declared_, name, &Option::name);
  if (found == declared_->end()) throw std::logic_error("the solver has declared no option " + quote(name));
  return *found;
}

bool Options::is(const std::string& name, std::string_view choice) const {
  const Option& option = declaration(name);
  if (std::ranges::count(split(option.values, '|'), choice) == 0)
    throw std::logic_error("option " + name + " takes " + option.values + ", so it is never " +
                           quote(choice));
  return values_.at(name) == choice;
}

std::size_t Options::integer(const std::string& name) const {
  if (declaration(name).check != check_integer) throw std::logic_error("option " + name + " is no integer");
  return std::stoull(values_.at(name));
}

void Options::set(const std::string& name, std::string_view value) {
  const Option& option = declaration(name);
  values_[name] = option.check(option, value);
}

}  // namespace maxqcn
