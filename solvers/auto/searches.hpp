// The searches of one block, and what is known of how each is doing. Only the block solver's own files
// include this.
#pragma once

#include <array>

#include "sat/core_search.hpp"
#include "sat/linear_search.hpp"
#include "search/horn_search.hpp"
#include "solvers/anneal/anneal.hpp"
#include "solvers/auto/block_solver.hpp"
#include "solvers/auto/embedding.hpp"
#include "solvers/auto/relaxation/ascent.hpp"
#include "solvers/auto/relaxation/branching.hpp"
#include "solvers/hitting_set/drop_search.hpp"

namespace maxqcn {

struct BlockSolver::Searches {
  std::array<Account, players> accounts;
  Cost unit = 1;
  double mean_weight = 1;
  bool mostly_convex = false;

  std::optional<Ascent> ascent;
  bool ascent_is_chordal = false;
  std::optional<Branching> branching;
  std::optional<Embedding> embedding;
  struct Annealers {
    std::optional<Annealer> fresh, reheating;
  };
  Annealers on_links, on_scenarios;
  bool scenarios_gained_last = false;
  std::size_t reheated_draft = 0;

  std::unique_ptr<Encoding> encoding;
  bool too_large_to_triangulate = false, too_large_to_encode = false;
  std::optional<HornSearch> backtracker;
  std::optional<CoreSearch> cores;
  bool cores_keep_up = true;
  std::optional<LinearSearch> refuter;
  std::optional<DropSearch> dropper;
};

}  // namespace maxqcn
