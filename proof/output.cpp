// A proof is mostly numbers, by the hundred million, so they are formatted straight into one buffer.
#include "proof/output.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <utility>

#include "qcn/error.hpp"

namespace maxqcn::proof {
namespace {

/// Small enough to stay in the cache.
constexpr std::size_t buffer_bytes = 1 << 16;
/// A sign, the 39 digits of a Number and a space, with some to spare.
constexpr std::size_t longest_word = 48;

template <class Integer>
char* put_word(char* at, Integer value) {
  at = std::to_chars(at, at + longest_word, value).ptr;
  *at = ' ';
  return at + 1;
}

}  // namespace

Output::Output(std::filesystem::path path) : path_(std::move(path)), buffer_(buffer_bytes) {
  // A name that is taken may be in use by a process with our number on another machine.
  for (int number = getpid(); file_ == nullptr; ++number) {
    draft_ = fmt::format("{}.{}.part", path_.string(), number);
    file_ = std::fopen(draft_.c_str(), "wbx");
    if (file_ == nullptr && errno != EEXIST) fail();
  }
  std::setbuf(file_, nullptr);
}

Output::~Output() {
  if (file_ != nullptr) std::fclose(file_);
  if (!draft_.empty()) std::remove(draft_.c_str());
}

void Output::fail() const {
  throw InputError(path_, std::string("cannot be written: ") + std::strerror(errno));
}

void Output::flush() {
  if (std::fwrite(buffer_.data(), 1, used_, file_) != used_) fail();
  used_ = 0;
}

inline char* Output::room_for_word() {
  if (used_ + longest_word > buffer_bytes) flush();
  return buffer_.data() + used_;
}

Output& Output::operator<<(std::string_view text) {
  for (const char letter : text) {
    if (used_ == buffer_bytes) flush();
    buffer_[used_++] = letter;
  }
  return *this;
}

Output& Output::operator<<(Number number) {
  char* at = room_for_word();
  const auto narrow = static_cast<std::int64_t>(number);
  at = narrow == number ? put_word(at, narrow) : fmt::format_to(at, "{} ", number);
  used_ = static_cast<std::size_t>(at - buffer_.data());
  return *this;
}

Output& Output::operator<<(Lit literal) {
  char* at = room_for_word();
  *at = '~';
  at += literal.number < 0 ? 1 : 0;
  *at = 'x';
  at = put_word(at + 1, static_cast<std::uint32_t>(std::abs(literal.number)));
  used_ = static_cast<std::size_t>(at - buffer_.data());
  return *this;
}

Output& Output::operator<<(Id id) {
  char* at = put_word(room_for_word(), static_cast<std::uint64_t>(id));
  used_ = static_cast<std::size_t>(at - buffer_.data());
  return *this;
}

Output& Output::operator<<(const Sum& sum) {
  for (const auto [coefficient, literal] : sum) {
    used_ = static_cast<std::size_t>(put_word(room_for_word(), coefficient) - buffer_.data());
    *this << literal;
  }
  return *this;
}

void Output::replace_start(std::string_view text) {
  flush();
  if (std::fseek(file_, 0, SEEK_SET) != 0) fail();
  *this << text;
}

void Output::close() {
  flush();
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail();
}

void Output::publish() {
  if (std::rename(draft_.c_str(), path_.c_str()) != 0) fail();
  draft_.clear();
}

}  // namespace maxqcn::proof
