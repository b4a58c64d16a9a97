// The library recurses without bound and converts numbers in silence. These wrappers let it do neither.
#include "formats/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/answer.hpp"
#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {

namespace {

std::size_t lines_before(std::string_view text, std::size_t offset) {
  return static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

// Copying or printing a value recurses, so the depth is bounded before it is built.
void require_shallow(std::string_view text, const std::string& file, std::size_t first_line) {
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (in_string && text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      in_string = !in_string;
    } else if (!in_string && (text[i] == '[' || text[i] == '{') && ++depth > limits::nesting) {
      throw InputError(file, first_line + lines_before(text, i),
                       "nested more than " + count_of(limits::nesting, "level") + " deep");
    } else if (!in_string && (text[i] == ']' || text[i] == '}') && depth > 0) {
      --depth;
    }
  }
}

}  // namespace

void check_json(std::string_view text, const std::string& file, std::size_t first_line) {
  require_shallow(text, file, first_line);
  if (!Json::accept(text)) parse_json(text, file, first_line);
}

Json parse_json(std::string_view text, const std::string& file, std::size_t first_line) {
  require_shallow(text, file, first_line);
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    throw InputError(file, first_line + lines_before(text, error.byte == 0 ? 0 : error.byte - 1),
                     json_cause(error));
  } catch (const Json::exception& error) {
    throw InputError(file, first_line, json_cause(error));
  }
}

std::string json_cause(const Json::exception& error) {
  std::string_view message = error.what();
  message.remove_prefix(message.find("] ") + 2);
  if (message.starts_with("parse error")) message.remove_prefix(message.find(": ") + 2);
  constexpr std::size_t longest = 200;  // The message quotes the bad token, which may be the whole file.
  return "bad JSON: " + printable(message.substr(0, longest));
}

std::string json_line(const Json& json) { return json.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string json_string(const std::string& text) {
  const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return std::ranges::all_of(text, plain) ? '"' + text + '"' : json_line(text);
}

Json json_cost(Cost cost, int decimals) {
  if (const auto whole = parse_number<Cost>(format_cost(cost, decimals))) return *whole;
  return cost_value(cost, decimals);
}

void append_witness(std::string& out, const Calculus& calculus, const Witness& witness) {
  const auto open_entry = [&](std::int64_t first, std::int64_t second) {
    out.append(out.back() == '[' ? "[" : ",[").append(fmt::format_int(first).c_str());
    out.append(",").append(fmt::format_int(second).c_str());
  };
  if (const auto* timeline = std::get_if<Timeline>(&witness)) {
    out += R"(,"intervals":[)";
    for (const auto [start, end] : *timeline) {
      open_entry(start, end);
      out += ']';
    }
  } else {
    std::vector<std::string> endings;
    for (const Base base : calculus.universal())
      endings.push_back("," + json_string(calculus.name_of(base)) + "]");
    out += std::holds_alternative<Scenario>(witness) ? R"(,"scenario":[)" : R"(,"sparse_scenario":[)";
    for (const auto& [from, to, base] : *edges_of(witness)) {
      open_entry(from, to);
      out += endings[base];
    }
  }
  out += ']';
}

void append_fields(std::string& out, const Json& object) {
  if (object.empty()) return;
  out.append(",").append(json_line(object), 1).pop_back();
}

std::int64_t whole_number(const Json& value) {
  if (!value.is_number_integer() ||
      (value.is_number_unsigned() && !std::in_range<std::int64_t>(value.get<std::uint64_t>()))) {
    throw UserError(quote(value.dump()) + " is not a whole number");
  }
  return value.get<std::int64_t>();
}

std::uint64_t natural_number(const Json& value) {
  if (!value.is_number_unsigned()) throw UserError(quote(value.dump()) + " is not a whole number from 0 up");
  return value.get<std::uint64_t>();
}

}  // namespace maxqcn
