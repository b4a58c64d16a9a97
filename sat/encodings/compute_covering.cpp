// As printed, computeFC tries every triple of relations at each step. But a relation with two or more
// members only gains from growing: it covers more and its sizeCl falls. So the greedy choice is always a
// triple in which each relation is a single base relation or as large as the other two allow.
#include "sat/encodings/compute_covering.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

#include "generators/random.hpp"
#include "qcn/limits.hpp"
#include "search/memo.hpp"

namespace maxqcn {
namespace {

// Each of these takes about a millisecond.
constexpr unsigned relations_per_poll = 64;
constexpr std::size_t recounts_per_poll = 1024;

class Candidates {
 public:
  Candidates(const Calculus& calculus, const Poll& poll) : calculus_(calculus) {
    for (unsigned bits = 1; bits <= calculus.universal().bits(); ++bits) {
      if (poll && bits % relations_per_poll == 0) poll();
      const Relation first = Relation::from_bits(bits);
      for (const Base b : calculus.universal()) composed_[b] = calculus.compose(first, Relation::of(b));
      list_with_first(first);
    }
    std::ranges::sort(triples_);
    triples_.erase(std::unique(triples_.begin(), triples_.end()), triples_.end());
  }
  Covering take() { return std::move(triples_); }

 private:
  Relation largest_second(Relation third) const {
    Relation second;
    for (const Base b : calculus_.universal()) {
      if (!composed_[b].intersects(third)) second |= Relation::of(b);
    }
    return second;
  }

  void keep_if_first_is_tight(Relation first, Relation second, Relation third) {
    if (second.empty() || third.empty()) return;
    if (first.is_base() ||
        first == calculus_.complement(calculus_.compose(third, calculus_.converse(second)))) {
      triples_.push_back({first, second, third});
    }
  }

  void list_with_first(Relation first) {
    // The largest third relations are the intersections of what single base relations forbid.
    std::vector<Relation> thirds;
    for (const Base b : calculus_.universal()) {
      const Relation forbidden = calculus_.complement(composed_[b]);
      if (forbidden.empty()) continue;
      keep_if_first_is_tight(first, Relation::of(b), forbidden);
      for (const Base c : forbidden) keep_if_first_is_tight(first, Relation::of(b), Relation::of(c));
      for (std::size_t i = thirds.size(); i-- > 0;) thirds.push_back(thirds[i] & forbidden);
      thirds.push_back(forbidden);
      std::ranges::sort(thirds);
      thirds.erase(std::unique(thirds.begin(), thirds.end()), thirds.end());
    }
    for (const Base c : calculus_.universal()) thirds.push_back(Relation::of(c));
    for (const Relation third : thirds) keep_if_first_is_tight(first, largest_second(third), third);
  }

  const Calculus& calculus_;
  std::array<Relation, limits::base_relations> composed_{};
  Covering triples_;
};

// The forbidden base triples that no triple added so far holds.
class Uncovered {
 public:
  explicit Uncovered(const Calculus& calculus) {
    for (const Base a : calculus.universal()) {
      for (const Base b : calculus.universal()) thirds_[a][b] = calculus.complement(calculus.compose(a, b));
    }
  }
  unsigned count_in(const Triple& triple) const {
    unsigned count = 0;
    for (const Base a : triple[0]) {
      for (const Base b : triple[1]) count += (thirds_[a][b] & triple[2]).size();
    }
    return count;
  }
  void cover(const Triple& triple) {
    for (const Base a : triple[0]) {
      for (const Base b : triple[1]) thirds_[a][b] = thirds_[a][b] - triple[2];
    }
  }
  // The least triple that holds them all.
  Triple hull() const {
    Triple hull;
    for (Base a = 0; a < limits::base_relations; ++a) {
      for (Base b = 0; b < limits::base_relations; ++b) {
        if (thirds_[a][b].empty()) continue;
        hull = {hull[0] | Relation::of(a), hull[1] | Relation::of(b), hull[2] | thirds_[a][b]};
      }
    }
    return hull;
  }

 private:
  std::array<std::array<Relation, limits::base_relations>, limits::base_relations> thirds_{};
};

// Line 10's order of preference: more newly covered triples, then a shorter clause, then the earlier
// candidate.
struct Merit {
  unsigned covered, size;
  std::size_t position;
  bool operator<(const Merit& other) const {
    return std::tie(covered, other.size, other.position) < std::tie(other.covered, size, position);
  }
};

// Lines 4 to 13. Counts only fall, so one in the queue needs recounting only when it reaches the top.
Covering greedy_covering(const Calculus& calculus, const Covering& candidates, const Poll& poll) {
  Uncovered uncovered(calculus);
  std::priority_queue<Merit> queue;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    queue.push({uncovered.count_in(candidates[i]), clause_size(calculus, candidates[i]), i});
  }
  Covering chosen;
  while (!queue.empty()) {
    if (poll && queue.size() % recounts_per_poll == 0) poll();
    const auto [known, size, position] = queue.top();
    queue.pop();
    const Triple& triple = candidates[position];
    const unsigned count = uncovered.count_in(triple);
    if (count == known) {
      chosen.push_back(triple);
      uncovered.cover(triple);
    } else if (count > 0) {
      queue.push({count, size, position});
    }
  }
  return chosen;
}

// Line 14: drop redundant triples, and swap each for a smaller candidate that keeps the covering whole.
void minimise(const Calculus& calculus, const Covering& candidates, Covering& chosen, const Poll& poll) {
  const auto needed_of = [&](std::size_t index) {
    Uncovered uncovered(calculus);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (i != index) uncovered.cover(chosen[i]);
    }
    return uncovered.hull();
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = 0; i < chosen.size();) {
      if (needed_of(i)[0].empty()) {
        chosen.erase(chosen.begin() + static_cast<std::ptrdiff_t>(i));
      } else {
        ++i;
      }
    }
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      if (poll) poll();
      const Triple needed = needed_of(i);
      for (const Triple& other : candidates) {
        if (needed[0].subset_of(other[0]) && needed[1].subset_of(other[1]) && needed[2].subset_of(other[2]) &&
            clause_size(calculus, other) < clause_size(calculus, chosen[i])) {
          chosen[i] = other;
          changed = true;
        }
      }
    }
  }
}

}  // namespace

Covering compute_covering(const Calculus& calculus, unsigned max_rel, unsigned max_cl, const Poll& poll,
                          TieSeed ties) {
  static Memo<std::uint64_t, Covering> memo;
  Covering candidates = memo.get(calculus.checksum(), [&] { return Candidates(calculus, poll).take(); });
  std::erase_if(candidates, [&](const Triple& triple) {
    return clause_size(calculus, triple) > max_cl || std::ranges::any_of(triple, [&](Relation relation) {
             return clause_size(calculus, relation) > max_rel;
           });
  });
  if (ties != ties_in_bit_order) Random(ties).shuffle(candidates);
  Covering chosen = greedy_covering(calculus, candidates, poll);
  minimise(calculus, candidates, chosen, poll);
  return chosen;
}

}  // namespace maxqcn
