// A solver declares each option once. The command line, --help and experiment files all read that.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

struct Option {
  std::string name;
  std::string default_value;
  std::string values;  ///< For help and messages, such as "on|off".
  std::string help;
  /// Gives the value's one canonical spelling, or throws UserError.
  std::string (*check)(const Option&, std::string_view value) = nullptr;
  std::uint64_t least = 0, most = 0;
  bool takes_commas = false;

  /// One of "a|b|c". The first is the default.
  static Option choice(std::string name, std::string values, std::string help);
  static Option integer(std::string name, std::uint64_t default_value, std::uint64_t least,
                        std::uint64_t most, std::string help);
  /// Any text without a comma.
  static Option text(std::string name, std::string default_value);
  /// A program and its arguments. Empty by default.
  static Option command(std::string name, std::string help);
};

/// A checked value for every option of a solver.
class Options {
 public:
  const std::string& text(const std::string& name) const { return values_.at(name); }
  bool is(const std::string& name, std::string_view value) const { return text(name) == value; }
  bool on(const std::string& name) const { return is(name, "on"); }
  std::size_t integer(const std::string& name) const { return std::stoull(text(name)); }

  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }
  const std::map<std::string, std::string>& all() const { return values_; }

 private:
  std::map<std::string, std::string> values_;
};

}  // namespace maxqcn
