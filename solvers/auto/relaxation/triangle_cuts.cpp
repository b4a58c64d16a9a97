// On a triangle, a cut is three relations of which no members fit together. Two of them are guessed from
// their edges' likeliest base relations, and the third is all that those two rule out. A cut that is chosen
// is then widened on each side as far as it goes, so that one cut does the work of many.
#include <algorithm>
#include <array>

#include "qcn/text.hpp"
#include "solvers/auto/relaxation/cuts.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {
namespace {

class TriangleFinder {
 public:
  TriangleFinder(const Relaxation& relaxation, Search& search)
      : relaxation_(relaxation),
        calculus_(*relaxation.objective().calculus),
        search_(search),
        sure_(relaxation.graph().edges().size()),
        guesses_(sure_.size()),
        best_(sure_.size()) {
    for (EdgeId edge = 0; edge < sure_.size(); ++edge) {
      search.poll_now_and_then(edge);
      list_guesses(edge);
    }
    search.exert(pricing::effort_of_summary * sure_.size());
  }

  void add_cuts(CutAdder& adder) {
    std::size_t triangles = 0;
    relaxation_.graph().for_each_triangle([&](Graph::Triangle triangle) {
      search_.poll_now_and_then(triangles++);
      const Base ij = sure_[triangle.ij];
      const Base jk = sure_[triangle.jk];
      const Base ik = sure_[triangle.ik];
      if (std::max({ij, jk, ik}) != unsure && calculus_.compose(ij, jk).contains(ik)) return;
      examine({triangle.ij, triangle.jk, triangle.ik});
    });
    search_.exert(pricing::effort_of_triangle * triangles + pricing::effort_of_triangle_test * tests_);
    std::vector<Relaxation::Member> members;
    for (EdgeId edge = 0; edge < best_.size(); ++edge) {
      search_.poll_now_and_then(edge);
      Found& found = best_[edge];
      if (found.relations[0].empty()) continue;
      widen(found);
      members.clear();
      for (std::size_t side = 0; side < 3; ++side)
        members.push_back({found.edges[side], found.relations[side]});
      adder.add(members);
    }
  }

 private:
  static constexpr Base unsure = 0xFF;

  struct Guess {
    Relation forward, backward;
    float chance;
  };
  struct Guesses {
    std::array<Guess, 5> list;  // The likeliest first.
    std::size_t size = 0;
  };
  struct Found {
    float violation = static_cast<float>(pricing::least_violation);
    std::array<EdgeId, 3> edges{};
    std::array<Relation, 3> relations{};  // As the graph reads them: ij, jk and ik.
    std::uint8_t ruled_out = 0;           // The side that the others gave.
  };

  // The sets of the three likeliest that are more likely than not, and the set of all that matter.
  void list_guesses(EdgeId edge) {
    std::array<std::pair<float, Base>, 16> likely;
    std::size_t count = 0;
    for (const Base base : relaxation_.domain(edge)) {
      if (const float chance = relaxation_.chance(edge, base); chance >= pricing::least_significant)
        likely[count++] = {chance, base};
    }
    std::ranges::sort(std::span(likely).first(count), std::greater());
    sure_[edge] = count == 1 ? likely[0].second : unsure;
    Guesses& guesses = guesses_[edge];
    const auto consider = [&](unsigned chosen) {
      Guess guess{};
      for (const Base i : Relation::from_bits(chosen)) {
        guess.forward |= Relation::of(likely[i].second);
        guess.chance += likely[i].first;
      }
      guess.backward = calculus_.converse(guess.forward);
      const bool says_nothing =
          count > 1 && guess.forward == relaxation_.domain(edge) && guess.forward == guess.backward;
      if (guess.chance > 0.5F && !says_nothing && guesses.size < guesses.list.size())
        guesses.list[guesses.size++] = guess;
    };
    if (count > 3) consider((1U << count) - 1);
    for (unsigned chosen = (1U << std::min<std::size_t>(count, 3)) - 1; chosen > 0; --chosen)
      consider(chosen);
    std::ranges::sort(std::span(guesses.list).first(guesses.size), std::greater(),
                      [](const Guess& guess) { return std::pair(guess.chance, guess.forward); });
  }

  // What the other two sides allow on one.
  Relation allowed_on(std::size_t side, const Guess& first, const Guess& second) const {
    if (side == 0) return calculus_.compose(second.forward, first.backward);  // From jk and ik.
    if (side == 1) return calculus_.compose(first.backward, second.forward);  // From ij and ik.
    return calculus_.compose(first.forward, second.forward);                  // From ij and jk.
  }
  static std::pair<std::size_t, std::size_t> sides_besides(std::size_t side) {
    return {side == 0 ? 1 : 0, side == 2 ? 1 : 2};
  }

  // The three chances add up to more than 2, so the two greatest add up to more than 4/3.
  void examine(const std::array<EdgeId, 3>& edges) {
    float to_beat =
        std::min({best_[edges[0]].violation, best_[edges[1]].violation, best_[edges[2]].violation});
    for (std::uint8_t side = 0; side < 3; ++side) {
      const auto [one, other] = sides_besides(side);
      for (const Guess& first : std::span(guesses_[edges[one]].list).first(guesses_[edges[one]].size)) {
        for (const Guess& second :
             std::span(guesses_[edges[other]].list).first(guesses_[edges[other]].size)) {
          const float both = first.chance + second.chance;
          if (3 * both <= 2 * (2 + to_beat)) break;
          ++tests_;
          const Relation excluded = relaxation_.domain(edges[side]) - allowed_on(side, first, second);
          if (excluded.empty()) continue;
          const float violation = both + relaxation_.chance(edges[side], excluded) - 2;
          if (violation <= to_beat) continue;
          Found found{to_beat = violation, edges, {}, side};
          found.relations[one] = first.forward;
          found.relations[other] = second.forward;
          found.relations[side] = excluded;
          for (const EdgeId edge : edges) {
            if (violation > best_[edge].violation) best_[edge] = found;
          }
        }
      }
    }
  }

  void widen(Found& found) const {
    const auto guess_on = [&](std::size_t side) {
      return Guess{found.relations[side], calculus_.converse(found.relations[side]), 0};
    };
    for (const std::size_t side : {(found.ruled_out + 1U) % 3, (found.ruled_out + 2U) % 3}) {
      const auto [one, other] = sides_besides(side);
      found.relations[side] =
          relaxation_.domain(found.edges[side]) - allowed_on(side, guess_on(one), guess_on(other));
    }
  }

  const Relaxation& relaxation_;
  const Calculus& calculus_;
  Search& search_;
  std::vector<Base> sure_;  // An edge's only significant relation.
  std::vector<Guesses> guesses_;
  std::vector<Found> best_;
  std::size_t tests_ = 0;
};

}  // namespace

void add_triangle_cuts(CutAdder& adder, Search& search) {
  search.spend();
  TriangleFinder(adder.relaxation(), search).add_cuts(adder);
}

CutAdder::CutAdder(Relaxation& relaxation) : relaxation_(relaxation), before_(relaxation.cuts()) {
  hashes_.reserve(2 * before_);
  for (std::size_t cut = 0; cut < before_; ++cut) is_new(relaxation.members(cut));
}

// A clash of hashes would only lose a cut.
bool CutAdder::is_new(std::span<const Relaxation::Member> members) {
  std::uint64_t hash = 0;
  for (const auto [edge, relation] : members)
    hash += mix(std::uint64_t{edge} << 16U | (relation & relaxation_.domain(edge)).bits());
  return hashes_.insert(hash).second;
}

void CutAdder::add(std::vector<Relaxation::Member>& members) {
  std::ranges::sort(members, {}, &Relaxation::Member::edge);
  std::size_t kept = 0;
  for (const Relaxation::Member member : members) {
    if (kept > 0 && members[kept - 1].edge == member.edge) {
      members[kept - 1].relation &= member.relation;
    } else {
      members[kept++] = member;
    }
  }
  members.resize(kept);
  if (is_new(members)) relaxation_.add_cut(members);
}

}  // namespace maxqcn
