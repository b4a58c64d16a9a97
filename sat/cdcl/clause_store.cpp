// Reduction rebuilds the array and the watches from nothing, so no clause is ever deleted in place.
#include "sat/cdcl/clause_store.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace maxqcn::cdcl {

ClauseRef ClauseStore::add(Lits clause, Glue glue) {
  assert(clause.size() >= 2);
  ClauseRef ref = ClauseRef::none;
  if (clause.size() == 2) {
    of(clause[0]).pairs.push_back(clause[1]);
    of(clause[1]).pairs.push_back(clause[0]);
  } else if (clause.size() == 3) {
    for (std::size_t i = 0; i < 3; ++i)
      of(clause[i]).triples.push_back({clause[(i + 1) % 3], clause[(i + 2) % 3]});
  } else {
    ref = ClauseRef{static_cast<std::uint32_t>(arena_.size())};
    append_header_field(clause.size());
    append_header_field(notes_.size());
    arena_.insert(arena_.end(), clause.begin(), clause.end());
    notes_.push_back({ref, glue, increment_});
    of(clause[0]).watches.push_back({clause[1], ref});
    of(clause[1]).watches.push_back({clause[0], ref});
  }
  return ref;
}

void ClauseStore::reduce(std::span<const Truth> truth, const OnChange& on_change) {
  // A long clause costs more to keep, and forces less.
  const auto worth = [&](const Note& note) {
    const auto size = static_cast<double>(literals(note.clause).size());
    return note.use / (size * size);
  };
  std::vector<double> worths;
  for (const Note& note : notes_) {
    if (note.glue > tuning::glue_kept_for_good) worths.push_back(worth(note));
    for (const Lit watched : literals(note.clause).first(2)) of(watched).watches.clear();
  }
  if (!worths.empty()) {
    const auto middle = worths.begin() + std::ssize(worths) / 2;
    std::ranges::nth_element(worths, middle);
    std::erase_if(notes_, [&](const Note& note) {
      const bool forgotten = note.glue > tuning::glue_kept_for_good && worth(note) < *middle;
      if (forgotten && on_change) on_change(literals(note.clause), {});
      return forgotten;
    });
  }

  const std::vector<Lit> arena = std::exchange(arena_, {});
  const double increment = std::exchange(increment_, 1);
  std::vector<Lit> open;
  for (const Note& note : std::exchange(notes_, {})) {
    const Lit* start = &arena[static_cast<std::size_t>(note.clause)];
    const Lits clause(start + header_size, code(start[size_field]));
    open.assign(clause.begin(), clause.end());
    if (std::ranges::any_of(open, [&](Lit lit) { return truth[code(lit)] == Truth::yes; })) open.clear();
    std::erase_if(open, [&](Lit lit) { return truth[code(lit)] == Truth::no; });
    if (on_change && open.size() < clause.size()) on_change(clause, open);
    if (open.empty()) continue;
    add(open, note.glue);
    if (open.size() > most_short) notes_.back().use = note.use / increment;
  }
}

}  // namespace maxqcn::cdcl
