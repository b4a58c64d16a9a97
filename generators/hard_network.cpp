// Textbook backtracking with closure on the complete graph. It shares no search with the solvers, because it
// defines a model: the solvers may improve, but these networks must stay the same.
#include "generators/hard_network.hpp"

#include <cassert>
#include <optional>

#include "qcn/closure.hpp"

namespace maxqcn {
namespace {

// The first constrained pair with the fewest base relations, of those that are not yet Horn.
std::optional<Edge> next_to_split(const Network& network, const Closure& closure, const Splits& horn_splits) {
  std::optional<Edge> selected;
  unsigned fewest = ~0U;
  for (const Constraint& c : network.constraints) {
    const Relation relation = closure.at(c.from, c.to);
    if (relation.size() >= fewest || horn_splits.pieces(relation) == 1) continue;
    selected = {c.from, c.to};
    fewest = relation.size();
  }
  return selected;
}

}  // namespace

bool resists_backtracking(const Network& network, const Splits& horn_splits, std::uint64_t dead_ends) {
  struct Choice {
    Edge edge;
    Relation untried;
    Closure::Mark mark;
  };
  Closure closure(*network.calculus, network.size);
  close_network(network, closure);
  std::vector<Choice> path;
  std::uint64_t met = 0;
  while (const std::optional<Edge> edge = next_to_split(network, closure, horn_splits)) {
    path.push_back({*edge, closure.at(*edge), closure.mark()});
    for (;;) {
      Choice& last = path.back();
      const Relation piece = horn_splits.first_piece(last.untried);
      last.untried = last.untried - piece;
      if (closure.refine(last.edge, piece)) break;
      if (++met > dead_ends) return true;
      while (path.back().untried.empty()) {
        path.pop_back();
        assert(!path.empty() && "the network has a solution");
      }
      closure.undo(path.back().mark);
    }
  }
  return false;
}

}  // namespace maxqcn
