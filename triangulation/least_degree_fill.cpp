// The clique that an elimination makes is kept as a list, and never written into its members' neighbours. A
// degree is then dear to count, so the queue holds lower bounds, and only the variable at its front is
// counted.
#include <algorithm>
#include <queue>
#include <utility>

#include "triangulation/triangulation.hpp"

namespace maxqcn {
namespace {

std::size_t pairs_among(std::size_t count) { return (count * count - count) / 2; }

class DegreeElimination {
 public:
  explicit DegreeElimination(const Graph& graph)
      : graph_(graph),
        least_degree_(graph.size()),
        eliminated_(graph.size()),
        cliques_of_(graph.size()),
        members_(graph.size()),
        seen_(graph.size()) {
    for (Variable v = 0; v < graph.size(); ++v) enqueue(v, graph.neighbours(v).size());
  }

  std::optional<Graph> run(FillLimit limit, const Poll& poll) {
    std::vector<Edge> edges;
    std::size_t triangles = 0;
    std::size_t left = graph_.size();
    while (!queue_.empty()) {
      const auto [degree, v] = queue_.top();
      queue_.pop();
      if (eliminated_[v] || degree != least_degree_[v]) continue;
      if (poll) poll();
      list_neighbours(v);
      if (neighbours_.size() > degree) {
        enqueue(v, neighbours_.size());
        continue;
      }
      // Those left have at least half this degree each to eliminate, and equal shares make the fewest
      // triangles.
      if (triangles + left-- * pairs_among(degree / 2) > limit.triangles) return std::nullopt;
      for (const Variable u : neighbours_) edges.push_back({v, u});
      triangles += pairs_among(degree);
      if (edges.size() > limit.edges || triangles > limit.triangles) return std::nullopt;
      eliminate(v);
    }
    return Graph(graph_.size(), std::move(edges));
  }

 private:
  using Entry = std::pair<std::size_t, Variable>;

  void enqueue(Variable v, std::size_t degree) { queue_.emplace(least_degree_[v] = degree, v); }

  void list_neighbours(Variable v) {
    neighbours_.clear();
    seen_[v] = ++stamp_;
    const auto add = [&](Variable u) {
      if (!eliminated_[u] && std::exchange(seen_[u], stamp_) != stamp_) neighbours_.push_back(u);
    };
    for (const auto [u, edge] : graph_.neighbours(v)) add(u);
    std::erase_if(cliques_of_[v], [&](Variable clique) { return members_[clique].empty(); });
    for (const Variable clique : cliques_of_[v]) std::ranges::for_each(members_[clique], add);
  }

  // The new clique takes in those that the variable was in.
  void eliminate(Variable v) {
    eliminated_[v] = true;
    for (const Variable clique : std::exchange(cliques_of_[v], {}))
      std::vector<Variable>().swap(members_[clique]);
    members_[v] = neighbours_;
    for (const Variable u : neighbours_) {
      cliques_of_[u].push_back(v);
      const std::size_t degree = std::max(least_degree_[u], neighbours_.size()) - 1;
      if (degree != least_degree_[u]) enqueue(u, degree);
    }
  }

  const Graph& graph_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::vector<std::size_t> least_degree_;
  std::vector<bool> eliminated_;
  // A clique is named by the variable whose elimination made it.
  std::vector<std::vector<Variable>> cliques_of_, members_;
  std::vector<Variable> neighbours_;
  std::vector<std::size_t> seen_;
  std::size_t stamp_ = 0;
};

}  // namespace

std::optional<Graph> least_degree_fill(const Graph& graph, FillLimit limit, const Poll& poll) {
  return DegreeElimination(graph).run(limit, poll);
}

}  // namespace maxqcn
