// Turns a solver's witness into the one that users get.
#pragma once

#include <optional>

#include "search/objective.hpp"

namespace maxqcn {

class FinalForm {
 public:
  /// Triangulates a very large network ahead of time, which would otherwise come after the limit. A sparse
  /// witness must then be on the objective's pairs.
  void prepare(const Objective& objective, const Poll& poll);

  /// Ranked intervals in Allen's calculus. Otherwise a chordal scenario, unless that would be too large, or
  /// the network is very large and unprepared, and there is a hurry.
  Witness of(const Network& network, const Witness& witness, bool hurried);

 private:
  void triangulate(const Graph& graph, const Poll& poll);

  bool triangulated_ = false;
  std::optional<Graph> chordal_;
};

}  // namespace maxqcn
