// Each variable's fill (the pairs of its neighbours that are not adjacent) is kept up to date edge by edge.
#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

// Past this ratio of two lists' lengths, searching the longer beats walking it.
constexpr std::size_t least_searched_ratio = 8;
// Each edge costs a merge of two lists, which can be long.
constexpr unsigned edges_between_polls = 256;

class FillInElimination {
 public:
  FillInElimination(const Graph& graph, const Poll& poll)
      : poll_(poll),
        edges_(graph.edges()),
        adjacent_(graph.size()),
        degree_(graph.size()),
        fill_(graph.size()),
        queued_fill_(graph.size()),
        eliminated_(graph.size()),
        is_touched_(graph.size()) {
    for (Variable v = 0; v < graph.size(); ++v) {
      for (const auto& [u, edge] : graph.neighbours(v)) adjacent_[v].push_back(u);
      degree_[v] = static_cast<std::int64_t>(adjacent_[v].size());
      fill_[v] = degree_[v] * (degree_[v] - 1) / 2;
    }
    for (const auto [a, b] : edges_) close_triangles(a, b);
    for (Variable v = 0; v < graph.size(); ++v) queue_.emplace(queued_fill_[v] = fill_[v], v);
  }

  std::vector<Edge> run() && {
    while (!queue_.empty()) {
      const Variable v = queue_.begin()->second;
      queue_.erase(queue_.begin());
      eliminate(v);
      requeue_touched();
    }
    return std::move(edges_);
  }

 private:
  void change_fill(Variable v, std::int64_t by) {
    fill_[v] += by;
    if (!is_touched_[v]) touched_.push_back(v);
    is_touched_[v] = true;
  }

  // The edge (a, b) is no longer missing for any common neighbour. Returns how many there are.
  std::int64_t close_triangles(Variable a, Variable b) {
    if (poll_ && ++steps_ % edges_between_polls == 0) poll_();
    if (adjacent_[a].size() > adjacent_[b].size()) std::swap(a, b);
    const std::vector<Variable>& longer = adjacent_[b];
    const bool search = longer.size() > least_searched_ratio * adjacent_[a].size();
    std::int64_t common = 0;
    auto at = longer.begin();
    for (const Variable c : adjacent_[a]) {
      if (search) at = std::lower_bound(at, longer.end(), c);
      while (at != longer.end() && *at < c) ++at;
      if (at == longer.end()) break;
      if (*at != c || eliminated_[c]) continue;
      change_fill(c, -1);
      ++common;
    }
    return common;
  }

  void connect(Variable a, Variable b) {
    const std::int64_t common = close_triangles(a, b);
    for (const auto& [v, u] : {std::pair{a, b}, std::pair{b, a}}) {
      change_fill(v, degree_[v] - common);  // The neighbours of v that u lacks.
      ++degree_[v];
      adjacent_[v].insert(std::ranges::lower_bound(adjacent_[v], u), u);
    }
    edges_.push_back({a, b});
    require_room_for_edges(edges_.size());
  }

  void drop_eliminated(Variable v) {
    std::erase_if(adjacent_[v], [&](Variable u) { return eliminated_[u]; });
  }

  void eliminate(Variable v) {
    if (poll_) poll_();
    drop_eliminated(v);
    const std::vector<Variable>& clique = adjacent_[v];
    for (std::size_t i = 0; i < clique.size() && fill_[v] > 0; ++i) {
      for (std::size_t j = i + 1; j < clique.size(); ++j) {
        if (!std::ranges::binary_search(adjacent_[clique[i]], clique[j])) connect(clique[i], clique[j]);
      }
    }
    assert(fill_[v] == 0 && std::ssize(clique) == degree_[v]);
    eliminated_[v] = true;
    for (const Variable u : clique) {
      change_fill(u, degree_[v] - degree_[u]);  // Less the neighbours of u that v lacked.
      --degree_[u];
      if (static_cast<std::int64_t>(adjacent_[u].size()) > 2 * degree_[u]) drop_eliminated(u);
    }
  }

  void requeue_touched() {
    for (const Variable v : touched_) {
      is_touched_[v] = false;
      if (eliminated_[v]) continue;
      queue_.erase({queued_fill_[v], v});
      queue_.emplace(queued_fill_[v] = fill_[v], v);
    }
    touched_.clear();
  }

  const Poll& poll_;
  std::vector<Edge> edges_;
  std::vector<std::vector<Variable>> adjacent_;  // Sorted. Eliminated variables are dropped lazily.
  std::vector<std::int64_t> degree_, fill_, queued_fill_;
  std::vector<bool> eliminated_, is_touched_;
  std::vector<Variable> touched_;
  std::set<std::pair<std::int64_t, Variable>> queue_;
  unsigned steps_ = 0;
};

}  // namespace

Graph greedy_fill_in(const Graph& graph, const Poll& poll) {
  return {graph.size(), FillInElimination(graph, poll).run()};
}

}  // namespace maxqcn
