// A depth-first search over the moving variable's edges. Choosing a base relation for one edge narrows each
// of the others through the triangle that the two share, and an edge pays as soon as it cannot be satisfied.
#include "search/moves/neighbourhood.hpp"

#include <cassert>
#include <optional>
#include <utility>

namespace maxqcn {
namespace {

// Reading the clock costs as much as a node, and so many of them still take under a millisecond.
constexpr unsigned nodes_per_poll = 4096;

// The first of the open edges with the least urgency. Both numbers share a word, so that one `min` keeps them
// without a branch, which the processor could not predict.
class MostUrgent {
 public:
  void consider(unsigned urgency, std::size_t index) {
    least_ = std::min(least_, urgency << index_bits | static_cast<unsigned>(index));
  }
  std::size_t index() const { return least_ % (1U << index_bits); }

 private:
  static constexpr unsigned index_bits = 16;
  unsigned least_ = ~0U;
};

}  // namespace

Neighbourhood::Neighbourhood(const ChordalProblem& problem, Random& random, Poll poll, Kernel kernel,
                             std::size_t most_tabled)
    : problem_(problem),
      random_(random),
      poll_(std::move(poll)),
      scenario_(problem.all_equal()),
      tables_all_(problem.graph().size() <= most_tabled),
      row_length_(problem.graph().size()),
      cost_(problem.objective().constant),
      cost_at_(problem.graph().size()),
      lane_search_(kernel == Kernel::vectorised && tables_all_ ? LaneSearch::make(problem, poll_) : nullptr) {
  if (tables_all_) table_.assign(row_length_ * row_length_ + LaneSearch::lanes, no_edge);
  const Calculus& calculus = problem.calculus();
  for (const Base a : calculus.universal()) {
    for (const Base b : calculus.universal()) compose_[a][b] = calculus.compose(a, b);
    compose_[a][no_edge] = calculus.universal();
  }
}

void Neighbourhood::set_edge(EdgeId edge, Base base) {
  const auto [from, to] = problem_.graph().edges()[edge];
  scenario_[edge] = base;
  if (!tables_all_) return;
  table_[from * row_length_ + to] = base;
  table_[to * row_length_ + from] = problem_.calculus().converse(base);
}

void Neighbourhood::table_neighbours(std::span<const Graph::Neighbour> neighbours) {
  row_length_ = neighbours.size();
  table_.assign(row_length_ * row_length_, no_edge);
  for (std::size_t i = 0; i < row_length_; ++i) {
    for (std::size_t j = i + 1; j < row_length_; ++j) {
      const std::optional<EdgeId> edge =
          problem_.graph().find(neighbours[i].variable, neighbours[j].variable);
      if (!edge) continue;
      table_[i * row_length_ + j] = scenario_[*edge];
      table_[j * row_length_ + i] = problem_.calculus().converse(scenario_[*edge]);
    }
  }
}

bool Neighbourhood::costs_match_recount() const {
  for (Variable v = 0; v < problem_.graph().size(); ++v) {
    Cost cost = 0;
    for (const auto& [other, edge] : problem_.graph().neighbours(v))
      cost += problem_.pair(edge).of(scenario_[edge]);
    if (cost != cost_at_[v]) return false;
  }
  return cost_ == problem_.cost(scenario_);
}

void Neighbourhood::reset(const Bases& scenario) {
  assert(scenario.size() == problem_.edges());
  cost_ = problem_.objective().constant;
  std::ranges::fill(cost_at_, 0);
  scenario_ = scenario;
  // EAMQ does this for each individual. Unlike members, local copies are not read again after each byte
  // stored.
  const Calculus& calculus = problem_.calculus();
  const std::size_t size = problem_.graph().size();
  Base* const matrix = table_.data();
  const Base* next = scenario.data();
  for (const auto [from, to] : std::span(problem_.graph().edges()).first(tables_all_ ? scenario.size() : 0)) {
    const Base base = *next++, converse = calculus.converse(base);
    matrix[from * size + to] = base;
    matrix[to * size + from] = converse;
  }
  for (EdgeId edge = 0; edge < problem_.edges(); ++edge) {
    if (problem_.wanted(edge).contains(scenario[edge])) continue;
    const PairCost& pair = problem_.pair(edge);
    const Cost cost = pair.of(scenario[edge]);
    cost_ += cost;
    cost_at_[pair.edge.from] += cost;
    cost_at_[pair.edge.to] += cost;
  }
}

void Neighbourhood::move(const Placement& placement) {
  assert(placement.bases.size() == problem_.graph().neighbours(placement.variable).size());
  [[maybe_unused]] const Cost promised = cost_ + placement.change.cost;
  std::size_t slot = 0;
  for (const auto& [other, edge] : problem_.graph().neighbours(placement.variable)) {
    const Base base = placement.bases[slot++];
    if (!(Relation::of(base) | Relation::of(scenario_[edge])).subset_of(problem_.wanted(edge))) {
      const Cost rise = problem_.pair(edge).of(base) - problem_.pair(edge).of(scenario_[edge]);
      cost_ += rise;
      cost_at_[other] += rise;
      cost_at_[placement.variable] += rise;
    }
    set_edge(edge, base);
  }
  assert(cost_ == promised && costs_match_recount());
}

// Less goes first: edges whose cost is still open, so that the bound cuts early; then the fewest choices.
inline unsigned Neighbourhood::Open::urgency() const {
  return decided() ? unsigned{limits::base_relations} + possible.size() : (possible & wanted).size();
}

void Neighbourhood::explore(Variable variable, Change limit, std::span<const std::int64_t> history,
                            const Visit& visit) {
  if (-cost_at_[variable] > limit.cost) return;
  // Start as if every edge were satisfied; each violation then adds its penalty.
  Change all_satisfied{-cost_at_[variable], 0};
  if (!history.empty()) {
    for (const auto& [other, edge] : problem_.graph().neighbours(variable)) {
      all_satisfied.history += problem_.wanted(edge).contains(scenario_[edge]) ? 0 : history[edge];
    }
  }
  shuffle_ = random_.bits();
  if (lane_search_) {
    placements_visited_ +=
        lane_search_->explore({variable, table_.data(), history, shuffle_, &visit}, all_satisfied, limit);
    return;
  }
  limit_ = limit;
  visit_ = &visit;
  explore_plainly(variable, all_satisfied, history);
}

void Neighbourhood::explore_plainly(Variable variable, Change all_satisfied,
                                    std::span<const std::int64_t> history) {
  const auto neighbours = problem_.graph().neighbours(variable);
  const std::size_t count = neighbours.size();
  const std::size_t all_levels = count * (count + 1) / 2;  // Each has one open edge fewer than the last.
  if (stack_.size() <= all_levels) stack_.resize(all_levels + 1);
  if (!tables_all_) table_neighbours(neighbours);
  slots_.resize(count);
  placement_.variable = variable;
  placement_.bases.resize(count);

  MostUrgent pick;
  for (std::size_t slot = 0; slot < count; ++slot) {
    const auto [other, edge] = neighbours[slot];
    const std::vector<Term>& terms = problem_.pair(edge).terms;
    const Relation wanted = problem_.wanted(edge);
    const bool reversed = other < variable;
    const std::int64_t weight = history.empty() ? 0 : history[edge];
    const Change penalty{terms.empty() ? 0 : terms.front().weight, -weight};
    slots_[slot] = {edge, reversed, terms.size() > 1, penalty};
    stack_[slot] = {static_cast<std::uint16_t>(tables_all_ ? other : slot), static_cast<std::uint16_t>(slot),
                    problem_.calculus().universal(),
                    reversed ? problem_.calculus().converse(wanted) : wanted};
    pick.consider(stack_[slot].urgency(), slot);
  }
  branch(stack_.data(), count, pick.index(), all_satisfied);
}

// `change` already pays for each open edge that can no longer be satisfied. At the limit's cost no further
// edge may be violated, so there its history is final too, and comparing the two as a pair is sound.
void Neighbourhood::branch(Open* open, std::size_t count, std::size_t pick, Change change) {
  if (change > limit_) return;
  if (count == 0) {
    ++placements_visited_;
    placement_.change = change;
    limit_ = (*visit_)(placement_);
    return;
  }
  assert(pick < count && !open[pick].possible.empty());
  if (++nodes_ % nodes_per_poll == 0 && poll_) poll_();
  std::swap(open[pick], open[count - 1]);
  const Open chosen = open[count - 1];
  if (chosen.decided()) {
    assign(open, count, chosen, chosen.possible, change);
    return;
  }
  assign(open, count, chosen, chosen.possible & chosen.wanted, change);

  // Violate the edge, and leave its base relation for later, when little choice remains.
  change += slots_[chosen.slot].penalty;
  if (change > limit_) return;
  open[count - 1].possible = chosen.possible - chosen.wanted;
  MostUrgent next_pick;
  for (std::size_t i = 0; i < count; ++i) next_pick.consider(open[i].urgency(), i);
  branch(open, count, next_pick.index(), change);
}

// Tries each choice for the last open edge, and narrows the others into the next level.
void Neighbourhood::assign(Open* open, std::size_t count, Open chosen, Relation choices, Change change) {
  const Slot& slot = slots_[chosen.slot];
  const Base* row = &table_[chosen.other * row_length_];
  Open* next = open + count;
  assert(next + count - 1 < stack_.data() + stack_.size());
  const Rotation rotation(shuffle_, count);
  for (const Base turned : rotation.turned(choices)) {
    if (change > limit_) return;
    const Base base = rotation.turned_back(turned);
    const Base stored = slot.reversed ? problem_.calculus().converse(base) : base;
    Change after = change;
    if (slot.graded && !chosen.wanted.contains(base)) {
      after.cost += problem_.pair(slot.edge).of(stored) - slot.penalty.cost;
    }
    const Relation* composed = compose_[base].data();
    MostUrgent pick;
    std::size_t i = 0;
    for (; i + 1 < count; ++i) {
      Open edge = open[i];
      const Relation before = edge.possible;
      edge.possible &= composed[row[edge.other]];
      if (!edge.possible.intersects(edge.wanted)) {
        if (edge.possible.empty()) break;
        if (before.intersects(edge.wanted)) {
          after += slots_[edge.slot].penalty;
          if (after.cost > limit_.cost) break;
        }
      }
      next[i] = edge;
      pick.consider(edge.urgency(), i);
    }
    if (i + 1 < count) continue;  // An edge became empty, or the cost too high.
    placement_.bases[chosen.slot] = stored;
    branch(next, count - 1, pick.index(), after);
  }
}

bool improve_once(Neighbourhood& neighbourhood, Variable size) {
  std::optional<Placement> best;
  Change limit{-1, Change::unbounded};
  const Neighbourhood::Visit keep = [&](const Placement& placement) {
    best = placement;
    return limit = {placement.change.cost - 1, Change::unbounded};
  };
  for (Variable v = 0; v < size; ++v) neighbourhood.explore(v, limit, {}, keep);
  if (best) neighbourhood.move(*best);
  return best.has_value();
}

}  // namespace maxqcn
