#include "search/moves/neighbourhood.hpp"

#include <optional>
#include <utility>

namespace maxqcn {

Neighbourhood::Neighbourhood(const ChordalProblem& problem, Random& random, Poll poll)
    : problem_(problem),
      random_(random),
      poll_(std::move(poll)),
      scenario_(problem.all_equal()),
      matrix_(std::size_t{problem.graph().size()} * problem.graph().size(), no_edge),
      cost_(problem.objective().constant),
      cost_at_(problem.graph().size()) {
  const Calculus& calculus = problem.calculus();
  for (const Base a : calculus.universal()) {
    for (const Base b : calculus.universal()) compose_[a][b] = calculus.compose(a, b);
    compose_[a][no_edge] = calculus.universal();
  }
}

void Neighbourhood::set_edge(EdgeId edge, Base base) {
  const auto [from, to] = problem_.graph().edges()[edge];
  const std::size_t size = problem_.graph().size();
  scenario_[edge] = matrix_[from * size + to] = base;
  matrix_[to * size + from] = problem_.calculus().converse(base);
}

void Neighbourhood::reset(const Bases& scenario) {
  cost_ = problem_.objective().constant;
  std::ranges::fill(cost_at_, 0);
  for (EdgeId edge = 0; edge < problem_.edges(); ++edge) {
    set_edge(edge, scenario[edge]);
    if (problem_.wanted(edge).contains(scenario[edge])) continue;
    const PairCost& pair = problem_.pair(edge);
    const Cost cost = pair.of(scenario[edge]);
    cost_ += cost;
    cost_at_[pair.edge.from] += cost;
    cost_at_[pair.edge.to] += cost;
  }
}

void Neighbourhood::move(const Placement& placement) {
  std::size_t slot = 0;
  for (const auto& [other, edge] : problem_.graph().neighbours(placement.variable)) {
    const Base base = placement.bases[slot++];
    const Cost rise = problem_.pair(edge).of(base) - problem_.pair(edge).of(scenario_[edge]);
    cost_ += rise;
    cost_at_[other] += rise;
    cost_at_[placement.variable] += rise;
    set_edge(edge, base);
  }
}

// Edges whose cost is still open come first, so that the bound cuts early; then the fewest choices.
inline unsigned Neighbourhood::urgency(const Open& open) {
  const Relation satisfying = open.possible & open.wanted;
  const bool decided = satisfying.empty() || satisfying == open.possible;
  return decided ? 16 + open.possible.size() : satisfying.size();
}

void Neighbourhood::explore(Variable variable, Change limit, std::span<const std::int64_t> history,
                            const Visit& visit) {
  if (-cost_at_[variable] > limit.cost) return;
  const auto neighbours = problem_.graph().neighbours(variable);
  const std::size_t count = neighbours.size();
  if (stack_.size() < count * (count + 1) / 2 + 1) stack_.resize(count * (count + 1) / 2 + 1);
  slots_.resize(count);
  placement_.variable = variable;
  placement_.bases.resize(count);

  Change change{-cost_at_[variable], 0};
  std::size_t pick = 0;
  for (std::size_t slot = 0; slot < count; ++slot) {
    const auto [other, edge] = neighbours[slot];
    const std::vector<Term>& terms = problem_.pair(edge).terms;
    const Relation wanted = problem_.wanted(edge);
    const bool reversed = other < variable;
    const std::int64_t weight = history.empty() ? 0 : history[edge];
    if (!wanted.contains(scenario_[edge])) change.history += weight;
    slots_[slot] = {edge, reversed, terms.size() > 1, {terms.empty() ? 0 : terms.front().weight, -weight}};
    stack_[slot] = {static_cast<std::uint16_t>(other), static_cast<std::uint16_t>(slot),
                    problem_.calculus().universal(),
                    reversed ? problem_.calculus().converse(wanted) : wanted};
    if (urgency(stack_[slot]) < urgency(stack_[pick])) pick = slot;
  }
  limit_ = limit;
  visit_ = &visit;
  shuffle_ = random_.bits();
  branch(stack_.data(), count, pick, change);
}

// `change` already pays for each open edge that can no longer be satisfied. At the limit's cost no further
// edge may be violated, so there its history is final too, and comparing the two as a pair is sound.
void Neighbourhood::branch(Open* open, std::size_t count, std::size_t pick, Change change) {
  if (change > limit_) return;
  if (count == 0) {
    placement_.change = change;
    limit_ = (*visit_)(placement_);
    return;
  }
  if (++nodes_ % 4096 == 0 && poll_) poll_();
  std::swap(open[pick], open[count - 1]);
  const Open chosen = open[count - 1];
  const Relation satisfying = chosen.possible & chosen.wanted;
  if (satisfying.empty() || satisfying == chosen.possible) {
    assign(open, count, chosen, chosen.possible, change);
    return;
  }
  assign(open, count, chosen, satisfying, change);

  // Violate the edge, and leave its base relation for later, when little choice remains.
  change.cost += slots_[chosen.slot].penalty.cost;
  change.history += slots_[chosen.slot].penalty.history;
  if (change > limit_) return;
  open[count - 1].possible = chosen.possible - satisfying;
  pick = 0;
  for (std::size_t i = 1; i < count; ++i) {
    if (urgency(open[i]) < urgency(open[pick])) pick = i;
  }
  branch(open, count, pick, change);
}

void Neighbourhood::assign(Open* open, std::size_t count, Open chosen, Relation choices, Change change) {
  const Slot& slot = slots_[chosen.slot];
  const Base* row = &matrix_[std::size_t{chosen.other} * problem_.graph().size()];
  Open* next = open + count;
  const unsigned turn = std::rotr(shuffle_, static_cast<int>(4 * count % 64)) % 16;
  for (const Base turned :
       Relation::from_bits(std::rotr(static_cast<std::uint16_t>(choices.bits()), static_cast<int>(turn)))) {
    if (change > limit_) return;
    const auto base = static_cast<Base>((turned + turn) % 16);
    const Base stored = slot.reversed ? problem_.calculus().converse(base) : base;
    Change after = change;
    if (slot.graded && !chosen.wanted.contains(base)) {
      after.cost += problem_.pair(slot.edge).of(stored) - slot.penalty.cost;
    }
    const Relation* composed = compose_[base].data();
    unsigned best = ~0U;
    std::size_t i = 0;
    for (; i + 1 < count; ++i) {
      Open edge = open[i];
      const Relation before = edge.possible;
      edge.possible &= composed[row[edge.other]];
      if (!edge.possible.intersects(edge.wanted)) {
        if (edge.possible.empty()) break;
        if (before.intersects(edge.wanted)) {
          after.cost += slots_[edge.slot].penalty.cost;
          after.history += slots_[edge.slot].penalty.history;
          if (after.cost > limit_.cost) break;
        }
      }
      next[i] = edge;
      best = std::min(best, urgency(edge) << 16U | static_cast<unsigned>(i));
    }
    if (i + 1 < count) continue;
    placement_.bases[chosen.slot] = stored;
    branch(next, count - 1, best & 0xFFFFU, after);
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
