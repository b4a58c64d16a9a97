// Small string helpers that every layer needs.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

std::string lower_case(std::string_view text);

/// Without the white space at either end, no-break spaces included.
std::string_view trim(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// With control characters shown as '?', so that a user's text cannot drive a terminal or break a line.
std::string printable(std::string_view text);

/// At most so many bytes, and no part of a character.
std::string_view start_of(std::string_view text, std::size_t bytes);

/// For messages: printable, cut to a readable length, in single quotes.
std::string quote(std::string_view text);

/// In quotes, so that a shell reads it as one word and as it is.
std::string shell_word(std::string_view word);

/// " (did you mean 'before'?)" if one of the names is a slip of the hand away from the text, and else
/// nothing.
std::string did_you_mean(std::string_view text, const std::vector<std::string>& names);

/// "1 link", "2 links".
std::string count_of(std::size_t count, std::string_view noun);

/// The whole of `text` as a number, or nothing.
template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

/// SplitMix64's finaliser: scatters a number's bits, the same on every machine.
constexpr std::uint64_t mix(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15ULL;
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31U);
}

/// A hash that is the same on every machine, unlike std::hash. Seeds and checksums rest on it.
std::uint64_t stable_hash(std::string_view text);

}  // namespace maxqcn
