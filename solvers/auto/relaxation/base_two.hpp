// Powers and logarithms by arithmetic alone, because maths libraries differ in the last digit and a run must
// be the same on every machine. Both are good to about eight digits.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

namespace maxqcn::base_two {

inline constexpr int mantissa_bits = 52, exponent_bias = 1023;

/// 2 to the power -x, for x from 0 to 1000.
inline double half_to_the(double x) {
  const auto whole = static_cast<std::int64_t>(x + 0.5);  // NOLINT(bugprone-incorrect-roundings): x >= 0.
  const double t = (static_cast<double>(whole) - x) * std::numbers::ln2;
  const double series =
      1 +
      t * (1 + t * (1.0 / 2 +
                    t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120 + t * (1.0 / 720 + t * (1.0 / 5040)))))));
  return series * std::bit_cast<double>((exponent_bias - whole) << mantissa_bits);
}

/// For a positive, normal x.
inline double log(double x) {
  // The exponent is read off x times the root of 2, which leaves a factor near 1, where the series is short.
  const std::int64_t whole =
      (std::bit_cast<std::int64_t>(x * std::numbers::sqrt2) >> mantissa_bits) - exponent_bias;
  const double rest = x * std::bit_cast<double>((exponent_bias - whole) << mantissa_bits);
  const double z = (rest - 1) / (rest + 1);
  const double zz = z * z;
  const double series = z * (1 + zz * (1.0 / 3 + zz * (1.0 / 5 + zz * (1.0 / 7 + zz * (1.0 / 9)))));
  return static_cast<double>(whole) + 2 * std::numbers::log2e * series;
}

}  // namespace maxqcn::base_two
