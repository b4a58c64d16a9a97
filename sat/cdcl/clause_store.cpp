#include "sat/cdcl/clause_store.hpp"

#include <algorithm>
#include <utility>

namespace maxqcn::cdcl {

ClauseRef ClauseStore::add(Lits clause, Glue glue) {
  const ClauseRef ref{static_cast<std::uint32_t>(arena_.size())};
  if (clause.size() == 2) {
    of(clause[0]).pairs.push_back(clause[1]);
    of(clause[1]).pairs.push_back(clause[0]);
  } else if (clause.size() == 3) {
    for (std::size_t i = 0; i < 3; ++i)
      of(clause[i]).triples.push_back({clause[(i + 1) % 3], clause[(i + 2) % 3]});
  } else {
    arena_.push_back(Lit{static_cast<std::uint32_t>(clause.size())});
    arena_.push_back(Lit{static_cast<std::uint32_t>(notes_.size())});
    arena_.insert(arena_.end(), clause.begin(), clause.end());
    notes_.push_back({ref, glue, increment_});
    of(clause[0]).watches.push_back({clause[1], ref});
    of(clause[1]).watches.push_back({clause[0], ref});
  }
  return ref;
}

void ClauseStore::reduce(std::span<const Truth> truth) {
  constexpr Glue kept_for_good = 2;
  const auto worth = [&](const Note& note) {
    const auto size = static_cast<double>(literals(note.clause).size());
    return note.use / (size * size);
  };
  std::vector<double> worths;
  for (const Note& note : notes_) {
    if (note.glue > kept_for_good) worths.push_back(worth(note));
    for (const Lit watched : literals(note.clause).first(2)) of(watched).watches.clear();
  }
  if (!worths.empty()) {
    const auto middle = worths.begin() + std::ssize(worths) / 2;
    std::ranges::nth_element(worths, middle);
    std::erase_if(notes_,
                  [&](const Note& note) { return note.glue > kept_for_good && worth(note) < *middle; });
  }

  const std::vector<Lit> arena = std::exchange(arena_, {});
  const double increment = std::exchange(increment_, 1);
  std::vector<Lit> open;
  for (const Note& note : std::exchange(notes_, {})) {
    const Lit* header = &arena[static_cast<std::size_t>(note.clause)];
    open.assign(header + header_size, header + header_size + code(header[0]));
    if (std::ranges::any_of(open, [&](Lit lit) { return truth[code(lit)] == Truth::yes; })) continue;
    std::erase_if(open, [&](Lit lit) { return truth[code(lit)] == Truth::no; });
    add(open, note.glue);
    if (open.size() > 3) notes_.back().use = note.use / increment;
  }
}

}  // namespace maxqcn::cdcl
