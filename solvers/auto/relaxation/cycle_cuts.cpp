// Along a path, the chain rules turn a predicate on each link into one between the path's ends. With the
// opposite predicate on the link between the ends, that is a cut. It is violated if its members' chances of
// escaping add up to less than 1, so the most violated is a shortest path, through variables paired with what
// is known of them.
#include <algorithm>
#include <array>
#include <limits>

#include "solvers/auto/relaxation/cuts.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {

CycleFinder::CycleFinder(const Calculus& calculus, const Graph& graph, Search& search)
    : calculus_(calculus), graph_(graph), search_(search) {
  for (const Relation predicate : calculus.axioms().predicates)
    relations_.insert(relations_.end(), {predicate, calculus.complement(predicate)});
  const auto add_rule = [&](Relation from, Relation link, Relation denied) {
    const Rule rule{state_of(from), state_of(link), state_of(calculus.complement(denied))};
    if (std::ranges::count(rules_, rule) == 0) rules_.push_back(rule);
  };
  // A rule forbids three relations around a triangle. Any two of them, read either way round, deny the third.
  for (const auto [first, second, result] : calculus.axioms().rules) {
    std::array around{first, second, calculus.converse(calculus.complement(result))};
    for (int turn = 0; turn < 3; ++turn) {
      add_rule(around[0], around[1], calculus.converse(around[2]));
      add_rule(calculus.converse(around[1]), calculus.converse(around[0]), around[2]);
      around = {around[1], around[2], around[0]};
    }
  }
  for (Side& side : sides_) side.steps.resize(relations_.size());
}

CycleFinder::State CycleFinder::state_of(Relation relation) const {
  return static_cast<State>(std::ranges::find(relations_, relation) - relations_.begin());
}

// Only the states that can lead to the goal get a number, which keeps the visits of a search close in memory.
void CycleFinder::plan_towards(State goal) {
  useful_.assign(1, goal);
  for (Side& side : sides_) {
    for (std::vector<Step>& steps : side.steps) steps.clear();
  }
  for (std::size_t to = 0; to < useful_.size(); ++to) {  // NOLINT(modernize-loop-convert): it grows.
    for (const Rule rule : rules_) {
      if (rule.to != useful_[to]) continue;
      const auto from = static_cast<State>(std::ranges::find(useful_, rule.from) - useful_.begin());
      if (from == useful_.size()) useful_.push_back(rule.from);
      const Relation link = relations_[rule.link];
      sides_[0].steps[from].push_back({link, calculus_.converse(link), static_cast<State>(to)});
      sides_[1].steps[to].push_back({calculus_.converse(link), link, from});
    }
  }
  for (Side& side : sides_) {
    side.visits.resize(std::max(side.visits.size(), graph_.size() * useful_.size()));
    side.queue.clear();
  }
}

void CycleFinder::reach(std::size_t side, Node node, const Visit& visit) {
  sides_[side].visits[node] = visit;
  sides_[side].queue.emplace_back(-visit.length, node);
  std::push_heap(sides_[side].queue.begin(), sides_[side].queue.end());
  const Visit& other = sides_[1 - side].visits[node];
  if (other.search != searches_ || visit.escapes + other.escapes >= most_escapes_) return;
  if (visit.length + other.length >= shortest_) return;
  shortest_ = visit.length + other.length;
  meeting_ = node;
}

void CycleFinder::expand(std::size_t side, const Relaxation& relaxation, EdgeId closing, float link_length) {
  Side& own = sides_[side];
  std::pop_heap(own.queue.begin(), own.queue.end());
  const auto [key, node] = own.queue.back();
  own.queue.pop_back();
  const Visit here = own.visits[node];
  if (-key > here.length) return;
  const auto states = static_cast<Node>(useful_.size());
  const Variable v = node / states;
  for (const auto [other, edge] : graph_.neighbours(v)) {
    if (edge == closing) continue;
    for (const Step step : own.steps[node % states]) {
      search_.poll_now_and_then(steps_++);
      const Node next = other * states + step.state;
      const Visit& known = own.visits[next];
      if (known.search == searches_ && known.length <= here.length + link_length) continue;
      const Relation relation = v < other ? step.outward : step.inward;
      const float escapes = relaxation.chance(edge, calculus_.complement(relation));
      const Visit visit{
          here.length + link_length + escapes, here.escapes + escapes, searches_, node, {edge, relation}};
      if (visit.escapes < most_escapes_ && (known.search != searches_ || visit.length < known.length))
        reach(side, next, visit);
    }
  }
}

// Dijkstra's search, from both ends at once.
void CycleFinder::add_cut_through(CutAdder& adder, Relaxation::Member closing, float link_length) {
  const Relaxation& relaxation = adder.relaxation();
  const auto [source, target] = graph_.edges()[closing.edge];
  plan_towards(state_of(calculus_.complement(closing.relation)));
  most_escapes_ =
      static_cast<float>(relaxation.chance(closing.edge, closing.relation) - pricing::least_violation);
  shortest_ = std::numeric_limits<float>::infinity();
  meeting_.reset();
  ++searches_;
  const auto states = static_cast<Node>(useful_.size());
  const auto start = [&](std::size_t side, Node node) {
    reach(side, node, {0, 0, searches_, node, closing});
  };
  for (Node state = 0; state < states; ++state) {
    if (relations_[useful_[state]].contains(calculus_.identity())) start(0, source * states + state);
  }
  start(1, target * states);
  const auto nearest = [&](std::size_t side) { return -sides_[side].queue.front().first; };
  while (!sides_[0].queue.empty() && !sides_[1].queue.empty() && nearest(0) + nearest(1) < shortest_)
    expand(sides_[0].queue.size() <= sides_[1].queue.size() ? 0 : 1, relaxation, closing.edge, link_length);
  if (!meeting_) return;
  std::vector members{closing};
  for (const Side& side : sides_) {
    for (Node at = *meeting_; side.visits[at].previous != at; at = side.visits[at].previous)
      members.push_back(side.visits[at].member);
  }
  adder.add(members);
}

bool CycleFinder::add_cuts(CutAdder& adder, const Draft& draft, std::size_t steps) {
  const Relaxation& relaxation = adder.relaxation();
  const std::vector<PairCost>& pairs = relaxation.objective().pairs;
  std::vector<EdgeId> violated;
  for (EdgeId pair = 0; pair < pairs.size(); ++pair) {
    if (pairs[pair].of(draft.relations[pair]) > 0) violated.push_back(pair);
  }
  search_.random().shuffle(violated);
  const double link_length =
      pricing::link_length * static_cast<double>(violated.size()) / static_cast<double>(pairs.size());
  steps_ = 0;
  const std::size_t cuts = adder.added();
  const std::uint32_t searches = searches_;
  for (const EdgeId pair : violated) {
    if (steps_ > steps) break;
    search_.spend();
    // Any of the predicates that the draft escapes and that are about as likely as the likeliest.
    const EdgeId edge = relaxation.edge_of(pair);
    Relation chosen;
    double best = pricing::least_violation;
    for (std::size_t state = 0; state < relations_.size(); ++state) {
      const Relation relation = relations_[state];
      if (relation.contains(draft.relations[pair])) continue;
      constexpr unsigned jitter_steps = 64;
      const double jitter =
          1 - pricing::least_significant * search_.random().below(jitter_steps) / jitter_steps;
      const bool denies = state % 2 == 1;
      const double chance =
          relaxation.chance(edge, relation) * jitter * (denies ? 1 : pricing::liking_for_assertions);
      if (chance <= best) continue;
      best = chance;
      chosen = relation;
    }
    if (!chosen.empty()) add_cut_through(adder, {edge, chosen}, static_cast<float>(link_length));
  }
  search_.exert(pricing::effort_of_cycle_step * steps_);
  return steps_ > steps &&
         static_cast<double>(adder.added() - cuts) > pricing::busy_share * (searches_ - searches);
}

}  // namespace maxqcn
