// The clauses that are written down. Those of two and three literals stand whole in the list of each of their
// literals. Longer ones lie in one array and are watched at their first two.
#pragma once

#include <array>
#include <vector>

#include "sat/cdcl/lit.hpp"

namespace maxqcn::cdcl {

enum class ClauseRef : std::uint32_t {};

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

  void add_variable() { lists_.resize(lists_.size() + 2); }
  /// At least two literals. The result means something only for four or more.
  ClauseRef add(Lits clause, Glue glue);

  Occurrences& of(Lit lit) { return lists_[code(lit)]; }
  std::span<Lit> literals(ClauseRef clause) {
    Lit* header = &arena_[static_cast<std::size_t>(clause)];
    return {header + header_size, code(header[0])};
  }

  /// For a clause that took part in a conflict.
  void bump(ClauseRef clause) {
    notes_[code(arena_[static_cast<std::size_t>(clause) + 1])].use += increment_;
  }
  void decay() { increment_ *= 1.0005; }

  /// Forgets the less useful half of the learned clauses, and moves the rest. `truth`, by literal, must hold
  /// only what is known for good, fully propagated.
  void reduce(std::span<const Truth> truth);

 private:
  struct Note {
    ClauseRef clause;
    Glue glue;
    double use;
  };
  static constexpr std::size_t header_size = 2;  // The size, and the position in `notes_`.

  std::vector<Occurrences> lists_;
  std::vector<Lit> arena_;
  std::vector<Note> notes_;
  double increment_ = 1;
};

}  // namespace maxqcn::cdcl
