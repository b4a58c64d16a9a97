// Linear sums of literals, and the file that they stream to in the syntax that OPB and VeriPB share.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace maxqcn::proof {

/// The weights fit in 62 bits, but their multiples and sums do not.
using Number = __int128_t;

/// The variable x1, x2, ..., or its negation.
struct Lit {
  std::int32_t number = 0;

  constexpr Lit operator~() const { return {-number}; }
};

struct Addend {
  std::int64_t coefficient;
  Lit literal;
};
using Sum = std::vector<Addend>;

/// The checker numbers each inequality from 1: first the formula's, and then those that the proof derives.
enum class Id : std::uint64_t {};

/// Has another name until `publish`, and is removed if that never comes. A failed write throws InputError.
class Output {
 public:
  explicit Output(std::filesystem::path path);
  ~Output();
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  Output& operator<<(std::string_view text);
  /// Each of these is followed by a space.
  Output& operator<<(Number number);
  Output& operator<<(Lit literal);
  Output& operator<<(Id id);
  Output& operator<<(const Sum& sum);

  /// Writes over the file's first bytes, for a header that counts what follows. Nothing may be added after.
  void replace_start(std::string_view text);
  void close();
  /// After `close`.
  void publish();

 private:
  char* room_for_word();
  void flush();
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::string draft_;  ///< Empty once it is published.
  std::FILE* file_ = nullptr;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace maxqcn::proof
