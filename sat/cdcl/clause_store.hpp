// The clauses that are written down. Those of two and three literals stand whole in the list of each of their
// literals. Longer ones lie in one array and are watched at their first two.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "sat/cdcl/lit.hpp"
#include "sat/cdcl/tuning.hpp"

namespace maxqcn::cdcl {

/// Where a long clause starts in the array. It changes at each reduction.
enum class ClauseRef : std::uint32_t { none = ~0U };

/// The number of decision levels in a learned clause (Audemard and Simon, 2009). 0 for a given clause.
using Glue = std::uint32_t;

class ClauseStore {
 public:
  struct Watch {
    Lit blocker;  ///< Some other literal of the clause. While it is true, the clause need not be read.
    ClauseRef clause;
  };
  struct Occurrences {
    std::vector<Lit> pairs;
    std::vector<std::array<Lit, 2>> triples;
    std::vector<Watch> watches;
  };

  static constexpr std::size_t most_short = 3;

  void add_variable() { lists_.resize(lists_.size() + 2); }
  /// At least two literals. The result is `none` for a short clause.
  ClauseRef add(Lits clause, Glue glue);

  Occurrences& of(Lit lit) { return lists_[code(lit)]; }
  void prefetch(ClauseRef clause) const { __builtin_prefetch(&arena_[static_cast<std::size_t>(clause)]); }
  std::span<Lit> literals(ClauseRef clause) {
    return {&arena_[static_cast<std::size_t>(clause) + header_size], header(clause, size_field)};
  }

  /// For a clause that took part in a conflict.
  void bump(ClauseRef clause) { notes_[header(clause, note_field)].use += increment_; }
  void decay() { increment_ *= tuning::use_growth; }

  /// A long clause is replaced by the rest of it, or by nothing.
  using OnChange = std::function<void(Lits clause, Lits rest)>;
  /// Forgets the less useful half of the learned clauses, and moves the rest. `truth`, by literal, must hold
  /// only what is known for good, fully propagated.
  void reduce(std::span<const Truth> truth, const OnChange& on_change);

 private:
  struct Note {
    ClauseRef clause;
    Glue glue;
    double use;
  };
  /// The numbers that stand before a clause's literals, so that its size comes in the same cache line.
  enum HeaderField : std::size_t { size_field, note_field, header_size };

  std::uint32_t header(ClauseRef clause, HeaderField field) const {
    return code(arena_[static_cast<std::size_t>(clause) + field]);
  }
  void append_header_field(std::size_t number) { arena_.push_back(Lit{static_cast<std::uint32_t>(number)}); }

  std::vector<Occurrences> lists_;
  std::vector<Lit> arena_;
  std::vector<Note> notes_;
  double increment_ = 1;
};

}  // namespace maxqcn::cdcl
