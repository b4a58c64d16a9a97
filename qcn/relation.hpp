// Relations are bit sets, so that intersecting two is one instruction.
#pragma once

#include <bit>
#include <compare>
#include <cstdint>

namespace maxqcn {

/// A base relation, as its position in the calculus.
using Base = std::uint8_t;

/// A set of base relations. Iterating gives its members in order.
class Relation {
 public:
  class Iterator {
   public:
    explicit constexpr Iterator(unsigned rest) : rest_(rest) {}
    constexpr Base operator*() const { return static_cast<Base>(std::countr_zero(rest_)); }
    constexpr Iterator& operator++() {
      rest_ &= rest_ - 1;
      return *this;
    }
    constexpr bool operator==(const Iterator&) const = default;

   private:
    unsigned rest_;
  };

  constexpr Relation() = default;
  static constexpr Relation from_bits(unsigned bits) {
    Relation relation;
    relation.bits_ = static_cast<std::uint16_t>(bits);
    return relation;
  }
  static constexpr Relation of(Base base) { return from_bits(1U << base); }

  constexpr unsigned bits() const { return bits_; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr unsigned size() const { return static_cast<unsigned>(std::popcount(bits_)); }
  constexpr bool is_base() const { return std::has_single_bit(bits_); }
  constexpr bool contains(Base base) const { return ((bits() >> base) & 1U) != 0; }
  constexpr bool intersects(Relation other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool subset_of(Relation other) const { return (*this - other).empty(); }
  constexpr Base first() const { return *begin(); }
  constexpr Base nth(unsigned position) const {
    Iterator member = begin();
    while (position-- > 0) ++member;
    return *member;
  }

  constexpr Iterator begin() const { return Iterator(bits_); }
  static constexpr Iterator end() { return Iterator(0); }

  friend constexpr Relation operator&(Relation a, Relation b) { return from_bits(a.bits() & b.bits()); }
  friend constexpr Relation operator|(Relation a, Relation b) { return from_bits(a.bits() | b.bits()); }
  friend constexpr Relation operator-(Relation a, Relation b) { return from_bits(a.bits() & ~b.bits()); }
  constexpr Relation& operator&=(Relation other) { return *this = *this & other; }
  constexpr Relation& operator|=(Relation other) { return *this = *this | other; }
  constexpr auto operator<=>(const Relation&) const = default;

 private:
  std::uint16_t bits_ = 0;
};

}  // namespace maxqcn
