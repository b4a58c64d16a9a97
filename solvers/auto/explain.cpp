// A conflict is found by asking `decide_consistency` about subsets of the kept constraints, nearest first.
#include "solvers/auto/explain.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <map>
#include <span>

#include "solvers/auto/auto.hpp"
#include "solvers/auto/consistency.hpp"

namespace maxqcn {
namespace {

using Constraints = std::vector<std::size_t>;

class ConflictFinder {
 public:
  ConflictFinder(const Network& network, Budget budget) : network_(network), budget_(std::move(budget)) {
    budget_.target.reset();
    budget_.on_progress = nullptr;
  }

  Budget remaining() const {
    Budget budget = budget_;
    if (budget.seconds)
      *budget.seconds -= std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
    return budget;
  }
  bool out_of_time() const {
    return remaining().seconds.value_or(1) <= 0 || (budget_.interrupt != nullptr && *budget_.interrupt);
  }

  Status status_of(Constraints chosen, std::span<const std::size_t> more = {}) const {
    if (out_of_time()) return Status::unknown;
    chosen.insert(chosen.end(), more.begin(), more.end());
    Network part{network_.name, network_.calculus};
    std::map<Variable, Variable> local;
    const auto renumbered = [&](Variable v) {
      return local.emplace(v, static_cast<Variable>(local.size())).first->second;
    };
    for (const std::size_t index : chosen) {
      const Constraint& c = network_.constraints[index];
      part.constraints.push_back({renumbered(c.from), renumbered(c.to), c.relation});
    }
    part.size = static_cast<Variable>(local.size());
    return decide_consistency(std::move(part), remaining()).status;
  }

  // The candidates conflict with the background. Finds the shortest prefix that does, by doubling and
  // halving; its last member is needed. So early candidates are preferred.
  Conflict minimise(Constraints background, Constraints candidates) const {
    Conflict conflict;
    for (;;) {
      std::size_t consistent = 0;  // Every shorter prefix is consistent.
      std::size_t conflicting = candidates.size();
      for (std::size_t stride = 1; consistent < conflicting;
           stride = std::min(2 * stride, candidates.size())) {
        const std::size_t length = std::min(consistent + stride - 1, (consistent + conflicting) / 2);
        const Status status = status_of(background, std::span(candidates).first(length));
        if (status == Status::unknown) {
          candidates.resize(conflicting);
          conflict.constraints.insert(conflict.constraints.end(), candidates.begin(), candidates.end());
          conflict.minimal = false;
          return conflict;
        }
        if (status == Status::infeasible) {
          conflicting = length;
        } else {
          consistent = length + 1;
        }
      }
      if (conflicting == 0) return conflict;
      conflict.constraints.push_back(candidates[conflicting - 1]);
      background.push_back(candidates[conflicting - 1]);
      candidates.resize(conflicting - 1);
    }
  }

 private:
  const Network& network_;
  Budget budget_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

constexpr std::size_t unreached = std::numeric_limits<Variable>::max();

std::vector<std::size_t> distances_from(const Graph& graph, Variable start) {
  std::vector<std::size_t> distance(graph.size(), unreached);
  std::vector<Variable> queue{start};
  distance[start] = 0;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const auto& [u, edge] : graph.neighbours(queue[i])) {
      if (distance[u] != unreached) continue;
      distance[u] = distance[queue[i]] + 1;
      queue.push_back(u);
    }
  }
  return distance;
}

// Those on the shortest paths between the pair come first, because short chains are easiest to read.
Constraints nearest_first(const Network& network, const Graph& graph, Constraints kept,
                          const Constraint& pair) {
  const std::vector<std::size_t> from = distances_from(graph, pair.from);
  const std::vector<std::size_t> to = distances_from(graph, pair.to);
  std::erase_if(kept, [&](std::size_t index) { return from[network.constraints[index].from] == unreached; });
  std::ranges::stable_sort(kept, {}, [&](std::size_t index) {
    const Constraint& c = network.constraints[index];
    const bool far_end_first = from[c.from] + to[c.from] > from[c.to] + to[c.to];
    return std::pair(std::min(from[c.from] + to[c.to], from[c.to] + to[c.from]),
                     far_end_first ? c.from : c.to);
  });
  return kept;
}

// Each constraint follows one that it shares a variable with, where it can.
Constraints as_walk(const Network& network, const Constraints& set, Variable start) {
  std::multimap<Variable, std::size_t> at;
  for (const std::size_t index : set)
    at.insert({{network.constraints[index].from, index}, {network.constraints[index].to, index}});
  Constraints walk;
  std::vector<bool> walked(network.constraints.size());
  for (Variable here = start; !at.empty();) {
    const auto step = at.contains(here) ? at.lower_bound(here) : at.begin();
    const auto [end, index] = *step;
    at.erase(step);
    if (walked[index]) continue;
    walked[index] = true;
    walk.push_back(index);
    here = network.constraints[index].from == end ? network.constraints[index].to
                                                  : network.constraints[index].from;
  }
  return walk;
}

// From whichever end reads more of the constraints in their own direction.
Constraints as_chain(const Network& network, const Constraints& set, const Constraint& dropped) {
  const auto joints = [&](const Constraints& walk) {
    std::size_t count = 0;
    for (std::size_t i = 1; i < walk.size(); ++i) {
      count += network.constraints[walk[i - 1]].to == network.constraints[walk[i]].from ? 1U : 0U;
    }
    return count;
  };
  Constraints forward = as_walk(network, set, dropped.from);
  Constraints backward = as_walk(network, set, dropped.to);
  return joints(backward) > joints(forward) ? backward : forward;
}

Alternative alternative_keeping(Network network, std::size_t constraint, Cost cost, Budget budget) {
  network.constraints[constraint].hard = true;
  budget.target = cost;
  const Result other =
      Search(network, budget, default_seed).conduct([](Search& search) { solve_automatically(search); });
  if (other.witness && other.cost <= cost) return Alternative::keeps_it;
  return other.status == Status::infeasible || other.lower_bound > cost ? Alternative::none
                                                                        : Alternative::unknown;
}

}  // namespace

std::vector<Explanation> explain(const Network& network, const Result& result, const Budget& budget) {
  const ConflictFinder finder(network, budget);
  std::vector<Explanation> explanations;
  Constraints kept;
  std::vector<Edge> edges;
  auto violation = result.violated.begin();
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    if (violation != result.violated.end() && violation->constraint == i) {
      explanations.push_back({violation++->constraint, std::nullopt});
    } else if (network.constraints[i].relation != network.calculus->universal()) {
      kept.push_back(i);
      edges.push_back({network.constraints[i].from, network.constraints[i].to});
    }
  }
  const Graph graph(network.size, std::move(edges));
  for (Explanation& explanation : explanations) {
    if (finder.out_of_time()) break;
    const Constraint& dropped = network.constraints[explanation.constraint];
    const Constraints candidates = nearest_first(network, graph, kept, dropped);
    // In a least repair, nothing that has a price could have been kept.
    const bool must_conflict = result.status == Status::optimal && dropped.weight > 0;
    const Status together =
        must_conflict ? Status::infeasible : finder.status_of({explanation.constraint}, candidates);
    explanation.could_be_kept = together == Status::optimal;
    if (together != Status::infeasible) continue;
    Conflict conflict = finder.minimise({explanation.constraint}, candidates);
    conflict.constraints = as_chain(network, conflict.constraints, dropped);
    explanation.against = std::move(conflict);
  }
  for (Explanation& explanation : explanations) {
    if (explanation.could_be_kept) {
      explanation.alternative = Alternative::keeps_it;
    } else if (!finder.out_of_time()) {
      explanation.alternative =
          alternative_keeping(network, explanation.constraint, result.cost, finder.remaining());
    }
  }
  return explanations;
}

Conflict hard_conflict(const Network& network, const Budget& budget) {
  Constraints hard;
  for (std::size_t i = 0; i < network.constraints.size(); ++i) {
    if (network.constraints[i].hard) hard.push_back(i);
  }
  Conflict conflict = ConflictFinder(network, budget).minimise({}, hard);
  std::ranges::sort(conflict.constraints);
  conflict.constraints =
      as_walk(network, conflict.constraints, network.constraints[conflict.constraints.front()].from);
  return conflict;
}

}  // namespace maxqcn
