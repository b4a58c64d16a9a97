// A byte-order mark settles the encoding. Without one, the bytes are tried as UTF-16, UTF-8, the encoding
// that XML declares, and Windows-1252.
#include "formats/source.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cassert>
#include <cstdio>
#include <cstring>
#include <memory>

#include "qcn/error.hpp"
#include "qcn/limits.hpp"
#include "qcn/text.hpp"

namespace maxqcn {
namespace {

using boost::locale::conv::utf_to_utf;
using namespace std::string_view_literals;

struct UnicodeForm {
  TextEncoding encoding;
  std::string_view mark;
  std::size_t width;
  bool big_endian;
};

// UTF-32's mark starts with UTF-16's, so it comes first.
constexpr std::array unicode_forms{UnicodeForm{TextEncoding::utf32_le, "\xFF\xFE\0\0"sv, 4, false},
                                   UnicodeForm{TextEncoding::utf32_be, "\0\0\xFE\xFF"sv, 4, true},
                                   UnicodeForm{TextEncoding::utf16_le, "\xFF\xFE"sv, 2, false},
                                   UnicodeForm{TextEncoding::utf16_be, "\xFE\xFF"sv, 2, true},
                                   UnicodeForm{TextEncoding::utf8, "\xEF\xBB\xBF"sv, 1, false}};

// Bytes 0x80 to 0x9F. The other bytes are their own code points.
constexpr std::u32string_view windows_1252_block =
    U"\u20AC\x81\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\x8D\u017D\x8F"
    U"\x90\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\x9D\u017E\u0178";

const UnicodeForm& form_of(TextEncoding encoding) {
  return *std::ranges::find(unicode_forms, encoding, &UnicodeForm::encoding);
}

std::size_t byte_shift(const UnicodeForm& form, std::size_t byte) {
  return 8 * (form.big_endian ? form.width - 1 - byte : byte);
}

template <class Unit>
std::string decode_units(std::string_view bytes, const UnicodeForm& form) {
  if (bytes.size() % form.width != 0) throw boost::locale::conv::conversion_error();
  std::basic_string<Unit> units(bytes.size() / form.width, 0);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::uint32_t byte = static_cast<unsigned char>(bytes[i]);
    units[i / form.width] |= static_cast<Unit>(byte << byte_shift(form, i % form.width));
  }
  return utf_to_utf<char>(units, boost::locale::conv::stop);
}

template <class Unit>
std::string encode_units(std::string_view text, const UnicodeForm& form) {
  std::string bytes;
  for (const Unit unit : utf_to_utf<Unit>(text.data(), text.data() + text.size())) {
    for (std::size_t i = 0; i < form.width; ++i)
      bytes.push_back(static_cast<char>(unit >> byte_shift(form, i)));
  }
  return bytes;
}

bool is_utf8(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  // Most files are ASCII, which a loop without branches shows at once.
  unsigned char all_bits = 0;
  for (const char c : bytes) all_bits |= static_cast<unsigned char>(c);
  if (all_bits < 0x80) return true;
  for (const char *at = bytes.data(), *end = at + bytes.size(); at != end;) {
    const utf::code_point point = utf::utf_traits<char>::decode(at, end);
    if (point == utf::illegal || point == utf::incomplete) return false;
  }
  return true;
}

std::string decode_windows_1252(std::string_view bytes) {
  std::string text;
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    const char32_t point = byte >= 0x80 && byte < 0xA0 ? windows_1252_block[byte - 0x80U] : byte;
    boost::locale::utf::utf_traits<char>::encode(point, std::back_inserter(text));
  }
  return text;
}

// Without a mark, UTF-16 shows by the zero half of each ASCII character: at least half of the sample's
// characters have that half zero, and few have the other.
TextEncoding unmarked_encoding(std::string_view bytes) {
  constexpr std::size_t sample_size = 512;
  constexpr std::size_t least_ratio = 8;
  std::array<std::size_t, 2> zeros{};
  const std::string_view sample = bytes.substr(0, sample_size);
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == 0 ? 1U : 0U;
  const auto is_zero_half = [&](std::size_t half) {
    return 4 * zeros[half] > sample.size() && zeros[half] > least_ratio * zeros[1 - half];
  };
  if (is_zero_half(1)) return TextEncoding::utf16_le;
  if (is_zero_half(0)) return TextEncoding::utf16_be;
  return is_utf8(bytes) ? TextEncoding::utf8 : TextEncoding::windows_1252;
}

// The name in <?xml ... encoding="NAME"?>, or nothing. A name of Unicode's is no help once the bytes have
// turned out not to be Unicode.
std::string_view declared_encoding(std::string_view bytes) {
  constexpr std::string_view name_letters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._-";
  bytes = trim(bytes);
  if (!bytes.starts_with("<?xml")) return {};
  bytes = bytes.substr(0, bytes.find('>'));
  const std::size_t open = bytes.find_first_of("\"'", bytes.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::string_view name =
      bytes.substr(open + 1, bytes.find_first_not_of(name_letters, open + 1) - open - 1);
  return lower_case(name).starts_with("utf") ? "" : name;
}

// Throws InputError.
std::string recoded(const std::string& file, std::string text, const std::string& from,
                    const std::string& to) {
  iconv_t opened = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw InputError(file, 1, "the encoding " + quote(from) + " is unknown; save the file as UTF-8");
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string result;
  std::array<char, 4096> buffer;
  char* in = text.data();
  for (std::size_t in_left = text.size(); in_left > 0;) {
    char* out = buffer.data();
    std::size_t out_left = buffer.size();
    const bool stuck = iconv(opened, &in, &in_left, &out, &out_left) == ~std::size_t{0} && errno != E2BIG;
    if (stuck) {
      throw InputError(file, 1 + static_cast<std::size_t>(std::count(text.data(), in, '\n')),
                       join({"this text cannot be turned from", from, "into", to}, " "));
    }
    result.append(buffer.data(), out);
  }
  return result;
}

}  // namespace

Source::Source(std::string name, std::string bytes) : name_(std::move(name)) {
  const auto* marked = std::ranges::find_if(
      unicode_forms, [&](const UnicodeForm& form) { return bytes.starts_with(form.mark); });
  has_mark_ = marked != unicode_forms.end();
  encoding_ = has_mark_ ? marked->encoding : unmarked_encoding(bytes);
  if (has_mark_) bytes.erase(0, marked->mark.size());
  if (bytes.starts_with("PK\3\4"))
    throw InputError(name_, 1, "this is a workbook or an archive; save it as CSV");
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError(name_, 1, "this is an Excel workbook; save it as CSV");
  if (bytes.starts_with("\x1F\x8B"))
    throw InputError(name_, 1, "this is compressed with gzip; unpack it first");
  if (bytes.starts_with("PAR1") && bytes.ends_with("PAR1"))
    throw InputError(name_, 1, "this is a Parquet file; save it as CSV");
  if (encoding_ == TextEncoding::windows_1252) declared_encoding_ = declared_encoding(bytes);
  try {
    if (!declared_encoding_.empty()) {
      encoding_ = TextEncoding::declared;
      text_ = recoded(name_, std::move(bytes), declared_encoding_, "UTF-8");
    } else if (encoding_ == TextEncoding::windows_1252) {
      text_ = decode_windows_1252(bytes);
    } else if (const UnicodeForm& form = form_of(encoding_); form.width > 1) {
      text_ = form.width == 2 ? decode_units<char16_t>(bytes, form) : decode_units<char32_t>(bytes, form);
    } else {
      if (has_mark_ && !is_utf8(bytes)) throw boost::locale::conv::conversion_error();
      text_ = std::move(bytes);
    }
  } catch (const boost::locale::conv::conversion_error&) {
    throw InputError(name_, 1, "the file starts as Unicode text but is damaged or cut off");
  }
  if (text_.size() > limits::file_bytes) throw InputError(name_, "the text is past the limit of 2 GB");
  narrow_to(text_);
  for (std::string_view rest = text_; !rest.empty(); take_line(rest))
    line_starts_.push_back(span_of(rest).begin);
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    throw InputError(name_, line_at(zero), "this is not a text file: it holds a zero byte");
  }
}

Source Source::read(const std::string& path) {
  const bool standard_input = path == "-";
  const std::string name = standard_input ? "<stdin>" : path;
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> opened(standard_input ? nullptr
                                                                          : std::fopen(path.c_str(), "rb"));
  std::FILE* file = standard_input ? stdin : opened.get();
  if (file == nullptr) throw InputError(name, std::string("cannot be read: ") + std::strerror(errno));
  std::error_code unknown_size;
  const std::uintmax_t known = standard_input ? 0 : std::filesystem::file_size(path, unknown_size);
  const std::size_t size = unknown_size ? 0 : known;
  std::string bytes;
  if (size <= limits::file_bytes) bytes.reserve(size);
  std::array<char, 65536> buffer;
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    bytes.append(buffer.data(), count);
    if (std::max(size, bytes.size()) > limits::file_bytes)
      throw InputError(name, "the file is past the limit of 2 GB");
  }
  if (std::ferror(file) != 0) throw InputError(name, std::string("cannot be read: ") + std::strerror(errno));
  return {name, std::move(bytes)};
}

std::string Source::encoded_alike(std::string_view text) const {
  if (encoding_ == TextEncoding::declared)
    return recoded(name_, std::string(text), "UTF-8", declared_encoding_);
  if (encoding_ == TextEncoding::windows_1252) {
    std::string bytes;
    for (const char32_t point : utf_to_utf<char32_t>(text.data(), text.data() + text.size())) {
      const std::size_t special = windows_1252_block.find(point);
      bytes.push_back(static_cast<char>(special == std::u32string_view::npos ? point : 0x80 + special));
    }
    return bytes;
  }
  const UnicodeForm& form = form_of(encoding_);
  const std::string mark(has_mark_ ? form.mark : "");
  if (form.width == 1) return mark + std::string(text);
  return mark + (form.width == 2 ? encode_units<char16_t>(text, form) : encode_units<char32_t>(text, form));
}

std::uint32_t Source::line_at(std::size_t offset) const {
  return std::max(
      1U, static_cast<std::uint32_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin()));
}

std::uint32_t Source::line_after(std::uint32_t previous, std::size_t offset) const {
  const bool next = previous + 1 < line_starts_.size() && line_starts_[previous] <= offset &&
                    offset < line_starts_[previous + 1];
  return next ? previous + 1 : line_at(offset);
}

Span Source::span_of(std::string_view part) const {
  assert(part.data() >= text_.data() && part.data() + part.size() <= text_.data() + text_.size());
  const auto begin = static_cast<std::uint32_t>(part.data() - text_.data());
  return {begin, begin + static_cast<std::uint32_t>(part.size())};
}

void Source::fail(std::string_view part, const std::string& cause) const {
  throw InputError(name_, line_of(part), cause);
}

std::string_view take_line(std::string_view& text) {
  // A piece at a time, lest a file with one kind of line end be searched to its end for the other.
  constexpr std::size_t piece_size = 128;
  std::size_t end = 0;
  for (std::size_t length = piece_size; length == piece_size; end += length) {
    std::string_view piece = text.substr(end, piece_size);
    piece = piece.substr(0, piece.find('\n'));
    length = std::min(piece.find('\r'), piece.size());
  }
  const std::string_view line = text.substr(0, end);
  text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
  return line;
}

}  // namespace maxqcn
