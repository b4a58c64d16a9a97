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

/// A checked value for every option of a solver. To ask for an option or a choice that the solver has not
/// declared is a std::logic_error, so that a typing slip in a solver cannot pass for "no".
class Options {
 public:
  /// Each at its default. The declarations must outlive this.
  explicit Options(const std::vector<Option>& declared);

  const std::string& text(const std::string& name) const { return values_.at(declaration(name).name); }
  bool is(const std::string& name, std::string_view choice) const;
  bool on(const std::string& name) const { return is(name, "on"); }
  std::size_t integer(const std::string& name) const;

  /// Throws UserError if the option does not take the value.
  void set(const std::string& name, std::string_view value);
  const std::map<std::string, std::string>& all() const { return values_; }

 private:
  const Option& declaration(const std::string& name) const;

  const std::vector<Option>* declared_;
  std::map<std::string, std::string> values_;
};

}  // namespace maxqcn
