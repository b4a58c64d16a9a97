// Networks in JSON: an object, a list of them, or one to a line. The library checks the syntax; values are
// then cut from the text, because messages and repairs need their positions and weights their exact digits.
#include <algorithm>
#include <map>
#include <utility>

#include "formats/answer.hpp"
#include "formats/json_text.hpp"
#include "formats/readers.hpp"
#include "formats/recognition.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

constexpr int json_version = 1;

class JsonReader {
 public:
  explicit JsonReader(DocumentBuilder& builder) : builder_(builder), source_(builder.source()) {}

  void read() {
    for (const std::string_view value : json_values(source_.text())) {
      check_json(value, source_.name(), source_.line_of(value));
      for (const std::string_view object : value.starts_with('[') ? items(value) : std::vector{value}) {
        if (is_link(object)) {
          read_loose_link(object);
        } else {
          read_network(object);
        }
      }
    }
    builder_.finish();
  }

 private:
  using Fields = std::map<std::string, std::string_view>;

  std::vector<std::string_view> items(std::string_view value, char open = '[') const {
    if (!value.starts_with(open)) {
      source_.fail(
          value, std::string("expected ") + (open == '[' ? "a list" : "an object") + ", not " + quote(value));
    }
    return json_values(value.substr(1, value.size() - 2));
  }

  std::string text_of(std::string_view value) const {
    if (value.starts_with('[') || value.starts_with('{') || value == "null") {
      source_.fail(value, "expected a name or a number, not " + quote(value));
    }
    if (!value.starts_with('"')) return std::string(value);
    if (value.find('\\') == std::string_view::npos)
      return std::string(trim(value.substr(1, value.size() - 2)));
    return Json::parse(value).get<std::string>();
  }

  // A constraint's fields may have any of the names that a table's columns may.
  static std::string constraint_field(const std::string& key) {
    constexpr std::array<const char*, 6> by_role{"from", "to", "relation", "network", "weight", "id"};
    const auto role = role_of(key);
    return role && *role <= ColumnRole::id ? by_role[static_cast<std::size_t>(*role)] : key;
  }
  static std::string network_field(const std::string& key) {
    if (is_one_of(key, {"links", "edges", "relations", "tlinks"})) return "constraints";
    return key == "id" || role_of(key) == ColumnRole::network ? "name" : key;
  }

  // Also the place to notice another program's JSON, before any of its fields is called unknown.
  bool is_link(std::string_view object) const {
    const auto parts = items(object, '{');
    bool has_from = false;
    bool has_constraints = false;
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      const std::string key = lower_case(text_of(parts[i]));
      refuse_json_field(source_, key, parts[i]);
      has_from = has_from || constraint_field(key) == "from";
      has_constraints = has_constraints || key == "constraints";
    }
    return has_from && !has_constraints;
  }

  // The first `required` of the known fields must be there. `usual_name` translates their other names.
  Fields fields(std::string_view object, const std::vector<std::string>& known, std::size_t required,
                std::string (*usual_name)(const std::string&)) const {
    const auto parts = items(object, '{');
    Fields found;
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      const std::string written = lower_case(text_of(parts[i]));
      const std::string key = std::ranges::count(known, written) > 0 ? written : usual_name(written);
      if (std::ranges::count(known, key) == 0) {
        source_.fail(parts[i], "unknown field " + quote(written) + did_you_mean(written, known) +
                                   "; choose from " + join(known, ", "));
      }
      if (!found.emplace(key, parts[i + 1]).second)
        source_.fail(parts[i], "the field " + quote(key) + " is given twice");
    }
    for (std::size_t i = 0; i < required; ++i) {
      if (!found.contains(known[i])) source_.fail(object, "the field " + quote(known[i]) + " is missing");
    }
    return found;
  }

  void read_variables(std::string_view value) {
    if (value.starts_with('[')) {
      for (const std::string_view name : items(value)) {
        const Variable expected = builder_.network().size;
        if (builder_.variable(text_of(name), name) != expected)
          source_.fail(name, quote(text_of(name)) + " is listed twice");
      }
      return;
    }
    const auto count = parse_number<Variable>(value);
    if (!count || *count > limits::variables) {
      source_.fail(value,
                   "'variables' is a list of names, or a number up to " + std::to_string(limits::variables));
    }
    builder_.network().size = *count;
    numbered_ = *count > 0;
  }

  // A number is an index where the variables are declared, and otherwise a name.
  Variable variable(std::string_view value) {
    const Variable known = builder_.network().size;
    if (numbered_ || (declared_ && !value.starts_with('"'))) {
      const auto index = parse_number<Variable>(value);
      if (!index || *index >= known)
        source_.fail(value, quote(value) + " is not an index below " + std::to_string(known));
      return *index;
    }
    const Variable found = builder_.variable(text_of(value), value);
    if (declared_ && found == known)
      builder_.warn(value, quote(text_of(value)) + " is never declared; its links are kept");
    return found;
  }

  void read_constraint(std::string_view object) {
    static const std::vector<std::string> known{"from", "to", "relation", "weight", "hard", "id"};
    Fields field = fields(object, known, 3, constraint_field);
    const std::string_view relation = field["relation"];
    std::string label;
    for (const std::string_view name : relation.starts_with('[') ? items(relation) : std::vector{relation}) {
      if (text_of(name).empty()) source_.fail(name, "a relation's name is empty");
      label += (label.empty() ? "" : "|") + text_of(name);
    }
    const Variable from = variable(field["from"]);
    Link link{from, variable(field["to"]), label, object, relation};
    if (field.contains("weight")) link.weight = builder_.weight(text_of(field["weight"]), field["weight"]);
    if (field.contains("hard") && field["hard"] != "false") {
      if (field["hard"] != "true") source_.fail(field["hard"], "'hard' is true or false");
      link.weight = parse_weight("hard");
    }
    if (field.contains("id")) link.id = text_of(field["id"]);
    builder_.add(std::move(link));
  }

  // Links that no network surrounds make one network together.
  void read_loose_link(std::string_view object) {
    if (!std::exchange(in_loose_links_, true)) builder_.start_network(builder_.default_name());
    declared_ = numbered_ = false;
    builder_.attempt(object, [&] { read_constraint(object); });
  }

  void read_network(std::string_view object) {
    in_loose_links_ = false;
    Fields field =
        fields(object, {"constraints", "version", "name", "calculus", "variables"}, 1, network_field);
    if (field.contains("version") && parse_number<double>(text_of(field["version"])) != json_version) {
      source_.fail(field["version"], "format version " + quote(field["version"]) + " needs a newer maxqcn");
    }
    if (field.contains("calculus")) {
      const std::string name = lower_case(text_of(field["calculus"]));
      if (!calculus_.empty() && calculus_ != name)
        source_.fail(field["calculus"], "a file's networks must share one calculus");
      builder_.declare_calculus(calculus_ = name, field["calculus"]);
    }
    builder_.start_network(field.contains("name") ? text_of(field["name"]) : builder_.default_name());
    numbered_ = false;
    declared_ = field.contains("variables");
    if (declared_) read_variables(field["variables"]);
    for (const std::string_view constraint : items(field["constraints"]))
      builder_.attempt(constraint, [&] { read_constraint(constraint); });
  }

  DocumentBuilder& builder_;
  const Source& source_;
  std::string calculus_;
  bool declared_ = false, numbered_ = false, in_loose_links_ = false;
};

}  // namespace

void read_json(DocumentBuilder& builder) { JsonReader(builder).read(); }

Written write_json(std::span<const Network> networks) {
  Written written = losses_in({.format = "JSON",
                               .weights = true,
                               .repeated_pairs = true,
                               .variable_names = true,
                               .ids = true,
                               .lone_variables = true},
                              networks);
  std::string& text = written.text;
  if (networks.size() > 1) text += "[\n";
  for (const Network& network : networks) {
    const bool named = !network.variable_names.empty();
    const auto variable = [&](Variable v) {
      return named ? json_line(network.variable_names[v]) : std::to_string(v);
    };
    text.append(R"({"version": )")
        .append(std::to_string(json_version))
        .append(R"(, "name": )")
        .append(json_line(network.name));
    text += R"(, "calculus": )" + json_line(network.calculus->name());
    text +=
        ",\n \"variables\": " + (named ? json_line(network.variable_names) : std::to_string(network.size));
    text += ",\n \"constraints\": [";
    for (const Constraint& c : network.constraints) {
      text += &c == network.constraints.data() ? "\n" : ",\n";
      text += R"(  {"from": )" + variable(c.from) + R"(, "to": )" + variable(c.to) + R"(, "relation": )" +
              json_line(network.calculus->names_of(c.relation));
      const std::string weight = c.hard ? "\"hard\"" : format_cost(c.weight, network.decimals);
      if (weight != "1") text += R"(, "weight": )" + weight;
      if (!c.origin.id.empty()) text += R"(, "id": )" + json_line(c.origin.id);
      text += "}";
    }
    text += &network == &networks.back() ? "\n ]}\n" : "\n ]},\n";
  }
  if (networks.size() > 1) text += "]\n";
  return written;
}

}  // namespace maxqcn
