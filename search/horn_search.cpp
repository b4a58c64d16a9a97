// Closure decides Horn networks, so the search branches only on the pairs that are not yet Horn.
#include "search/horn_search.hpp"

#include <algorithm>

#include "qcn/horn.hpp"
#include "search/memo.hpp"
#include "search/scenario_builder.hpp"

namespace maxqcn {

// By a relation's bits.
struct HornSearch::Tables {
  std::vector<Relation> hull;          // The least Horn relation that contains it.
  std::vector<Relation> piece;         // Its loosest Horn subset.
  std::vector<std::uint32_t> freedom;  // The sizes of its members' compositions, added up.

  explicit Tables(const Calculus& calculus)
      : hull(calculus.universal().bits() + 1, calculus.universal()),
        piece(hull.size()),
        freedom(hull.size()) {
    for (const Relation horn : horn_class(calculus)) hull[horn.bits()] = piece[horn.bits()] = horn;
    std::vector<std::uint32_t> of_base(calculus.size());
    for (const Base a : calculus.universal()) {
      for (const Base b : calculus.universal())
        of_base[a] += calculus.compose(a, b).size() + calculus.compose(b, a).size();
    }
    for (unsigned bits = 1; bits < hull.size(); ++bits) {
      for (const Base base : Relation::from_bits(bits)) freedom[bits] += of_base[base];
      for (const Base base : Relation::from_bits(bits)) {
        const Relation other = piece[bits & ~(1U << base)];
        if (freedom[other.bits()] > freedom[piece[bits].bits()]) piece[bits] = other;
      }
    }
    for (unsigned bits = calculus.universal().bits(); bits > 0; --bits) {
      for (const Base base : calculus.complement(Relation::from_bits(bits)))
        hull[bits] &= hull[bits | 1U << base];
    }
  }
};

HornSearch::HornSearch(const ChordalProblem& problem, Search& search, Bounds& bounds)
    : problem_(problem),
      search_(search),
      bounds_(bounds),
      closure_(problem.calculus(), problem.graph()),
      failures_(problem.edges(), 1) {
  closure_.set_poll(closure_poller(search, problem.graph().size()));
  for (EdgeId id = 0; id < problem.edges(); ++id) {
    closure_.narrow(problem.graph().edges()[id].from, problem.graph().edges()[id].to, problem.wanted(id));
  }
  if (!closure_.propagate()) {
    conclude(false);
    return;
  }
  static Memo<std::uint64_t, Tables> memo;
  tables_ = &memo.get(problem.calculus().checksum(), [&] { return Tables(problem.calculus()); });
  for (EdgeId id = 0; id < problem.edges(); ++id) {
    if (tables_->hull[problem.wanted(id).bits()] != problem.wanted(id)) open_.push_back(id);
  }
}

// A pair is settled once some Horn relation lies between its closed relation and its constraint.
std::optional<EdgeId> HornSearch::select() const {
  std::optional<EdgeId> best;
  std::uint64_t best_freedom = 1;
  std::uint64_t best_failures = 0;
  for (const EdgeId id : open_) {
    const unsigned bits = closure_.at(problem_.graph().edges()[id]).bits();
    if (tables_->hull[bits].subset_of(problem_.wanted(id))) continue;
    // The least freedom for each failure, compared without dividing.
    if (tables_->freedom[bits] * best_failures >= best_freedom * failures_[id]) continue;
    best = id;
    best_freedom = tables_->freedom[bits];
    best_failures = failures_[id];
  }
  return best;
}

bool HornSearch::refine(Edge edge, Relation relation) {
  if (closure_.refine(edge, relation)) return true;
  const auto [i, j, k] = closure_.failed_triangle();
  for (const Edge side : {Edge{i, j}, Edge{j, k}, Edge{i, k}, edge})
    ++failures_[*problem_.graph().find(side.from, side.to)];
  return false;
}

void HornSearch::decide() {
  const std::optional<EdgeId> selected = select();
  if (!selected) return conclude(true);
  search_.spend();
  search_.exert(effort_of_open_edge * open_.size());
  const Edge edge = problem_.graph().edges()[*selected];
  const Relation piece = tables_->piece[closure_.at(edge).bits()];
  path_.push_back({edge, closure_.at(edge) - piece, closure_.mark()});
  for (bool sound = refine(edge, piece); !sound; path_.pop_back()) {
    if (path_.empty()) return conclude(false);
    ++failures_since_restart_;
    closure_.undo(path_.back().mark);
    sound = refine(path_.back().edge, path_.back().rest);
  }
  deepest_ = std::max(deepest_, path_.size());
}

// What is refuted with no decision above it stays refuted.
void HornSearch::restart() {
  if (!path_.empty()) closure_.undo(path_.front().mark);
  path_.clear();
  failures_since_restart_ = 0;
  patience_ += patience_ / patience_growth_divisor;
}

// It can pause between any two decisions, since one descent can take seconds that other searches need.
void HornSearch::run(Work decisions) {
  for (Work done = 0; done < decisions && !concluded_; ++done) {
    if (failures_since_restart_ >= patience_) restart();
    decide();
  }
}

void HornSearch::conclude(bool consistent) {
  concluded_ = true;
  const Objective& objective = problem_.objective();
  if (!consistent) {
    Cost lightest = objective.hard_weight;
    for (const PairCost& pair : objective.pairs) {
      if (!pair.terms.empty()) lightest = std::min(lightest, pair.terms.front().weight);
    }
    bounds_.prove(objective.constant + lightest);
    return;
  }
  // The hulls are a Horn network whose closure is not empty, so it has a scenario that needs no backtracking.
  Closure horn(problem_.calculus(), problem_.graph());
  horn.set_poll(search_.poller());
  for (const PairCost& pair : objective.pairs)
    horn.narrow(pair.edge.from, pair.edge.to, tables_->hull[closure_.at(pair.edge).bits()]);
  horn.propagate();
  problem_.offer(bounds_, objective.constant, horn_scenario(horn, problem_.graph(), search_.random()));
}

}  // namespace maxqcn
