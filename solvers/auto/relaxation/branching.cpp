// Depth first, on the likelier side first. A relation that the gap cannot pay for is struck from its domain
// at once.
#include "solvers/auto/relaxation/branching.hpp"

#include <algorithm>

#include "proof/price_proof.hpp"
#include "search/scenario_builder.hpp"
#include "solvers/auto/relaxation/cuts.hpp"
#include "solvers/auto/relaxation/tuning.hpp"

namespace maxqcn {

Branching::Branching(const Relaxation& root, Greedy& greedy, Search& search, Bounds& bounds,
                     proof::BlockProof* proof)
    : greedy_(greedy),
      search_(search),
      bounds_(bounds),
      proof_(proof != nullptr ? std::make_unique<proof::TreeProof>(*proof) : nullptr),
      relaxation_(root),
      closure_(*root.objective().calculus, root.graph()) {
  closure_.set_poll(closure_poller(search, root.graph().size()));
}

Branching::~Branching() = default;

bool Branching::narrow(Choice choice) {
  const auto [from, to] = relaxation_.graph().edges()[choice.edge];
  return closure_.narrow(from, to, choice.relation);
}

// Brings the closure and the domains into agreement. False if nothing cheaper than the best answer is left.
bool Branching::close() {
  if (proof_) proof_->narrow(relaxation_.prices(), bounds_.upper());
  const std::vector<Edge>& edges = relaxation_.graph().edges();
  for (EdgeId edge = 0; edge < edges.size(); ++edge) {
    if (!narrow({edge, relaxation_.affordable(edge, bounds_.upper())})) return false;
  }
  if (!closure_.propagate()) return false;
  for (EdgeId edge = 0; edge < edges.size(); ++edge) relaxation_.restrict(edge, closure_.at(edges[edge]));
  search_.exert(pricing::effort_of_summary * edges.size());
  relaxation_.refresh();
  return relaxation_.bound() < bounds_.upper();
}

// False if the bound has reached the best answer.
bool Branching::tighten() {
  const auto shortfall = [&] { return relaxation_.shortfall(bounds_.upper()); };
  for (unsigned round = 0; round < pricing::node_rounds; ++round) {
    const double before = shortfall();
    if (round > 0) {
      CutAdder adder(relaxation_);
      add_triangle_cuts(adder, search_);
    }
    relaxation_.balance(pricing::node_sweeps);
    relaxation_.forget_idle_cuts();
    if (relaxation_.bound() >= bounds_.upper()) return false;
    const bool too_warm = relaxation_.loss() > pricing::node_loss * shortfall();
    if (too_warm && relaxation_.set_temperature(relaxation_.temperature() * pricing::cooling)) {
      relaxation_.refresh();
    } else if (round > 0 && before - shortfall() < pricing::least_node_gain * shortfall()) {
      break;
    }
  }
  return true;
}

// The likeliest relation of an edge that is both uncertain and in dear cuts, or rather the narrowest term
// that has it.
std::optional<Branching::Choice> Branching::choose() const {
  std::vector<double> stakes(relaxation_.graph().edges().size(), relaxation_.temperature());
  for (std::size_t cut = 0; cut < relaxation_.cuts(); ++cut) {
    for (const Relaxation::Member member : relaxation_.members(cut))
      stakes[member.edge] += relaxation_.price(cut);
  }
  std::optional<Choice> best;
  double best_score = -1;
  const auto consider = [&](EdgeId edge, Relation relation, double importance) {
    const Relation domain = relaxation_.domain(edge);
    if (!domain.intersects(relation) || domain.subset_of(relation)) return;
    const double holds = relaxation_.chance(edge, relation);
    const double escapes = relaxation_.chance(edge, domain - relation);
    const double score = importance * holds * escapes * stakes[edge];
    if (score <= best_score) return;
    best_score = score;
    best = {edge, holds >= escapes ? domain & relation : domain - relation};
  };
  const std::vector<PairCost>& pairs = relaxation_.objective().pairs;
  for (EdgeId pair = 0; pair < pairs.size(); ++pair) {
    for (const Term& term : pairs[pair].terms) consider(relaxation_.edge_of(pair), term.relation, 1);
  }
  // A choice that costs nothing either way moves the bound only through other edges.
  constexpr double importance_without_cost = 0.1;
  for (EdgeId edge = 0; edge < stakes.size(); ++edge) {
    if (relaxation_.domain(edge).is_base() || importance_without_cost * stakes[edge] / 4 <= best_score)
      continue;
    for (const Base base : relaxation_.domain(edge))
      consider(edge, Relation::of(base), importance_without_cost);
  }
  return best;
}

void Branching::offer_leaf() {
  const Objective& objective = relaxation_.objective();
  Witness witness = scenario_on(relaxation_.graph(), bases_of(closure_, relaxation_.graph()));
  bounds_.offer(objective.cost_of(objective.relations_in(witness)), [&] { return std::move(witness); });
}

void Branching::backtrack() {
  progress_ += share_;
  if (proof_) proof_->refute(relaxation_.prices(), bounds_.upper());
  if (open_.empty()) return bounds_.prove(bounds_.upper());
  OpenNode& node = open_.back();
  closure_.undo(node.mark);
  relaxation_ = std::move(node.relaxation);
  share_ = node.share;
  alive_ = narrow(node.choice);
  open_.pop_back();
}

void Branching::step() {
  search_.spend();
  const Effort start = search_.effort();
  const bool survives = alive_ && close() && tighten() && close();
  effort_ += search_.effort() - start;
  if (!survives) return backtrack();
  const std::optional<Choice> choice = choose();
  if (!choice) {
    offer_leaf();
    return backtrack();
  }
  // The root has been rounded many times over, so nodes get a smaller share.
  if (static_cast<double>(rounding_effort_) <= pricing::rounding_share / 2 * static_cast<double>(effort_)) {
    const Effort before = search_.effort();
    greedy_.grant(relaxation_.wishes());
    rounding_effort_ += search_.effort() - before;
  }
  gave_up_ = relaxation_.bytes() * open_.size() > pricing::most_branching_bytes;
  if (gave_up_) return open_.clear();
  share_ /= 2;
  open_.push_back({relaxation_,
                   closure_.mark(),
                   {choice->edge, relaxation_.domain(choice->edge) - choice->relation},
                   share_});
  if (proof_) proof_->decide(choice->edge, choice->relation);
  alive_ = narrow(*choice);
}

}  // namespace maxqcn
