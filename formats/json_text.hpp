// nlohmann-json, with this project's limits and messages.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "qcn/witness.hpp"

namespace maxqcn {

/// Keeps fields in the order written.
using Json = nlohmann::ordered_json;

/// `text` starts at the given line of the file. Throws InputError.
Json parse_json(std::string_view text, const std::string& file, std::size_t first_line);

/// The same errors, without building the value.
void check_json(std::string_view text, const std::string& file, std::size_t first_line);

/// The library's message, without its code and position.
std::string json_cause(const Json::exception& error);

/// On one line. Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string json_line(const Json& json);

/// The same for a text, and much quicker if it is plain ASCII.
std::string json_string(const std::string& text);

/// A whole number where the cost is one.
Json json_cost(Cost cost, int decimals);

/// Appends a comma and the field `intervals`, `scenario` or `sparse_scenario`. As JSON values, a million
/// pairs would take a second.
void append_witness(std::string& out, const Calculus& calculus, const Witness& witness);

/// Appends a comma and each of the object's fields.
void append_fields(std::string& out, const Json& object);

/// Each throws UserError at any other value, where the JSON library would convert it in silence.
std::int64_t whole_number(const Json& value);
std::uint64_t natural_number(const Json& value);

}  // namespace maxqcn
