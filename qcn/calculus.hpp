// A calculus is data: its base relations, with their names, converses and compositions.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "qcn/relation.hpp"

namespace maxqcn {

enum class CalculusKind { allen, rcc8, rcc5, point, from_file };

struct BaseRelation {
  std::string name;    ///< As GQR writes it.
  std::string phrase;  ///< Completes "A ... B" for a person.
  Base converse = 0;
  std::vector<std::string> other_names;
};

/// If x `first` y and y `second` z, then x `result` z.
struct ChainRule {
  Relation first, second, result;
};

/// A calculus in a few yes-or-no predicates on a pair. Each predicate is the relation where it is true.
/// The list is closed under converse, and three base relations can hold together iff no rule forbids it.
struct Axioms {
  std::vector<Relation> predicates;
  std::vector<ChainRule> rules;
};

struct CalculusDefinition {
  std::string name;
  CalculusKind kind = CalculusKind::from_file;
  std::vector<BaseRelation> bases;
  Base identity = 0;
  std::vector<Relation> composition;  ///< Row by row: a then b is at a * size + b.
  Axioms axioms;                      ///< Empty when none are known.
};

/// A binary qualitative calculus, with the tables that make converse and composition a few look-ups.
class Calculus {
 public:
  /// Composition with a fixed left side, as byte shuffles: [4-bit piece of the right side][low, high byte].
  struct alignas(64) ShuffleTable {
    std::array<std::array<std::array<std::uint8_t, 16>, 2>, 4> bytes{};
  };

  /// Throws UserError, naming the relations at fault, if the tables break a law that closure relies on.
  explicit Calculus(CalculusDefinition definition);

  const std::string& name() const { return definition_.name; }
  CalculusKind kind() const { return definition_.kind; }
  const Axioms& axioms() const { return definition_.axioms; }
  /// Whether a closed scenario on a chordal graph is known to be consistent.
  bool closure_decides() const { return kind() != CalculusKind::from_file; }
  /// Whether networks may be triangulated and split: see qcn/patchwork.hpp.
  bool has_patchwork() const { return has_patchwork_; }
  /// Depends on the tables alone.
  std::uint64_t checksum() const { return checksum_; }

  unsigned size() const { return size_; }
  Base identity() const { return definition_.identity; }
  Relation universal() const { return Relation::from_bits((1U << size_) - 1); }
  Relation complement(Relation relation) const { return universal() - relation; }

  Base converse(Base base) const { return base_converse_[base]; }
  Relation converse(Relation relation) const {
    return half_converse_[low_half(relation)] | half_converse_[high_half(relation)];
  }
  Relation compose(Base a, Base b) const { return definition_.composition[a * size_ + b]; }
  Relation compose(Relation a, Relation b) const {
    const Relation* low = &half_composition_[low_half(a) * halves_];
    const Relation* high = &half_composition_[high_half(a) * halves_];
    return low[low_half(b)] | low[high_half(b)] | high[low_half(b)] | high[high_half(b)];
  }
  /// The bitwise or of these two tables composes `left` with anything.
  std::array<const ShuffleTable*, 2> shuffle_tables(Relation left) const {
    return {&half_shuffle_[low_half(left)], &half_shuffle_[high_half(left)]};
  }

  const std::string& name_of(Base base) const { return definition_.bases[base].name; }
  std::vector<std::string> names_of(Relation relation) const;
  /// "is before or meets".
  std::string phrase_of(Relation relation) const;
  /// By `name_of` alone.
  std::optional<Base> find_exact(std::string_view name) const;
  /// Any usual spelling, in any letter case, with or without '-', '_' and spaces.
  std::optional<Base> find(std::string_view spelling) const;

 private:
  // A table over all relations would not fit in the cache, so tables are over their two halves.
  std::size_t low_half(Relation r) const { return r.bits() & ((1U << low_bits_) - 1); }
  std::size_t high_half(Relation r) const { return (1U << low_bits_) + (r.bits() >> low_bits_); }
  Relation half_relation(std::size_t half) const;
  void check_laws() const;
  void build_tables();

  CalculusDefinition definition_;
  unsigned size_;
  unsigned low_bits_;
  std::size_t halves_ = 0;
  std::uint64_t checksum_ = 0;
  bool has_patchwork_ = false;
  std::array<Base, 16> base_converse_{};
  std::vector<Relation> half_converse_;
  std::vector<Relation> half_composition_;
  std::vector<ShuffleTable> half_shuffle_;
  std::array<Relation, 256> by_initial_{};  ///< The bases whose name starts with each byte.
  std::unordered_map<std::string, Base> spellings_;
};

using CalculusPtr = std::shared_ptr<const Calculus>;

/// A relation's name as `Calculus::find` compares it.
std::string folded_spelling(std::string_view spelling);

}  // namespace maxqcn
