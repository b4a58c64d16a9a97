// A user's file as text. Every reader starts here, so encodings are dealt with once.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn {

enum class TextEncoding { utf8, utf16_le, utf16_be, utf32_le, utf32_be, windows_1252, declared };

/// Offsets into a source's text.
struct Span {
  std::uint32_t begin = 0, end = 0;
};

class Source {
 public:
  Source() = default;
  /// Decodes the bytes. Throws InputError if they are not text.
  Source(std::string name, std::string bytes);
  /// "-" is standard input. Throws InputError.
  static Source read(const std::string& path);

  const std::string& name() const { return name_; }
  /// UTF-8, without a byte-order mark. Line ends are as the file has them.
  std::string_view whole_text() const { return text_; }
  /// The part that readers see: all of it, unless it has been narrowed.
  std::string_view text() const { return whole_text().substr(part_.begin, part_.end - part_.begin); }
  /// Lines and spans still count from the start of the whole text.
  void narrow_to(std::string_view part) { part_ = span_of(part); }
  TextEncoding encoding() const { return encoding_; }
  /// Other text in this file's encoding, with its byte-order mark. Throws InputError if it cannot be.
  std::string encoded_alike(std::string_view text) const;

  /// From 1. LF, CRLF and CR each end a line.
  std::uint32_t line_at(std::size_t offset) const;
  /// The same, and faster if it is the line after `previous`.
  std::uint32_t line_after(std::uint32_t previous, std::size_t offset) const;
  /// `part` must lie within `text()`.
  Span span_of(std::string_view part) const;
  std::uint32_t line_of(std::string_view part) const { return line_at(span_of(part).begin); }
  /// Throws InputError at the line of `part`.
  [[noreturn]] void fail(std::string_view part, const std::string& cause) const;

 private:
  std::string name_, text_;
  Span part_;
  std::string declared_encoding_;
  TextEncoding encoding_ = TextEncoding::utf8;
  bool has_mark_ = false;
  std::vector<std::uint32_t> line_starts_;
};

/// Removes the first line from `text` and returns it, without its line end.
std::string_view take_line(std::string_view& text);

}  // namespace maxqcn
